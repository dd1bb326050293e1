using System.Numerics;
using System.Runtime.CompilerServices;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;

namespace HetPair.Theory.Voter;

/// <summary>The closure with one class a node, and so one ρ for each link of a network, weighted or not.</summary>
internal sealed class LinkPairSystem : PairSystem
{
    private const int ArcsPerBlock = 512;

    // A smaller slope than the true one only shortens Newton's step, and this bound keeps its digits.
    private const double SteepestSlope = 0.75;
    private readonly Network network;
    private readonly double[] copyRates,
        closingRates;

    // The rates of a sweep are read at random, which is much faster on huge pages.
    private readonly double[] latest;

    public LinkPairSystem(CopyingRule rule, Network network)
        : base(rule, network.DegreeLaw())
    {
        network.RequireConnected();
        this.network = network;
        Degrees = [.. Enumerable.Range(0, network.NodeCount).Select(node => (double)network.Degree(node))];
        Shares = Array.ConvertAll(Degrees, _ => 1.0 / network.NodeCount);
        NodeWeights = rule.NodeWeights(network);
        (copyRates, closingRates) = RatesOf(rule, network);
        latest = HugePages.NewArray<double>(network.NodeCount);
    }

    public override double[] Degrees { get; }

    public override double[] Shares { get; }

    public override double[] NodeWeights { get; }

    public override IEnumerable<(int Class, double Share)> Neighbours(int of) =>
        network.Targets.Skip(network.Offsets[of]).Take(network.Degree(of)).Select(other => (other, 1 / Degrees[of]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override (double Rho, double PerDegree) MeansOverLinks(int of, Func<int, int, double> activeShare)
    {
        ReadOnlySpan<int> neighbours = network.Neighbours(of);
        (double rho, double perDegree) = (0, 0);
        for (int place = 0; place < neighbours.Length; place++)
        {
            double active = activeShare(of, place);
            (rho, perDegree) = (rho + active, perDegree + (active / network.Degree(neighbours[place])));
        }

        return (rho / neighbours.Length, perDegree / neighbours.Length);
    }

    public override double[] UniformFlipRates(double activeShare) =>
        [
            .. Degrees.Select(
                (_, node) => activeShare * Sum(copyRates, network.Offsets[node], network.Offsets[node + 1])
            ),
        ];

    /// <summary>
    /// Takes a Newton step in each node's own rate, and uses the new rates at once. The equations are concave, so this
    /// too stays above the solution, and it needs a quarter of the sweeps.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Sweep(double[] flipRates, double[] next)
    {
        double[] rates = latest;
        flipRates.CopyTo(rates, 0);
        int[] offsets = network.Offsets;
        int longest = Math.Max(ArcsPerBlock, Law.MaxDegree);
        double[] terms = new double[longest],
            slopes = new double[longest];
        for (int first = 0, end; first < next.Length; first = end)
        {
            int origin = offsets[first],
                count = network.GatherBlock(rates, first, terms, out end).Length;
            for (int node = first; node < end; node++)
            {
                for (int at = offsets[node] - origin, stop = offsets[node + 1] - origin; at < stop; at++)
                {
                    terms.At(at) += rates.At(node);
                }
            }

            Linearize(origin, terms.AsSpan(0, count), slopes);
            for (int node = first; node < end; node++)
            {
                (int from, int to) = (offsets[node] - origin, offsets[node + 1] - origin);
                double slope = Math.Min(Sum(slopes, from, to), SteepestSlope);
                next[node] = rates[node] = Math.Max(0, Sum(terms, from, to) - (slope * rates[node])) / (1 - slope);
            }
        }
    }

    public override double ActiveShare(double[] flipRates, int of, int place) =>
        Stationary(flipRates[of] + flipRates[network.Neighbours(of)[place]], closingRates[network.Offsets[of] + place]);

    public override void Derivative(ReadOnlySpan<double> active, Span<double> change)
    {
        double[] flipRates = FlipRates(active);
        for (int node = 0; node < flipRates.Length; node++)
        {
            for (int arc = network.Offsets[node]; arc < network.Offsets[node + 1]; arc++)
            {
                double closing = closingRates[arc] * active[arc];
                change[arc] =
                    ((flipRates[node] + flipRates[network.Targets[arc]] - closing) * (1 - (2 * active[arc]))) - closing;
            }
        }
    }

    public override double ConservedShare(Start start) =>
        start.Up ?? start.UpChances(network).Zip(NodeWeights, (up, weight) => up * weight).Sum();

    // The root below 1/2 of ρ = A / (2A + W), where A = f_i + f_j − Wρ and W = w_ij + w_ji.
    private static double Stationary(double flips, double closing) =>
        flips / (flips + closing + Math.Sqrt((flips * flips) + (closing * closing)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Sum(double[] values, int from, int to)
    {
        double sum = 0;
        for (int at = from; at < to; at++)
        {
            sum += values.At(at);
        }

        return sum;
    }

    // w_ij and w_ij + w_ji for each arc.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double[] Copy, double[] Closing) RatesOf(CopyingRule rule, Network network)
    {
        double[] strengths = network.Strengths().OnHugePages(),
            copy = HugePages.NewArray<double>(network.Targets.Length),
            closing = HugePages.NewArray<double>(network.Targets.Length);
        double mean = strengths.Average();
        for (int arc = 0; arc < copy.Length; arc++)
        {
            copy[arc] = strengths[network.Targets[arc]];
        }

        for (int node = 0; node < strengths.Length; node++)
        {
            for (int arc = network.Offsets[node]; arc < network.Offsets[node + 1]; arc++)
            {
                (double weight, double other) = (network.LinkWeights?[arc] ?? 1, copy[arc]);
                copy[arc] = weight * rule.CopyRate(strengths[node], other, mean);
                closing[arc] = copy[arc] + (weight * rule.CopyRate(other, strengths[node], mean));
            }
        }

        return (copy, closing);
    }

    // Turns f_i + f_j on the arcs from an origin into w_ij ρ_ij, and writes the slope of that in f_i.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Linearize(int origin, Span<double> terms, Span<double> slopes)
    {
        int at = 0;
        for (; at <= terms.Length - Vector<double>.Count; at += Vector<double>.Count)
        {
            Vector<double> flips = new(terms[at..]),
                closing = new(closingRates, origin + at),
                root = Vector.SquareRoot((flips * flips) + (closing * closing)),
                scale = new Vector<double>(copyRates, origin + at) / (flips + closing + root);
            (scale * flips).CopyTo(terms[at..]);
            (scale * (closing + (root - flips)) / (root + root)).CopyTo(slopes[at..]);
        }

        for (; at < terms.Length; at++)
        {
            double flips = terms[at],
                closing = closingRates[origin + at],
                root = Math.Sqrt((flips * flips) + (closing * closing)),
                scale = copyRates[origin + at] / (flips + closing + root);
            (terms[at], slopes[at]) = (scale * flips, scale * (closing + (root - flips)) / (root + root));
        }
    }

    private double[] FlipRates(ReadOnlySpan<double> active)
    {
        var rates = new double[network.NodeCount];
        for (int node = 0; node < rates.Length; node++)
        {
            for (int arc = network.Offsets[node]; arc < network.Offsets[node + 1]; arc++)
            {
                rates[node] += copyRates[arc] * active[arc];
            }
        }

        return rates;
    }
}
