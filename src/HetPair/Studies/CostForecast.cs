using System.Diagnostics;

namespace HetPair.Studies;

/// <summary>
/// Times a few tasks, each until its first forecast of more than a second or for three seconds, and scales up.
/// </summary>
internal sealed class CostForecast(CancellationTokenSource stop) : IProgress<ProgressReport>
{
    private const int Samples = 8;
    private double secondsLeft;

    /// <summary>The forecast, and whether it is only a lower bound because a task was stopped before its end.</summary>
    public static (double Seconds, bool IsLeast) Of(StudyTask[] tasks, int threads, CancellationToken cancellation)
    {
        var runner = new TaskRunner(threads);
        int count = Math.Min(Samples, tasks.Length);
        (double total, bool isLeast) = (0, false);
        for (int sample = 0; sample < count; sample++)
        {
            using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            stop.CancelAfter(TimeSpan.FromSeconds(3));
            var forecast = new CostForecast(stop);
            var clock = Stopwatch.StartNew();
            try
            {
                _ = runner.Run(tasks[(int)((sample + 0.5) * tasks.Length / count)], stop.Token, forecast);
            }
            catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
            {
                (total, isLeast) = (total + forecast.secondsLeft, true);
            }

            total += clock.Elapsed.TotalSeconds;
        }

        return (count == 0 ? 0 : total * tasks.Length / count, isLeast);
    }

    public void Report(ProgressReport value)
    {
        if (value.TimeLeftInPhase is { TotalSeconds: > 1 } left && !stop.IsCancellationRequested)
        {
            secondsLeft = left.TotalSeconds;
            stop.Cancel();
        }
    }
}
