using System.Diagnostics;

namespace HetPair.Studies;

/// <summary>Times a few tasks, each until its first forecast of more than a second, and scales up.</summary>
internal sealed class CostForecast(CancellationTokenSource stop) : IProgress<ProgressReport>
{
    private const int Samples = 8;
    private double secondsLeft;

    public static double Seconds(StudyTask[] tasks, int threads, CancellationToken cancellation)
    {
        var runner = new TaskRunner(threads);
        int count = Math.Min(Samples, tasks.Length);
        double total = 0;
        for (int sample = 0; sample < count; sample++)
        {
            using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            var forecast = new CostForecast(stop);
            var clock = Stopwatch.StartNew();
            try
            {
                _ = runner.Run(tasks[(int)((sample + 0.5) * tasks.Length / count)], stop.Token, forecast);
            }
            catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
            {
                total += forecast.secondsLeft;
            }

            total += clock.Elapsed.TotalSeconds;
        }

        return count == 0 ? 0 : total * tasks.Length / count;
    }

    public void Report(ProgressReport value)
    {
        if (value.TimeLeft is { TotalSeconds: > 1 } left && !stop.IsCancellationRequested)
        {
            secondsLeft = left.TotalSeconds;
            stop.Cancel();
        }
    }
}
