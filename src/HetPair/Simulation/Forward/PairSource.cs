using System.Runtime.CompilerServices;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;

namespace HetPair.Simulation.Forward;

/// <summary>Who copies whom does not depend on the state, so pairs are drawn a block ahead and their memory prefetched.</summary>
internal sealed class PairSource
{
    private readonly Network network;
    private readonly CopyingRule rule;
    private readonly int[] linkEnds = [];
    private readonly AliasTable? byWeight;

    public PairSource(Network network, CopyingRule rule)
    {
        network.RequireConnected();
        (this.network, this.rule) = (network, rule);
        network.Targets.OnHugePages();
        if (rule == CopyingRule.Link)
        {
            linkEnds = network.Links().SelectMany(link => new[] { link.From, link.To }).ToArray().OnHugePages();
        }

        byWeight = network.LinkWeights is not { } weights ? null
            : rule == CopyingRule.Link ? new AliasTable([.. network.Links().SelectMany(link => new[] { link.Weight, link.Weight })])
            : new AliasTable(weights, network.Offsets);
    }

    /// <summary>Turns random words into pairs. <paramref name="random"/> serves weights, and the rare word that is rejected.</summary>
    public void Draw(ulong[] bits, int[] copiers, int[] sources, int count, ref RandomStream random)
    {
        if (rule == CopyingRule.Link)
        {
            DrawLinks(bits, copiers, sources, count, ref random);
            return;
        }

        (int[] nodes, int[] neighbours) = rule == CopyingRule.Direct ? (copiers, sources) : (sources, copiers);
        for (int done = byWeight is null ? DrawArcs(bits, nodes, neighbours, 0, count) : 0; done < count;)
        {
            // Weights, or a word near the edge of its range: the exact and slower way.
            int node = nodes[done] = random.Below((uint)(bits[done] >> 32), network.NodeCount);
            neighbours[done] = byWeight?.Draw(ref random, network.Offsets[node], network.Degree(node))
                ?? (network.Offsets[node] + random.Below((uint)bits[done], network.Degree(node)));
            done = byWeight is null ? DrawArcs(bits, nodes, neighbours, done + 1, count) : done + 1;
        }

        Gather(network.Targets, neighbours, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static unsafe void Gather(int[] values, int[] indices, int count)
    {
        fixed (int* from = values, first = indices)
        {
            for (int* at = first, end = first + count; at < end; at++)
            {
                *at = from[(uint)*at];
            }
        }
    }

    // Stops at a word that may need rejection, and returns its place. With no call inside, the loop stays in registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private unsafe int DrawArcs(ulong[] bits, int[] nodes, int[] arcs, nint at, nint count)
    {
        uint nodeCount = (uint)network.NodeCount;
        fixed (ulong* words = bits)
        {
            fixed (int* offsets = network.Offsets, targets = network.Targets, node = nodes, arc = arcs)
            {
                for (; at < count; at++)
                {
                    ulong word = words[at], scaled = (word >> 32) * nodeCount, chosen = scaled >> 32;
                    uint start = (uint)offsets[chosen], degree = (uint)offsets[chosen + 1] - start;
                    ulong within = (ulong)(uint)word * degree, found = start + (within >> 32);
                    if ((uint)scaled < nodeCount || (uint)within < degree)
                    {
                        break;
                    }

                    node[at] = (int)chosen;
                    arc[at] = (int)found;
                    Unchecked.Prefetch(targets + found);
                }
            }
        }

        return (int)at;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawLinks(ulong[] bits, int[] copiers, int[] sources, int count, ref RandomStream random)
    {
        (int[] ends, AliasTable? weights) = (linkEnds, byWeight);
        for (int i = 0; i < count; i++)
        {
            ends.Prefetch(copiers.At(i) = weights?.Draw(ref random) ?? random.Below((uint)bits.At(i), ends.Length));
        }

        for (int i = 0; i < count; i++)
        {
            int end = copiers.At(i);
            copiers.At(i) = ends.At(end);
            sources.At(i) = ends.At(end ^ 1);
        }
    }
}
