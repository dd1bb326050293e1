namespace HetPair.Analysis.Problems;

/// <summary>
/// Turns the reports of many steps, each with phases that run from 0 to 1, into one that only moves forward and tells
/// the time left for all of them. A phase that gives no forecast gets one from its pace.
/// </summary>
internal sealed class OverallProgress(IProgress<ProgressReport> listener, TimeProvider clock)
    : IProgress<ProgressReport>
{
    private const double BeforePace = 2;

    // Steps that outlast their forecasts show a slow machine or stiff equations, which slow the later ones too.
    private const double MostSlowing = 3;

    private readonly Lock reporting = new();
    private readonly long began = clock.GetTimestamp();
    private (string Task, double Seconds)[] steps = [];
    private int rounds,
        begun;
    private ProgressReport last;

    // Fractions of the whole.
    private double done,
        phaseStart,
        phaseEnd,
        stepEnd;

    // Seconds.
    private double firstBegan,
        stepDue,
        phaseBegan,
        forecastSoFar;

    private double Now => clock.GetElapsedTime(began).TotalSeconds;

    /// <summary>Sets the steps with their rough times, and how many networks will each take all of them.</summary>
    public void Expect((string Task, double Seconds)[] eachRound, int count) => (steps, rounds) = (eachRound, count);

    /// <summary>Begins the next step.</summary>
    public void BeginStep()
    {
        lock (reporting)
        {
            (string task, double seconds) = steps[begun % steps.Length];
            (firstBegan, stepDue) = (begun++ == 0 ? Now : firstBegan, Now + seconds);
            forecastSoFar += seconds;
            (done, stepEnd, last) = (stepEnd, Math.Min(1, forecastSoFar / rounds / steps.Sum(s => s.Seconds)), default);
            listener.Report(new ProgressReport(task, done, WithLaterSteps(seconds)));
        }
    }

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
                (phaseStart, phaseEnd, phaseBegan) = (done, double.Lerp(done, stepEnd, part), Now);
            }

            (last, done) = (value, Math.Max(done, double.Lerp(phaseStart, phaseEnd, value.Done)));
            TimeSpan? inPhase = value.TimeLeft ?? LeftAtThisPace(value.Done);
            TimeSpan left = WithLaterSteps(inPhase?.TotalSeconds ?? Math.Max(0, stepDue - Now));
            listener.Report(value with { Done = done, TimeLeft = left, TimeLeftInPhase = inPhase });
        }
    }

    private TimeSpan? LeftAtThisPace(double phaseDone) =>
        Now - phaseBegan is > BeforePace and double spent && phaseDone > 1e-7
            ? TimeSpan.FromSeconds(spent * (1 - phaseDone) / phaseDone)
            : null;

    private TimeSpan WithLaterSteps(double left)
    {
        if (begun == 0)
        {
            return TimeSpan.FromSeconds(left);
        }

        (int round, int step) = Math.DivRem(begun - 1, steps.Length);
        double spent = Now - firstBegan,
            slowing = Math.Clamp((spent + left) / forecastSoFar, 1, MostSlowing);
        left += slowing * steps.Skip(step + 1).Sum(later => later.Seconds);
        left += (spent + left) / (round + 1) * (rounds - round - 1);
        return TimeSpan.FromSeconds(Math.Min(left, ProgressReport.LongestSeconds));
    }
}
