using System.Runtime.CompilerServices;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;

namespace HetPair.Simulation.Forward;

/// <summary>
/// Who copies whom does not depend on the state, so pairs are drawn a block ahead and their memory is prefetched.
/// A pair is a node and an arc that leads from it, in the numbers of a <see cref="SortedNetwork"/>.
/// </summary>
internal sealed class PairSource
{
    private readonly AliasTable? byWeight;
    private readonly bool drawsLinks,
        outgrowsCache;

    public PairSource(Network network, CopyingRule rule)
    {
        network.RequireConnected();
        Sorted = new SortedNetwork(network);
        (drawsLinks, NodeCopies) = (rule == CopyingRule.Link, rule != CopyingRule.Reverse);
        outgrowsCache = network.LinkCount > 100_000;
        NanosecondsPerUpdate = network.NodeCount > 100_000 ? 5 : 2;

        // The link rule draws one end of a link from a list of both ends, where the other lies beside it.
        Ends = !drawsLinks
            ? Sorted.Targets
            : network
                .Links()
                .SelectMany(link => new[] { Sorted.Ranks[link.From], Sorted.Ranks[link.To] })
                .ToArray()
                .OnHugePages();
        byWeight =
            Sorted.Weights is not { } weights ? null
            : drawsLinks ? new AliasTable([.. network.Links().SelectMany(link => new[] { link.Weight, link.Weight })])
            : new AliasTable(weights, Sorted.Offsets);
    }

    public SortedNetwork Sorted { get; }

    /// <summary>The nominal price of an update, for forecasts and counts of work.</summary>
    public int NanosecondsPerUpdate { get; }

    /// <summary>The node at the far end of each arc.</summary>
    public int[] Ends { get; }

    /// <summary>Whether the node copies the far end, or else is copied by it.</summary>
    public bool NodeCopies { get; }

    /// <summary>Turns random words, a multiple of <see cref="SortedNetwork.Width"/>, into as many pairs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(
        Span<ulong> words,
        Span<int> nodes,
        Span<int> arcs,
        ref RandomStream random,
        bool prefetches = true
    )
    {
        random.FillBelow(words, drawsLinks ? Ends.Length : Sorted.Ranks.Length, drawsLinks ? arcs : nodes);
        if (byWeight is not null)
        {
            for (int at = 0; at < words.Length; at++)
            {
                arcs[at] = drawsLinks
                    ? byWeight.Draw(ref random)
                    : byWeight.Draw(random.NextBits(), Sorted.Offsets[nodes[at]], Sorted.Degree(nodes[at]));
            }
        }
        else if (!drawsLinks)
        {
            Sorted.DrawArcs(nodes, words, arcs, ref random);
        }

        // The link rule reads its arcs at once.
        if (outgrowsCache && (prefetches || drawsLinks))
        {
            Unchecked.Prefetch(ref Ends[0], arcs);
        }

        if (drawsLinks)
        {
            Span<int> ends = Ends;
            for (int at = 0; at < arcs.Length; at++)
            {
                nodes.At(at) = ends.At(arcs[at] ^ 1);
            }
        }
    }
}
