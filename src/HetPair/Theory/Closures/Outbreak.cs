using HetPair.Numerics;

namespace HetPair.Theory.Closures;

/// <summary>Follows an epidemic to its end, and finds the peak of its prevalence on the way.</summary>
internal sealed class Outbreak(IStateEquations equations, TransitionRates model, int[] infectious)
{
    /// <summary>An outbreak is over when what is left of it is this small a part of what has happened.</summary>
    private const double Remainder = 1e-8;

    public double Peak { get; private set; }

    /// <summary>Null if the prevalence rises to the end.</summary>
    public double? PeakTime { get; private set; }

    /// <summary>Takes <paramref name="state"/> to the end. Returns null, or why it failed.</summary>
    public string? Follow(double[] state, IProgress<ProgressReport>? progress, CancellationToken cancellation)
    {
        AdaptiveSolver solver = equations.Follow(state);
        double[] first = equations.Fractions(state),
            now = first,
            trend = equations.Trend(state);
        (Peak, PeakTime) = (Prevalence(first), 0);
        bool turns = false;
        double horizon = 1e100 / model.SlowestRate;
        while (Left(first, now, trend) is var left && left > Remainder && !solver.IsAtRest && solver.Time < horizon)
        {
            progress?.Report(ProgressReport.OfSolver("the outbreak", left, Remainder));
            if (solver.Steps > Closure.MostSteps || solver.Propose(horizon, cancellation) is not { } size)
            {
                return solver.Failure;
            }

            double rise = turns ? 0 : Prevalence(trend),
                noise = Remainder * model.SlowestRate * Prevalence(now);
            trend = equations.Trend(solver.Next);
            turns = rise > noise && Prevalence(trend) <= noise;
            if (turns && Prevalence(trend) < -noise)
            {
                double RiseAfter(double shorter)
                {
                    solver.Shorten(shorter);
                    return Prevalence(trend = equations.Trend(solver.Next));
                }

                double fall = Prevalence(trend);
                SignChange.Between(RiseAfter, (0, rise), (size, fall), 10 * solver.RelativeTolerance * (rise - fall));
            }

            solver.Accept();
            now = equations.Fractions(state);
            if (turns && Prevalence(now) > Peak)
            {
                (Peak, PeakTime) = (Prevalence(now), solver.Time);
            }
        }

        if (Prevalence(now) > Prevalence(first) && Prevalence(now) > Peak * (1 - 1e-6))
        {
            (Peak, PeakTime) = (Prevalence(now), null);
        }

        return null;
    }

    private double Prevalence(double[] fractions) => infectious.Sum(state => fractions[state]);

    /// <summary>The infection and the change that remain, over the change so far.</summary>
    private double Left(double[] first, double[] now, double[] trend)
    {
        double remaining = Math.Max(model.UpStates.Sum(state => now[state]), trend.Max(Math.Abs) / model.SlowestRate);
        return remaining > 0 ? remaining / first.Zip(now, (a, b) => Math.Abs(a - b)).Max() : 0;
    }
}
