using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HetPair.Models;
using HetPair.Simulation.Kinetics;
using HetPair.Text;

namespace HetPair.Simulation.Exact;

/// <summary>
/// The Markov chain of a compartmental model on the configurations that a start can reach. A configuration is a number
/// whose digit i, to the base of the number of compartments, is the state of node i.
/// </summary>
internal sealed class ConfigurationChain : MarkovChain
{
    public const int MostConfigurations = 1 << 21;

    private readonly int nodes,
        compartments;
    private readonly List<long> configurations = [];
    private readonly double[] startChances;
    private readonly bool[] canSpread;

    // The jumps from configuration c are those from firstJump[c] up to firstJump[c + 1].
    private readonly List<int> firstJump = [0];
    private readonly List<(int To, double Rate)> jumps = [];

    public ConfigurationChain(TransitionTables rates, Start start, CancellationToken cancellation)
    {
        (Model, nodes, compartments) = (rates.Model, rates.Network.NodeCount, rates.StateCount);
        canSpread = rates.CanSpread;
        if (Refusal(nodes, compartments) is { } reason)
        {
            throw new InputException(reason);
        }

        long[] places =
        [
            .. Enumerable.Range(0, nodes).Select(node => (long)System.Numerics.BigInteger.Pow(compartments, node)),
        ];
        Dictionary<long, int> indices = [];
        int IndexOf(long configuration)
        {
            ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(indices, configuration, out bool isKnown);
            if (!isKnown)
            {
                index = configurations.Count < MostConfigurations ? configurations.Count : throw TooMany();
                configurations.Add(configuration);
            }

            return index;
        }

        long immune = rates.Immune.Sum(node => rates.ImmuneState * places[node]);
        (double Chance, int Seeds)[] starts =
        [
            .. SpinChain
                .LawOf(start, rates.Network)
                .Select((chance, seeds) => (chance, seeds))
                .Where(s => s.chance > 0),
        ];
        startChances = [.. starts.Select(each => each.Chance)];
        foreach ((_, int seeds) in starts)
        {
            IndexOf(immune + places.Where((_, node) => ((seeds >> node) & 1) == 1).Sum(place => place * Model.Seed));
        }

        List<double> exits = [];
        (byte[] states, double[] changes) = (new byte[nodes], new double[nodes * compartments]);
        for (int from = 0; from < configurations.Count; from++)
        {
            cancellation.ThrowIfCancellationRequested();
            Decode(from, states);
            rates.RatesOfChange(states, changes);
            double exit = 0;
            for (int at = 0; at < changes.Length; at++)
            {
                if (changes[at] > 0)
                {
                    (int node, int to) = Math.DivRem(at, compartments);
                    jumps.Add((IndexOf(configurations[from] + ((to - states[node]) * places[node])), changes[at]));
                    exit += changes[at];
                }
            }

            exits.Add(exit);
            firstJump.Add(jumps.Count);
        }

        Exits = [.. exits];
    }

    public CompartmentModel Model { get; }

    public override double[] Exits { get; }

    protected override long TransitionCount => jumps.Count;

    // How many nodes each configuration has in each compartment.
    private byte[] Counts => field ??= CountCompartments();

    /// <summary>Why no start can be solved; null if some can.</summary>
    public static string? Refusal(double nodes, int compartments) =>
        nodes <= SpinChain.MostNodes && Math.Pow(compartments, nodes) < long.MaxValue / 2
            ? null
            : $"The exact chain has up to {compartments}^N states, so it supports about "
                + $"{SureNodes(compartments)} nodes, not {Numbers.Count(nodes)}. Use a simulation.";

    /// <summary>The most nodes on which every start can be solved.</summary>
    public static int SureNodes(int compartments) =>
        Math.Min(SpinChain.MostNodes, (int)(Math.Log2(MostConfigurations) / Math.Log2(compartments)));

    /// <summary>The distribution over configurations at time 0.</summary>
    public double[] StartLaw() => [.. startChances, .. new double[StateCount - startChances.Length]];

    public ReadOnlySpan<(int To, double Rate)> JumpsFrom(int from) =>
        CollectionsMarshal.AsSpan(jumps)[firstJump[from]..firstJump[from + 1]];

    /// <summary>The number of nodes in each compartment.</summary>
    public ReadOnlySpan<byte> CountsOf(int configuration) => Counts.AsSpan(configuration * compartments, compartments);

    /// <summary>Whether something can still change, and some node is infected.</summary>
    public bool Spreads(int configuration) =>
        Exits[configuration] > 0 && canSpread.Where((can, state) => can && CountsOf(configuration)[state] > 0).Any();

    /// <summary>The mean of a function of the nodes' states.</summary>
    public double Mean(double[] law, Func<byte[], double> value)
    {
        (byte[] states, double sum) = (new byte[nodes], 0);
        for (int configuration = 0; configuration < law.Length; configuration++)
        {
            Decode(configuration, states);
            sum += law[configuration] * value(states);
        }

        return sum;
    }

    /// <summary>The mean fraction of nodes in each compartment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Fractions(double[] law)
    {
        (byte[] counts, var sums) = (Counts, new double[compartments]);
        for (int configuration = 0; configuration < law.Length; configuration++)
        {
            for (int state = 0; state < sums.Length; state++)
            {
                sums[state] += law[configuration] * counts[(configuration * sums.Length) + state];
            }
        }

        return Array.ConvertAll(sums, sum => Math.Clamp(sum / nodes, 0, 1));
    }

    /// <summary>Each node's probability of each compartment, at <c>node * compartments + state</c>.</summary>
    public double[] ByNode(double[] law)
    {
        (byte[] states, double[] chances) = (new byte[nodes], new double[nodes * compartments]);
        for (int configuration = 0; configuration < law.Length; configuration++)
        {
            Decode(configuration, states);
            for (int node = 0; node < nodes; node++)
            {
                chances[(node * compartments) + states[node]] += law[configuration];
            }
        }

        return Array.ConvertAll(chances, chance => Math.Clamp(chance, 0, 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AddInflow(double[] from, double[] to, double fastest)
    {
        for (int configuration = 0; configuration < from.Length; configuration++)
        {
            double share = from[configuration] / fastest;
            foreach ((int next, double rate) in JumpsFrom(configuration))
            {
                to[next] += share * rate;
            }
        }
    }

    private InputException TooMany() =>
        new(
            $"This start can reach more than {Numbers.Count(MostConfigurations)} states of the exact chain, "
                + $"which is sure to support {SureNodes(compartments)} nodes, not {nodes}. Use a simulation."
        );

    private void Decode(int configuration, Span<byte> states)
    {
        long digits = configurations[configuration];
        foreach (ref byte state in states)
        {
            (digits, long digit) = Math.DivRem(digits, compartments);
            state = (byte)digit;
        }
    }

    private byte[] CountCompartments()
    {
        (byte[] states, byte[] counts) = (new byte[nodes], new byte[StateCount * compartments]);
        for (int configuration = 0; configuration < StateCount; configuration++)
        {
            Decode(configuration, states);
            foreach (byte state in states)
            {
                counts[(configuration * compartments) + state]++;
            }
        }

        return counts;
    }
}
