namespace HetPair.Analysis.Problems;

/// <summary>
/// Turns the reports of many steps, each with phases that run from 0 to 1, into one that only moves forward.
/// </summary>
internal sealed class OverallProgress(IProgress<ProgressReport> listener) : IProgress<ProgressReport>
{
    private readonly Lock reporting = new();
    private ProgressReport last;
    private double done,
        phaseStart,
        phaseEnd,
        stepEnd;

    /// <summary>Begins a step that takes this fraction of the whole.</summary>
    public void BeginStep(double fraction) =>
        (done, stepEnd, last) = (stepEnd, Math.Min(1, stepEnd + fraction), default);

    public void Report(ProgressReport value)
    {
        lock (reporting)
        {
            // A step does not know how many phases will follow, so each takes part of what is left, by its forecast.
            if (value.Task != last.Task || value.Done < last.Done)
            {
                double part = value.TimeLeft is { TotalSeconds: var seconds }
                    ? (seconds + 0.01) / (seconds + 0.5)
                    : 0.5;
                (phaseStart, phaseEnd) = (done, double.Lerp(done, stepEnd, part));
            }

            (last, done) = (value, Math.Max(done, double.Lerp(phaseStart, phaseEnd, value.Done)));
            listener.Report(value with { Done = done });
        }
    }
}
