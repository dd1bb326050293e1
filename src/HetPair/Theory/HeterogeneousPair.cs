using HetPair.Models;
using HetPair.Networks;
using HetPair.Text;
using HetPair.Theory.Voter;

namespace HetPair.Theory;

/// <summary>The heterogeneous pair approximation for voter models (Pugliese and Castellano, EPL 88, 58004).</summary>
public static class HeterogeneousPair
{
    private const double Tolerance = 1e-12;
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
        double lastStep = double.PositiveInfinity;
        for (int sweep = 0; sweep < mostSweeps; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            system.Sweep(rates, next);
            (rates, next) = (next, rates);
            double step = 0,
                largest = 0;
            for (int c = 0; c < rates.Length; c++)
            {
                step = Math.Max(step, Math.Abs(rates[c] - next[c]) / start[c]);
                largest = Math.Max(largest, rates[c] / start[c]);
            }

            if (largest < 1e-9)
            {
                return new Plateau(system, NoPlateau);
            }

            // Steps that shrink by a factor r leave step / (1 − r) to go.
            if (step <= largest * Math.Max(1e-15, Tolerance * (1 - (step / lastStep))))
            {
                return new Plateau(system, rates, (of, place) => system.ActiveShare(rates, of, place));
            }

            lastStep = step;
            progress?.Report(ProgressReport.OfSolver("solving the pair equations", step / largest, Tolerance));
        }

        return new Plateau(
            system,
            $"The solver did not converge in {Numbers.Count(mostSweeps)} sweeps, as happens at the edge of "
                + "having no quasi-stationary state."
        );
    }
}
