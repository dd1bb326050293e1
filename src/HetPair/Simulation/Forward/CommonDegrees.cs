using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation.Voter;

namespace HetPair.Simulation.Forward;

/// <summary>
/// Does the work of <see cref="RowBlocks"/> for the commonest degrees of a <see cref="SortedNetwork"/>, from tables
/// that fit in registers. Only AVX-512 can search those.
/// </summary>
internal sealed class CommonDegrees
{
    /// <summary>The nodes that are drawn for at once.</summary>
    public const int Width = 16;

    // For each of some consecutive degrees: its first node, the degree, and the origin of its rows. The first and the
    // last entry stand for all other nodes, with the degree 0.
    private readonly int[] firsts = new int[2 * Width],
        degrees = new int[2 * Width],
        origins = new int[2 * Width];

    public CommonDegrees(DegreeLaw law, int[] offsets)
    {
        int listed = Math.Min(firsts.Length - 2, law.Degrees.Count);
        int lowest = Enumerable
            .Range(0, law.Degrees.Count - listed + 1)
            .MaxBy(c => law.Shares.Skip(c).Take(listed).Sum());
        int SizeOf(int c) => (int)Math.Round(law.Shares[c] * law.NodeCount);
        int node = Enumerable.Range(0, lowest).Sum(SizeOf);
        for (int entry = 1; entry < firsts.Length; entry++)
        {
            firsts[entry] = node;
            if (entry <= listed)
            {
                degrees[entry] = offsets[node + 1] - offsets[node];
                origins[entry] = RowBlocks.Block.Of(node, offsets[node], degrees[entry]).Origin;
                node += SizeOf(lowest + entry - 1);
            }
        }
    }

    /// <summary>
    /// Draws an arc of each node, and marks those whose degree is not in the tables or whose bits may have to be
    /// rejected.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void DrawInDoubt(Span<int> nodes, Span<ulong> words, Span<int> arcs, Span<ushort> doubts)
    {
        (Table first, Table degree, Table origin) = (new(firsts), new(degrees), new(origins));
        Vector512<uint> upperHalves = (Vector512<uint>.Indices * 2) + Vector512<uint>.One;
        Vector512<uint> interleaved = Vector512.Create(1u, 17, 3, 19, 5, 21, 7, 23, 9, 25, 11, 27, 13, 29, 15, 31);
        for (int at = 0; at < nodes.Length; at += Width)
        {
            Vector512<int> node = Vector512.LoadUnsafe(ref nodes.At(at));
            Vector512<int> entry = first.Search(node);
            Vector512<uint> size = degree[entry].AsUInt32(),
                bits = Avx512F.PermuteVar16x32x2(
                    Vector512.LoadUnsafe(ref words.At(at)).AsUInt32(),
                    upperHalves,
                    Vector512.LoadUnsafe(ref words.At(at + 8)).AsUInt32()
                );
            Vector512<ulong> even = Avx512F.Multiply(bits, size);
            Vector512<ulong> odd = Avx512F.Multiply(
                (bits.AsUInt64() >>> 32).AsUInt32(),
                (size.AsUInt64() >>> 32).AsUInt32()
            );
            Vector512<uint> within = Avx512F.PermuteVar16x32x2(even.AsUInt32(), interleaved, odd.AsUInt32());
            (origin[entry] + (node * size.AsInt32()) + within.AsInt32()).StoreUnsafe(ref arcs.At(at));
            doubts.At(at / Width) = (ushort)Vector512.LessThanOrEqual(bits * size, size).ExtractMostSignificantBits();
        }
    }

    /// <summary>Thirty-two numbers in two registers.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Table(int[] numbers)
    {
        private readonly Vector512<int> low = Vector512.Create(numbers),
            high = Vector512.Create(numbers, Width);

        public Vector512<int> this[Vector512<int> places]
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => Avx512F.PermuteVar16x32x2(low, places, high);
        }

        /// <summary>For rising numbers: the last place whose number is at most each value.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<int> Search(Vector512<int> values) =>
            Step(Step(Step(Step(Step(Vector512<int>.Zero, 16, values), 8, values), 4, values), 2, values), 1, values);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Vector512<int> Step(Vector512<int> places, int step, Vector512<int> values)
        {
            Vector512<int> further = places + Vector512.Create(step);
            return Vector512.ConditionalSelect(Vector512.LessThanOrEqual(this[further], values), further, places);
        }
    }
}
