using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace HetPair.Numerics;

/// <summary>
/// Whole numbers, three to a word where their bound allows and otherwise two. Random reads of a smaller table miss the
/// caches less often, and no number lies across two cache lines.
/// </summary>
internal sealed class PackedInts
{
    private readonly ulong[] words;

    // An index times the scale is the number of its word, with 33 binary places. The first two of those read 0, 1 or 2
    // for three to a word, and 0 or 2 for two, and count steps to the lowest bit.
    private readonly ulong scale;
    private readonly int step,
        mask;

    /// <summary>Zeros, to be replaced by numbers below <paramref name="bound"/>.</summary>
    public PackedInts(int length, int bound)
    {
        (scale, step, mask) = bound <= 1 << 21 ? (0xAAAAAAABUL, 21, (1 << 21) - 1) : (1UL << 32, 16, -1);
        words = HugePages.NewArray<ulong>((int)WordOf((uint)length * scale) + 1);
    }

    /// <summary>Fills places that are still zero, from <paramref name="start"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(int start, ReadOnlySpan<int> values)
    {
        foreach (int value in values)
        {
            ulong place = (uint)start++ * scale;
            words[WordOf(place)] |= (ulong)value << (StepsOf(place) * step);
        }
    }

    /// <inheritdoc cref="Unchecked.Prefetch{T}"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public unsafe void Prefetch(ReadOnlySpan<int> indices)
    {
        var first = (ulong*)Unsafe.AsPointer(ref words.At(0));
        ulong factor = scale;
        if (Sse.IsSupported)
        {
            bool once = Unchecked.PrefetchesForOneUse;
            foreach (int index in indices)
            {
                Unchecked.Prefetch(first + WordOf((uint)index * factor), once);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nuint WordOf(ulong place) => (nuint)(place >> 33);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int StepsOf(ulong place) => (int)(place >> 31) & 3;

    /// <summary>The table as a hot loop holds it.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal readonly ref struct Reader(PackedInts table)
    {
        private readonly ref ulong first = ref table.words.At(0);
        private readonly ulong scale = table.scale;
        private readonly int step = table.step,
            mask = table.mask;

        public int this[int index]
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get
            {
                ulong place = (uint)index * scale;
                return (int)(Unsafe.Add(ref first, WordOf(place)) >> (StepsOf(place) * step)) & mask;
            }
        }
    }
}
