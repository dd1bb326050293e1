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
        if (rule == CopyingRule.Link)
        {
            linkEnds = [.. network.Links().SelectMany(link => new[] { link.From, link.To })];
        }

        byWeight = network.LinkWeights is not { } weights ? null
            : rule == CopyingRule.Link ? new AliasTable([.. network.Links().SelectMany(link => new[] { link.Weight, link.Weight })])
            : new AliasTable(weights, network.Offsets);
    }

    public void Draw(int[] copiers, int[] sources, int count, ref RandomStream random)
    {
        if (rule == CopyingRule.Link)
        {
            DrawLinks(copiers, sources, count, ref random);
        }
        else if (rule == CopyingRule.Direct)
        {
            DrawNeighbours(copiers, sources, count, ref random);
        }
        else
        {
            DrawNeighbours(nodes: sources, neighbours: copiers, count, ref random);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawNeighbours(int[] nodes, int[] neighbours, int count, ref RandomStream stream)
    {
        (int[] offsets, int[] targets, int nodeCount) = (network.Offsets, network.Targets, network.NodeCount);
        RandomStream random = stream;
        for (int i = 0; i < count; i++)
        {
            ulong bits = random.NextBits();
            neighbours.At(i) = (int)bits;
            offsets.Prefetch(nodes.At(i) = random.Below((uint)(bits >> 32), nodeCount));
        }

        if (byWeight is null)
        {
            for (int i = 0; i < count; i++)
            {
                int start = offsets.At(nodes.At(i));
                targets.Prefetch(neighbours.At(i) = start + random.Below((uint)neighbours.At(i), offsets.At(nodes.At(i) + 1) - start));
            }
        }

        stream = random;
        for (int i = 0; byWeight is not null && i < count; i++)
        {
            neighbours[i] = byWeight.Draw(ref stream, offsets[nodes[i]], network.Degree(nodes[i]));
        }

        for (int i = 0; i < count; i++)
        {
            neighbours.At(i) = targets.At(neighbours.At(i));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawLinks(int[] copiers, int[] sources, int count, ref RandomStream stream)
    {
        int[] ends = linkEnds;
        RandomStream random = stream;
        for (int i = 0; byWeight is null && i < count; i++)
        {
            ends.Prefetch(copiers.At(i) = random.NextBelow(ends.Length));
        }

        stream = random;
        for (int i = 0; i < count; i++)
        {
            int end = byWeight?.Draw(ref stream) ?? copiers.At(i);
            (copiers.At(i), sources.At(i)) = (ends.At(end), ends.At(end ^ 1));
        }
    }
}
