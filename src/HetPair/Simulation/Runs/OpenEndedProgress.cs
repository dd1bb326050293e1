using System.Diagnostics;

namespace HetPair.Simulation.Runs;

/// <summary>
/// Passes on the reports of samples that others of unknown length will follow. A sample knows only its own time left,
/// so the rest is taken to be at least a multiple of the time spent so far.
/// </summary>
internal sealed class OpenEndedProgress(IProgress<ProgressReport> listener, double multiple) : IProgress<ProgressReport>
{
    private readonly long began = Stopwatch.GetTimestamp();

    public static Sampling For(Sampling sampling, double multiple) =>
        sampling.Progress is { } listener
            ? sampling with
            {
                Progress = new OpenEndedProgress(listener, multiple),
            }
            : sampling;

    public void Report(ProgressReport value)
    {
        TimeSpan least = multiple * Stopwatch.GetElapsedTime(began);
        listener.Report(value.TimeLeft > least ? value : value with { TimeLeft = least });
    }
}
