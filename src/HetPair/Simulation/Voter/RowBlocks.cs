using System.Runtime.CompilerServices;
using HetPair.Numerics;
using HetPair.Numerics.Vectors;

namespace HetPair.Simulation.Voter;

/// <summary>
/// Finds the rows of nodes that are numbered by degree, from a table small enough to stay in cache. It has an entry
/// for each block of 2^<paramref name="shift"/> nodes, whose rows are equally long and follow one another.
/// </summary>
internal sealed class RowBlocks(RowBlocks.Block[] blocks, int shift)
{
    /// <summary>The most nodes that one <see cref="DrawInDoubt"/> takes: one for each bit of its answer.</summary>
    public const int MostDrawn = 64;

    public int Shift => shift;

    public Span<Block> Blocks => blocks;

    public Block this[int node]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => blocks.At(node >> shift);
    }

    /// <summary>
    /// Draws a place in each node's row, from the upper half of its word. Returns a bit for each node that needs an
    /// exact draw instead, since its bits may have to be rejected or its block has the degree 0.
    /// </summary>
    /// <remarks>Works in vectors, so the arrays must reach a multiple of 16, and hold nodes that far.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong DrawInDoubt(ref int nodes, ref ulong words, ref int places, int count)
    {
        ulong doubts = VectorWidth.Bits switch
        {
            512 => DrawInDoubt<Words512>(ref nodes, ref words, ref places, (uint)count),
            256 => DrawInDoubt<Words256>(ref nodes, ref words, ref places, (uint)count),
            _ => DrawInDoubt<Words128>(ref nodes, ref words, ref places, (uint)count),
        };
        return doubts & (ulong.MaxValue >> (MostDrawn - count));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private ulong DrawInDoubt<T>(ref int nodes, ref ulong words, ref int places, nuint count)
        where T : struct, IWords<T>
    {
        ref ulong table = ref Unsafe.As<Block, ulong>(ref blocks.At(0));
        (int bits, ulong doubts) = (shift, 0);

        // Going backwards leaves the first node's bit lowest.
        for (nuint at = (count + (2 * T.Count) - 1) & ~((2 * T.Count) - 1); at != 0; )
        {
            at -= 2 * T.Count;
            T early,
                late;
            if (bits == 0)
            {
                // A constant lets the compiler drop the shifts.
                early = T.Gather(ref table, ref nodes, at, 0);
                late = T.Gather(ref table, ref nodes, at + T.Count, 0);
            }
            else
            {
                early = T.Gather(ref table, ref nodes, at, bits);
                late = T.Gather(ref table, ref nodes, at + T.Count, bits);
            }

            T earlyProducts = T.MultiplyWide(T.Load(ref words, at) >>> 32, early >>> 32),
                lateProducts = T.MultiplyWide(T.Load(ref words, at + T.Count) >>> 32, late >>> 32);
            T degrees = T.HighHalves(early, late),
                fromOrigins = T.LowHalves(early + (earlyProducts >>> 32), late + (lateProducts >>> 32));
            T.AddHalves(fromOrigins, T.MultiplyHalves(T.LoadHalves(ref nodes, at), degrees))
                .StoreHalves(ref places, at);
            doubts = (doubts << (int)(2 * T.Count)) | T.HalvesAtMost(T.LowHalves(earlyProducts, lateProducts), degrees);
        }

        return doubts;
    }

    /// <summary>
    /// An origin may have wrapped around, and then wraps back. Read as one word, a block has it in the lower half.
    /// </summary>
    internal readonly record struct Block(int Origin, int Degree)
    {
        /// <summary>The block in which this node's row begins at this place.</summary>
        public static Block Of(int node, int start, int degree) => new(unchecked(start - (node * degree)), degree);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int RowOf(int node) => unchecked(Origin + (node * Degree));
    }
}
