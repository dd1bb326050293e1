using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation.Voter;

namespace HetPair.Simulation.Forward;

/// <summary>
/// A network renumbered by degree. The short rows, which most updates need, then lie together, and the start of
/// most rows follows from a small table.
/// </summary>
internal sealed class SortedNetwork
{
    /// <summary>The nodes that are drawn for at once.</summary>
    public const int Width = CommonDegrees.Width;

    /// <summary>The most nodes that one <see cref="DrawArcs"/> takes.</summary>
    public const int MostDrawn = 512;

    // With more blocks the table would crowd the cache, and with fewer, more of them would hold several degrees.
    // A small network affords a block for each node.
    private const int BlockBits = 10,
        MostNodesUnblocked = 1 << 14;
    private readonly RowBlocks blocks;
    private readonly CommonDegrees common;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SortedNetwork(Network network)
    {
        int[] nodes =
        [
            .. Enumerable
                .Range(0, network.NodeCount)
                .GroupBy(network.Degree)
                .OrderBy(like => like.Key)
                .SelectMany(like => like),
        ];
        (int[] ranks, int[] offsets) = (new int[nodes.Length], new int[nodes.Length + 1]);
        for (int rank = 0; rank < nodes.Length; rank++)
        {
            (ranks[nodes[rank]], offsets[rank + 1]) = (rank, offsets[rank] + network.Degree(nodes[rank]));
        }

        int[] targets = HugePages.NewArray<int>(network.Targets.Length);
        double[]? weights = network.IsWeighted ? new double[targets.Length] : null;
        for (int node = 0; node < nodes.Length; node++)
        {
            for (
                int arc = network.Offsets[node], to = offsets[ranks[node]];
                arc < network.Offsets[node + 1];
                arc++, to++
            )
            {
                targets[to] = ranks[network.Targets[arc]];
                weights?[to] = network.LinkWeights![arc];
            }
        }

        (Ranks, Offsets, Targets, Weights) = (ranks, offsets, targets, weights);
        (blocks, common) = (FindBlocks(), new CommonDegrees(network.DegreeLaw(), offsets));
    }

    /// <summary>The new number of each node.</summary>
    public int[] Ranks { get; }

    /// <inheritdoc cref="Network.Offsets"/>
    public int[] Offsets { get; }

    /// <inheritdoc cref="Network.Targets"/>
    public int[] Targets { get; }

    /// <inheritdoc cref="Network.LinkWeights"/>
    public double[]? Weights { get; }

    public int Degree(int rank) => Offsets[rank + 1] - Offsets[rank];

    /// <summary>
    /// Draws an arc of each node, from the upper half of its word. The nodes are a multiple of <see cref="Width"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DrawArcs(Span<int> nodes, Span<ulong> words, Span<int> arcs, ref RandomStream random)
    {
        const int Group = RowBlocks.MostDrawn;
        Span<ulong> doubts = stackalloc ulong[MostDrawn / Group];
        if (Avx512F.IsSupported)
        {
            common.DrawInDoubt(nodes, words, arcs, MemoryMarshal.Cast<ulong, ushort>(doubts));
        }
        else
        {
            for (int at = 0; at < nodes.Length; at += Group)
            {
                doubts[at / Group] = blocks.DrawInDoubt(
                    ref nodes.At(at),
                    ref words.At(at),
                    ref arcs.At(at),
                    Math.Min(Group, nodes.Length - at)
                );
            }
        }

        for (int first = 0; first < nodes.Length; first += Group)
        {
            for (ulong left = doubts[first / Group]; left != 0; left &= left - 1)
            {
                int at = first + BitOperations.TrailingZeroCount(left),
                    node = nodes.At(at),
                    start = Offsets.At(node);
                arcs.At(at) = start + random.Below((uint)(words.At(at) >> 32), Offsets.At(node + 1) - start);
            }
        }
    }

    // A block that holds several degrees gets the degree 0.
    private RowBlocks FindBlocks()
    {
        int shift = Ranks.Length <= MostNodesUnblocked ? 0 : BitOperations.Log2((uint)Ranks.Length) - BlockBits;
        var found = new RowBlocks.Block[((Ranks.Length - 1) >> shift) + 1];
        for (int block = 0; block < found.Length; block++)
        {
            int first = block << shift,
                last = Math.Min(first + (1 << shift), Ranks.Length) - 1;
            found[block] = RowBlocks.Block.Of(first, Offsets[first], Degree(first) == Degree(last) ? Degree(first) : 0);
        }

        return new RowBlocks(found, shift);
    }
}
