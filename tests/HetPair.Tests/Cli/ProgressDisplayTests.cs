using HetPair.Analysis.Problems;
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
        Assert.Null(At(5, 25, isLowerBound: true));
        Assert.Contains("at least 40 seconds", At(8, 40, isLowerBound: true));
        Assert.Null(At(9, 60));
        Assert.Contains("about 10 minutes", At(10, 600));
        Assert.Null(At(300, 400));
    }

    [Theory]
    [InlineData(7.5, 6, false)]
    [InlineData(8.2, 6, true)]
    [InlineData(8.2, 2, false)]
    [InlineData(11, 6, false)]
    public void A_doubtful_wait_is_announced_at_the_last_moment_only(double spent, double left, bool isAnnounced)
    {
        var notice = new WaitNotice();
        notice.For(new("runs", 0, null), 0);
        Assert.Equal(isAnnounced, notice.For(new("runs", 0, TimeSpan.FromSeconds(left)), spent) is not null);
    }

    [Theory]
    [InlineData(1, "about 24 seconds")]
    [InlineData(3, "about 72 seconds")]
    public void Silent_steps_that_are_each_brief_are_announced_together(int networks, string expected)
    {
        using var log = new StringWriter();
        var clock = new Clock();
        using var display = new ProgressDisplay(
            new Terminal(TextWriter.Null, log, Token) { Clock = clock, Width = 200 }
        );
        var progress = new OverallProgress(display, clock);
        progress.Expect([("first", 8), ("second", 8), ("third", 8)], networks);
        progress.BeginStep();
        for (; clock.Seconds < 8; clock.Seconds++)
        {
            clock.Tick();
        }

        Assert.Contains(expected, Assert.Single(log.ToString().TrimEnd().Split('\n')));
    }

    private sealed class Clock : TimeProvider
    {
        public int Seconds { get; set; }

        public override long TimestampFrequency => 1;

        /// <summary>Fires the last timer, which never fires by itself.</summary>
        public Action Tick { get; private set; }

        public override long GetTimestamp() => Seconds;

        public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
        {
            Tick = () => callback(state);
            return base.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        }
    }
}
