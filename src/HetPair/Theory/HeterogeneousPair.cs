using HetPair.Models;
using HetPair.Networks;
using HetPair.Text;
using HetPair.Theory.Voter;

namespace HetPair.Theory;

/// <summary>The heterogeneous pair approximation for voter models (Pugliese and Castellano, EPL 88, 58004).</summary>
public static class HeterogeneousPair
{
    // Iteration ends when its estimated distance to the fixed point is below this.
    private const double Tolerance = 1e-12;

    // Every result is a mean over nodes. Among very many, a few settle far more slowly than those means.
    private const int ManyClasses = 100_000;
    private const double MeanTolerance = 1e-7;

    // Steps that shrink by a factor above this, and by nearly the same one twice, follow a single slow mode.
    private const double SlowRatio = 0.9;
    private const double SteadyRatio = 0.01;

    // An extrapolation leaves at least this part of each rate, since 0 solves the equations too.
    private const double LeastPartLeft = 0.1;
    private const string NoPlateau = "By this theory, active links die out here, with no quasi-stationary state.";

    /// <summary><c>hpa</c>: the plateau on a degree distribution without correlations.</summary>
    public static Plateau Solve(
        DegreeLaw law,
        CopyingRule rule = CopyingRule.Direct,
        CancellationToken cancellation = default
    ) => Solve(new DegreePairSystem(rule, law), cancellation);

    /// <summary><c>hpa-correlated</c>: the plateau with a network's measured P(k'|k).</summary>
    public static Plateau Solve(
        DegreeMixing mixing,
        CopyingRule rule = CopyingRule.Direct,
        CancellationToken cancellation = default
    ) => Solve(new DegreePairSystem(rule, mixing.Law, mixing), cancellation);

    /// <summary>
    /// <c>hpa-links</c>: the plateau with one unknown for each link of a connected network, weighted or not.
    /// </summary>
    public static Plateau Solve(
        Network network,
        CopyingRule rule = CopyingRule.Direct,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellation = default
    ) => Solve(new LinkPairSystem(rule, network), cancellation, progress: progress);

    // The sweep is monotone and concave, so from ρ = 1/2 it falls to the largest solution.
    internal static Plateau Solve(
        PairSystem system,
        CancellationToken cancellation,
        int mostSweeps = 20_000,
        IProgress<ProgressReport>? progress = null
    )
    {
        if (system.Law.MaxDegree <= 2)
        {
            // On chains and rings ρ = 0 is the only solution, and iteration only crawls towards it.
            return new Plateau(system, NoPlateau);
        }

        double[] start = system.UniformFlipRates(0.5),
            rates = [.. start],
            next = new double[start.Length];
        bool byMean = start.Length > ManyClasses;
        double lastStep = double.PositiveInfinity,
            lastRatio = 0,
            slowestRatio = 0,
            tolerance = byMean ? MeanTolerance : Tolerance;
        for (int sweep = 0; sweep < mostSweeps; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            system.Sweep(rates, next);
            (rates, next) = (next, rates);
            (double step, double size) = Sizes(rates, next, start, byMean);
            if (size < 1e-9)
            {
                return new Plateau(system, NoPlateau);
            }

            // Steps that shrink by a factor r leave step / (1 − r) to go.
            double ratio = step / lastStep;
            if (step <= size * Math.Max(1e-15, tolerance * (1 - Math.Max(ratio, slowestRatio))))
            {
                return new Plateau(system, rates, (of, place) => system.ActiveShare(rates, of, place));
            }

            bool isSlowMode = ratio is > SlowRatio and < 1 && Math.Abs(ratio - lastRatio) < SteadyRatio * (1 - ratio);
            (lastStep, lastRatio) = (step, ratio);
            if (isSlowMode)
            {
                Extrapolate(rates, next, ratio);
                (lastStep, slowestRatio) = (double.PositiveInfinity, Math.Max(slowestRatio, ratio));
            }

            progress?.Report(ProgressReport.OfSolver("solving the pair equations", step / size, tolerance));
        }

        return new Plateau(
            system,
            $"The solver did not converge in {Numbers.Count(mostSweeps)} sweeps, as happens at the edge of "
                + "having no quasi-stationary state."
        );
    }

    // Takes all the remaining steps of a geometric series at once (Aitken). There is at most one positive solution, and
    // sweeps lead to it from any positive rates, so going too far does no harm.
    private static void Extrapolate(double[] rates, double[] before, double ratio)
    {
        double steps = ratio / (1 - ratio);
        for (int c = 0; c < rates.Length; c++)
        {
            if (rates[c] < before[c])
            {
                steps = Math.Min(steps, (1 - LeastPartLeft) * rates[c] / (before[c] - rates[c]));
            }
        }

        for (int c = 0; c < rates.Length; c++)
        {
            rates[c] = Math.Max(LeastPartLeft * rates[c], rates[c] + (steps * (rates[c] - before[c])));
        }
    }

    // The last step and the rates, relative to the start: their largest values, or their means.
    private static (double Step, double Rate) Sizes(double[] rates, double[] before, double[] start, bool byMean)
    {
        (double step, double rate) = (0, 0);
        for (int c = 0; c < rates.Length; c++)
        {
            (double ownStep, double ownRate) = (Math.Abs(rates[c] - before[c]) / start[c], rates[c] / start[c]);
            step = byMean ? step + ownStep : Math.Max(step, ownStep);
            rate = byMean ? rate + ownRate : Math.Max(rate, ownRate);
        }

        return byMean ? (step / rates.Length, rate / rates.Length) : (step, rate);
    }
}
