using HetPair.Cli;

namespace HetPair.Tests.Cli;

public class ProgressDisplayTests
{
    [Fact]
    public void A_log_gets_one_announcement_and_ever_rarer_plain_lines()
    {
        using var log = new StringWriter { NewLine = "\n" };
        var clock = new Clock();
        using var display = new ProgressDisplay(
            new Terminal(TextWriter.Null, log, Token) { Clock = clock, Width = 200 }
        );
        for (; clock.Seconds < 100; clock.Seconds++)
        {
            display.Report(new("runs", clock.Seconds / 100.0, TimeSpan.FromSeconds(100 - clock.Seconds)));
        }

        string[] lines = log.ToString().TrimEnd().Split('\n');
        Assert.Contains("will take about 95 seconds", lines[0]);
        Assert.Equal(["11%", "23%", "47%", "95%"], lines.Skip(1).Select(line => line.Split(' ')[1]));
    }

    [Fact]
    public void A_wait_is_announced_once_its_forecast_has_settled_and_again_if_that_proves_far_off()
    {
        var notice = new WaitNotice();
        string At(double spent, double left, bool isLowerBound = false) =>
            notice.For(new("runs", 0, TimeSpan.FromSeconds(left)) { IsLowerBound = isLowerBound }, spent);
        Assert.Null(At(0, 9000));
        Assert.Contains("at least 40 seconds", At(5, 40, isLowerBound: true));
        Assert.Null(At(6, 60));
        Assert.Contains("about 10 minutes", At(7, 600));
        Assert.Null(At(300, 400));
    }

    private sealed class Clock : TimeProvider
    {
        public int Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
