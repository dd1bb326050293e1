using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using HetPair.Networks;
using HetPair.Numerics;

namespace HetPair.Simulation.Forward;

/// <summary>
/// A network renumbered by degree. The short rows, which most updates need, then lie together, and a row's start follows
/// from a table of blocks that stays in cache.
/// </summary>
internal sealed class SortedNetwork
{
    private const int MostBlocks = 1 << 14;
    private readonly int blockShift;

    // The low half holds the origin of a block's rows, and the high half their degree, or 0 if it varies.
    private readonly ulong[] blocks;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SortedNetwork(Network network)
    {
        int[] nodes = [.. Enumerable.Range(0, network.NodeCount).GroupBy(network.Degree).OrderBy(like => like.Key).SelectMany(like => like)];
        (int[] ranks, int[] offsets) = (new int[nodes.Length], new int[nodes.Length + 1]);
        for (int rank = 0; rank < nodes.Length; rank++)
        {
            (ranks[nodes[rank]], offsets[rank + 1]) = (rank, offsets[rank] + network.Degree(nodes[rank]));
        }

        int[] targets = HugePages.NewArray<int>(network.Targets.Length);
        double[]? weights = network.IsWeighted ? new double[targets.Length] : null;
        for (int node = 0; node < nodes.Length; node++)
        {
            for (int arc = network.Offsets[node], to = offsets[ranks[node]]; arc < network.Offsets[node + 1]; arc++, to++)
            {
                targets[to] = ranks[network.Targets[arc]];
                weights?[to] = network.LinkWeights![arc];
            }
        }

        (Ranks, Offsets, Targets, Weights) = (ranks, offsets, targets, weights);
        blockShift = BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)(((nodes.Length - 1) / MostBlocks) + 1)));
        blocks = new ulong[((nodes.Length - 1) >> blockShift) + 1];
        for (int block = 0; block < blocks.Length; block++)
        {
            int first = block << blockShift, last = Math.Min(nodes.Length, first + (1 << blockShift)) - 1;
            int degree = Degree(first) == Degree(last) ? Degree(first) : 0;
            blocks[block] = unchecked((uint)(offsets[first] - (first * degree))) | ((ulong)degree << 32);
        }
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

    /// <summary>Draws an arc of each node, from the upper half of its word, and overwrites the scratch space.</summary>
    /// <remarks>Works in eights, so all spans must reach a multiple of eight.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DrawArcs(Span<int> nodes, Span<ulong> words, Span<int> arcs, Span<ulong> scratch, ref RandomStream random)
    {
        FindBlocks(nodes, scratch);
        for (int first = 0; first < nodes.Length; first += 64)
        {
            ulong doubts = DrawInDoubt(first, Math.Min(first + 64, nodes.Length), nodes, words, arcs, scratch);
            for (; doubts != 0; doubts &= doubts - 1)
            {
                int at = first + BitOperations.TrailingZeroCount(doubts);
                arcs[at] = Offsets[nodes[at]] + random.Below((uint)(words[at] >> 32), Degree(nodes[at]));
            }
        }
    }

    // Marks the nodes that lie in a mixed block, or whose bits may have to be rejected.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong DrawInDoubt(int first, int end, Span<int> nodes, Span<ulong> words, Span<int> arcs, Span<ulong> blocks)
    {
        ulong doubts = 0;
        for (int at = first; at < end; at += 8)
        {
            Vector512<ulong> rows = Vector512.LoadUnsafe(ref blocks.At(at)), degrees = rows >>> 32;
            Vector512<ulong> products = (Vector512.LoadUnsafe(ref words.At(at)) >>> 32) * degrees;
            Vector256<int> starts = Vector256.LoadUnsafe(ref nodes.At(at)) * Variates.LowHalves(degrees);
            (starts + Variates.LowHalves(rows + (products >>> 32))).StoreUnsafe(ref arcs.At(at));
            doubts |= Vector512.LessThanOrEqual(products << 32 >>> 32, degrees).ExtractMostSignificantBits() << (at - first);
        }

        return doubts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FindBlocks(Span<int> nodes, Span<ulong> found)
    {
        Span<ulong> blocks = this.blocks;
        int shift = blockShift;
        for (nuint at = 0; at < (uint)nodes.Length; at += 4)
        {
            found.At(at) = blocks.At(nodes.At(at) >>> shift);
            found.At(at + 1) = blocks.At(nodes.At(at + 1) >>> shift);
            found.At(at + 2) = blocks.At(nodes.At(at + 2) >>> shift);
            found.At(at + 3) = blocks.At(nodes.At(at + 3) >>> shift);
        }
    }
}
