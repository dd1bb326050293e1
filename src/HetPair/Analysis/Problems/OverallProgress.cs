using System.Diagnostics;

namespace HetPair.Analysis.Problems;

/// <summary>
/// Turns the reports of many steps, each with phases that run from 0 to 1, into one that only moves forward. A phase
/// that gives no forecast gets one from its pace.
/// </summary>
internal sealed class OverallProgress(IProgress<ProgressReport> listener) : IProgress<ProgressReport>
{
    private static readonly TimeSpan BeforePace = TimeSpan.FromSeconds(2);
    private readonly Lock reporting = new();
    private ProgressReport last;
    private long phaseBegan;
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
                phaseBegan = Stopwatch.GetTimestamp();
            }

            (last, done) = (value, Math.Max(done, double.Lerp(phaseStart, phaseEnd, value.Done)));
            listener.Report(value with { Done = done, TimeLeft = value.TimeLeft ?? LeftAtThisPace(value.Done) });
        }
    }

    private TimeSpan? LeftAtThisPace(double phaseDone) =>
        Stopwatch.GetElapsedTime(phaseBegan) is var spent && spent > BeforePace && phaseDone > 1e-7
            ? spent * ((1 - phaseDone) / phaseDone)
            : null;
}
