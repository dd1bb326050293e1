using System.Globalization;
using System.Runtime.InteropServices;
using HetPair.Numerics;
using HetPair.Text;

namespace HetPair.Networks;

/// <summary>Turns a list of links into a simple graph, and counts what it had to drop.</summary>
internal sealed class NetworkBuilder(bool weighted = false, bool directed = false)
{
    // Ends are handled in blocks whose places in memory are asked for together. It is even, so no link is cut.
    private const int Block = 256;

    private readonly List<int> ends = [];
    private readonly List<double>? weights = weighted ? [] : null;

    public long Loops { get; private set; }

    /// <summary>
    /// The links that were listed again; if undirected, either way round. Known after <see cref="Build"/>.
    /// </summary>
    public long Repeats { get; private set; }

    /// <summary>The links added so far, as consecutive pairs of ends.</summary>
    public ReadOnlySpan<int> Ends => CollectionsMarshal.AsSpan(ends);

    /// <summary>The weight of each link added so far; empty on an unweighted network.</summary>
    public Span<double> Weights => CollectionsMarshal.AsSpan(weights);

    public static Network FromLabels<TLabel>(
        IEnumerable<(TLabel From, TLabel To, double Weight)> links,
        bool weighted,
        bool directed = false
    )
        where TLabel : notnull
    {
        var nodes = new OrderedDictionary<TLabel, int>();
        int NodeOf(TLabel label) => nodes.TryAdd(label, nodes.Count, out int index) ? nodes.Count - 1 : index;

        var builder = new NetworkBuilder(weighted, directed);
        foreach ((TLabel from, TLabel to, double weight) in links)
        {
            if (weight < 0 || !double.IsFinite(weight))
            {
                throw new InputException(
                    $"The link from {from} to {to} has weight {Numbers.Exact(weight)}. "
                        + "Weights must be finite and not negative."
                );
            }

            builder.Add(NodeOf(from), NodeOf(to), weight);
        }

        return builder.Build(nodes.Count, node =>
            Convert.ToString(nodes.GetAt(node).Key, CultureInfo.InvariantCulture) ?? ""
        );
    }

    /// <summary>
    /// Compresses links given as consecutive pairs of ends, without loops. The weights of repeats are added.
    /// </summary>
    public static Network Compress(
        int nodeCount,
        ReadOnlySpan<int> ends,
        ReadOnlySpan<double> weights = default,
        Func<int, string>? labels = null,
        bool directed = false
    )
    {
        // A directed link is stored at its second end only.
        int step = directed ? 2 : 1;
        int[] offsets = new int[nodeCount + 1].OnHugePages();
        for (int first = 0; first < ends.Length; first += Block)
        {
            ReadOnlySpan<int> block = ends.Slice(first, Math.Min(Block, ends.Length - first));
            Unchecked.Prefetch(ref offsets[0], block);
            for (int end = step - 1; end < block.Length; end += step)
            {
                offsets[block[end]]++;
            }
        }

        for (int node = 0; node < nodeCount; node++)
        {
            offsets[node + 1] += offsets[node];
        }

        int[] targets = GC.AllocateUninitializedArray<int>(ends.Length / step).OnHugePages();
        double[]? arcWeights = weights.IsEmpty ? null : new double[targets.Length].OnHugePages();
        Span<int> arcs = stackalloc int[Block];
        for (int first = (ends.Length - 1) / Block * Block; first >= 0 && !ends.IsEmpty; first -= Block)
        {
            ReadOnlySpan<int> block = ends.Slice(first, Math.Min(Block, ends.Length - first));
            Unchecked.Prefetch(ref offsets[0], block);

            // Each offset runs down from its row's end to its row's start.
            for (int end = block.Length - 1; end >= 0; end -= step)
            {
                arcs[end] = --offsets[block[end]];
            }

            Unchecked.Prefetch(ref targets[0], arcs[..block.Length]);
            if (arcWeights is not null)
            {
                Unchecked.Prefetch(ref arcWeights[0], arcs[..block.Length]);
            }

            for (int end = step - 1; end < block.Length; end += step)
            {
                targets[arcs[end]] = block[end ^ 1];
                arcWeights?[arcs[end]] = weights[(first + end) / 2];
            }
        }

        int kept = MergeRepeats(offsets, targets, arcWeights);
        return kept == targets.Length
            ? new Network(offsets, targets, arcWeights, labels, directed)
            : new Network(offsets, targets[..kept], arcWeights?[..kept], labels, directed);
    }

    /// <summary>A directed network with every link turned round.</summary>
    public static Network Transpose(Network network)
    {
        var offsets = new int[network.NodeCount + 1];
        foreach (int source in network.Targets)
        {
            offsets[source]++;
        }

        for (int node = 0; node < network.NodeCount; node++)
        {
            offsets[node + 1] += offsets[node];
        }

        // Rows are filled from their ends with falling nodes, which leaves them sorted.
        var targets = new int[network.Targets.Length];
        double[]? weights = network.IsWeighted ? new double[targets.Length] : null;
        for (int node = network.NodeCount - 1; node >= 0; node--)
        {
            for (int arc = network.Offsets[node]; arc < network.Offsets[node + 1]; arc++)
            {
                int turned = --offsets[network.Targets[arc]];
                targets[turned] = node;
                weights?[turned] = network.LinkWeights![arc];
            }
        }

        return new Network(offsets, targets, weights, network.Labels, directed: true, transpose: network);
    }

    /// <summary>
    /// Adds a link, by which <paramref name="from"/> influences <paramref name="to"/>. One of weight 0 is no link.
    /// </summary>
    public void Add(int from, int to, double weight = 1)
    {
        if (from == to)
        {
            Loops++;
        }
        else if (weight != 0)
        {
            ends.Add(from);
            ends.Add(to);
            weights?.Add(weight);
        }
    }

    /// <summary>Makes room for some links at once, which saves copying them as they come.</summary>
    public void Reserve(int links)
    {
        ends.EnsureCapacity(2 * links);
        weights?.EnsureCapacity(links);
    }

    public Network Build(int nodeCount, Func<int, string>? labels = null)
    {
        Network network = Compress(nodeCount, Ends, Weights, labels, directed);
        Repeats = (ends.Count / 2) - network.LinkCount;
        return network;
    }

    private static void SortRow(Span<int> targets, Span<double> weights)
    {
        int sorted = 1;
        while (sorted < targets.Length && targets[sorted - 1] < targets[sorted])
        {
            sorted++;
        }

        if (sorted >= targets.Length)
        {
            return;
        }

        if (weights.IsEmpty)
        {
            targets.Sort();
        }
        else
        {
            targets.Sort(weights);
        }
    }

    private static int MergeRepeats(int[] offsets, int[] targets, double[]? weights)
    {
        int kept = 0;
        for (int node = 0; node + 1 < offsets.Length; node++)
        {
            int start = offsets[node],
                end = offsets[node + 1];
            SortRow(targets.AsSpan(start..end), weights is null ? default : weights.AsSpan(start..end));

            offsets[node] = kept;
            for (int arc = start; arc < end; arc++)
            {
                if (kept > offsets[node] && targets[kept - 1] == targets[arc])
                {
                    weights?[kept - 1] += weights[arc];
                    continue;
                }

                weights?[kept] = weights[arc];
                targets[kept++] = targets[arc];
            }
        }

        offsets[^1] = kept;
        return kept;
    }
}
