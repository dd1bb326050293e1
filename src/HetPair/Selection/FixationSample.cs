using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace HetPair.Selection;

/// <summary>How often, and how soon, up took over in a sample of runs.</summary>
public sealed class FixationSample
{
    internal FixationSample(long successes, long runs) => (Successes, Runs) = (successes, runs);

    /// <summary>The runs in which up took over.</summary>
    public long Successes { get; }

    /// <summary>All runs.</summary>
    public long Runs { get; }

    /// <summary>
    /// The probability of fixation. Its error is half of Wilson's interval at one standard deviation, and so never 0.
    /// </summary>
    public Estimate Chance => Estimate.OfShare(Successes, Runs);

    /// <summary>Clopper and Pearson's 95% interval, which holds however few runs fix.</summary>
    public (double Low, double High) Interval => (Bound(Successes), 1 - Bound(Runs - Successes));

    /// <summary>The mean time to fixation, given that it happens; null if fewer than two runs fixed.</summary>
    public Estimate? Time { get; internal init; }

    /// <summary>
    /// From one random node: the probability by that node's degree, for degrees drawn at least 30 times.
    /// </summary>
    public IReadOnlyList<(int Degree, Estimate Chance)> ByDegree { get; internal init; } = [];

    /// <summary>Where runs ended as soon as fixation was sure: the further ones that gave the time.</summary>
    internal long? WholeRuns { get; init; }

    private double Bound(long count) =>
        count == 0
            ? 0
            : Bisection.FindRoot(
                chance => SpecialFunctions.BetaRegularized(count, Runs - count + 1, chance) - 0.025,
                0,
                (double)count / Runs,
                1e-9,
                200
            );
}
