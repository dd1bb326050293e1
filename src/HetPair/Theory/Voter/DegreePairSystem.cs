using System.Numerics;
using System.Runtime.CompilerServices;
using HetPair.Models;
using HetPair.Networks;

namespace HetPair.Theory.Voter;

/// <summary>The paper's closure, with one class a degree. Without correlations it holds O(K) numbers.</summary>
internal sealed class DegreePairSystem : PairSystem
{
    private readonly DegreeMixing? mixing;
    private readonly Network? network;
    private readonly int skipped;

    // Every rule's w(k,k') is a product: copying[k] × copied[k'].
    private readonly double[] copying,
        copied,
        endShares;

    /// <summary>A <paramref name="network"/> serves only to look up the labels of a start.</summary>
    public DegreePairSystem(
        CopyingRule rule,
        DegreeLaw law,
        DegreeMixing? mixing = null,
        Network? network = null,
        int mostExact = 2048
    )
        : base(rule, law)
    {
        if (law.MaxDegree == 0)
        {
            throw new InputException("Every node has degree 0, so nothing can spread. Give a network with links.");
        }

        (this.mixing, this.network, skipped) = (mixing, network, law.Degrees[0] == 0 ? 1 : 0);
        (Degrees, Shares) = DegreeQuadrature.Of(law, mixing is null ? mostExact : int.MaxValue);
        UpdateDegree = rule == CopyingRule.Link ? law.LinkedMeanDegree : law.MeanDegree;
        NodeWeights = Array.ConvertAll(Degrees, k => rule.NodeWeight(k));
        copying = Array.ConvertAll(Degrees, k => rule.CopyRate(k, 1, UpdateDegree));
        copied = Array.ConvertAll(Degrees, k => rule.CopyRate(1, k, UpdateDegree) / rule.CopyRate(1, 1, UpdateDegree));
        endShares = [.. Degrees.Zip(Shares, (k, share) => k * share / law.MeanDegree)];
    }

    public override double[] Degrees { get; }

    public override double[] Shares { get; }

    public override double[] NodeWeights { get; }

    /// <summary>μ, as the rule's unit of time counts it.</summary>
    public double UpdateDegree { get; }

    public override IEnumerable<(int Class, double Share)> Neighbours(int of) =>
        Row(of).Select((share, place) => (ClassAt(of, place), share));

    public override double[] UniformFlipRates(double activeShare) =>
        [
            .. Degrees.Select(
                (k, c) => activeShare * k * copying[c] * Neighbours(c).Sum(other => other.Share * copied[other.Class])
            ),
        ];

    public override void Sweep(double[] flipRates, double[] next)
    {
        double[] loads = [.. flipRates.Select((_, c) => Load(flipRates, c))];
        for (int c = 0; c < next.Length; c++)
        {
            next[c] =
                Degrees[c]
                * copying[c]
                * RowSum(
                    loads[c],
                    copying[c],
                    copied[c],
                    Row(c),
                    Gather(loads, c),
                    Gather(copying, c),
                    Gather(copied, c)
                );
        }
    }

    public override double ActiveShare(double[] flipRates, int of, int place)
    {
        int other = ClassAt(of, place);
        double load = Load(flipRates, of) + Load(flipRates, other);
        return load / ((2 * load) + Closing(of, other));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Derivative(ReadOnlySpan<double> active, Span<double> change)
    {
        var loads = new double[Degrees.Length];
        for (int c = 0, at = 0; c < loads.Length; c++)
        {
            double[] row = Row(c);
            for (int place = 0; place < row.Length; place++)
            {
                loads[c] += (Degrees[c] - 1) * copying[c] * row[place] * copied[ClassAt(c, place)] * active[at++];
            }
        }

        for (int c = 0, at = 0; c < loads.Length; c++)
        {
            for (int place = 0, length = Row(c).Length; place < length; place++, at++)
            {
                int other = ClassAt(c, place);
                change[at] = ((loads[c] + loads[other]) * (1 - (2 * active[at]))) - (active[at] * Closing(c, other));
            }
        }
    }

    public override double ConservedShare(Start start)
    {
        if (start.Up is { } up)
        {
            return up;
        }

        double[] weights = [.. Law.Degrees.Zip(Law.Shares, (k, share) => share * Rule.NodeWeight(k))];
        return weights.Zip(start.UpByDegree(Law, network), (weight, share) => weight * share).Sum() / weights.Sum();
    }

    // Σ P(k'|k) copied[k'] ρ_kk', with ρ as in ActiveShare.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double RowSum(
        double load,
        double copying,
        double copied,
        double[] shares,
        double[] loads,
        double[] otherCopying,
        double[] otherCopied
    )
    {
        Vector<double> sums = Vector<double>.Zero;
        int at = 0;
        for (; at <= shares.Length - Vector<double>.Count; at += Vector<double>.Count)
        {
            Vector<double> both = new Vector<double>(load) + new Vector<double>(loads, at),
                source = new(otherCopied, at);
            sums +=
                new Vector<double>(shares, at)
                * source
                * both
                / ((2 * both) + (copying * source) + (copied * new Vector<double>(otherCopying, at)));
        }

        double sum = Vector.Sum(sums);
        for (; at < shares.Length; at++)
        {
            double both = load + loads[at];
            sum +=
                shares[at]
                * otherCopied[at]
                * both
                / ((2 * both) + (copying * otherCopied[at]) + (copied * otherCopying[at]));
        }

        return sum;
    }

    // (k − 1) a_k: the rate at which a node flips through its other links.
    private double Load(double[] flipRates, int c) => flipRates[c] * (Degrees[c] - 1) / Degrees[c];

    private double Closing(int a, int b) => (copying[a] * copied[b]) + (copying[b] * copied[a]);

    private double[] Row(int c) => mixing?.NeighbourShares[c + skipped] ?? endShares;

    private int ClassAt(int c, int place) =>
        mixing is null ? place : mixing.NeighbourClasses[c + skipped][place] - skipped;

    private double[] Gather(double[] values, int c) =>
        mixing is null
            ? values
            : Array.ConvertAll(mixing.NeighbourClasses[c + skipped], other => values[other - skipped]);
}
