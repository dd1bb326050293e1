using System.Runtime.CompilerServices;
using HetPair.Models;
using HetPair.Networks;

namespace HetPair.Theory.Voter;

/// <summary>The closure with one class a node, and so one ρ for each link of a network, weighted or not.</summary>
internal sealed class LinkPairSystem : PairSystem
{
    private readonly Network network;
    private readonly double[] copyRates,
        closingRates;

    public LinkPairSystem(CopyingRule rule, Network network)
        : base(rule, network.DegreeLaw())
    {
        network.RequireConnected();
        this.network = network;
        Degrees = [.. Enumerable.Range(0, network.NodeCount).Select(node => (double)network.Degree(node))];
        Shares = Array.ConvertAll(Degrees, _ => 1.0 / network.NodeCount);
        NodeWeights = rule.NodeWeights(network);
        copyRates = rule.CopyRates(network);
        closingRates = [.. network.ReverseArcs().Select((reverse, arc) => copyRates[arc] + copyRates[reverse])];
    }

    public override double[] Degrees { get; }

    public override double[] Shares { get; }

    public override double[] NodeWeights { get; }

    public override IEnumerable<(int Class, double Share)> Neighbours(int of) =>
        network.Targets.Skip(network.Offsets[of]).Take(network.Degree(of)).Select(other => (other, 1 / Degrees[of]));

    public override double[] UniformFlipRates(double activeShare) =>
        FlipRates(Array.ConvertAll(copyRates, _ => activeShare));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Sweep(double[] flipRates, double[] next)
    {
        int[] offsets = network.Offsets,
            targets = network.Targets;
        for (int node = 0; node < next.Length; node++)
        {
            double sum = 0;
            for (int arc = offsets[node]; arc < offsets[node + 1]; arc++)
            {
                sum += copyRates[arc] * Stationary(flipRates[node] + flipRates[targets[arc]], closingRates[arc]);
            }

            next[node] = sum;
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
