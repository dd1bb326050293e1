using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace HetPair.Numerics;

/// <summary>
/// Draws a value in proportion to its weight in constant time (Walker's method, built as Vose does).
/// One table can hold many rows, such as the links of every node, each drawn from on its own.
/// </summary>
internal sealed class AliasTable
{
    private const double TwoToThe64 = 18446744073709551616.0;

    // A cell holds two values, and above them the leading bits of the probability of the first. The whole probability,
    // times 2⁶⁴, is kept apart and read only when those bits cannot decide, which halves the memory that draws range
    // over.
    private readonly ulong[] cells,
        chances;
    private readonly int valueBits;

    // The light cells of the row in hand from its start, and the heavy ones from its end.
    private int[] unpaired = [];

    /// <summary>An empty table for values below <paramref name="bound"/>, for <see cref="SetRow"/> to fill.</summary>
    public AliasTable(int length, int bound) =>
        (cells, chances, valueBits) = (
            HugePages.NewArray<ulong>(length),
            new ulong[length],
            1 + BitOperations.Log2((uint)bound)
        );

    /// <summary>One row, whose values are the indices of the weights.</summary>
    public AliasTable(ReadOnlySpan<double> weights)
        : this(weights, [0, weights.Length]) { }

    /// <summary>
    /// Row r spans the indices <c>rowStarts[r]</c> to <c>rowStarts[r + 1] − 1</c>, which are its values.
    /// </summary>
    public AliasTable(ReadOnlySpan<double> weights, ReadOnlySpan<int> rowStarts)
        : this(weights.Length, weights.Length)
    {
        for (int row = 0; row + 1 < rowStarts.Length; row++)
        {
            (int start, int end) = (rowStarts[row], rowStarts[row + 1]);
            SetRow(start, weights[start..end].ToArray(), [.. Enumerable.Range(start, end - start)]);
        }
    }

    /// <summary>
    /// Picks a cell of a row, and leaves the rest of the word to pick its side. Each probability is then right to
    /// within 2⁻⁶⁴ a cell, which is finer than the rounding of the weights.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Split(ref ulong word, int length)
    {
        ulong cell = Bmi2.X64.IsSupported
            ? Bmi2.X64.MultiplyNoFlags(word, (uint)length)
            : Math.BigMul(word, (uint)length, out _);
        word *= (uint)length;
        return (int)cell;
    }

    /// <summary>
    /// Fills the row that begins at <paramref name="start"/>, and overwrites the weights in doing so.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetRow(int start, Span<double> weights, ReadOnlySpan<int> values)
    {
        double total = 0;
        foreach (double weight in weights)
        {
            total += weight;
        }

        if (unpaired.Length < weights.Length)
        {
            unpaired = new int[weights.Length];
        }

        (int light, int heavy) = (0, weights.Length);
        for (int i = 0; i < weights.Length; i++)
        {
            // A cell that rounding leaves unpaired keeps this: its own value either way.
            Set(start + i, 0, values[i], values[i]);
            weights[i] *= weights.Length / total;
            int isLight = weights[i] < 1 ? 1 : 0;
            unpaired[light] = unpaired[heavy - 1] = i;
            (light, heavy) = (light + isLight, heavy - 1 + isLight);
        }

        while (light > 0 && heavy < weights.Length)
        {
            int small = unpaired[light - 1],
                large = unpaired[heavy];
            Set(start + small, (ulong)(weights[small] * TwoToThe64), values[small], values[large]);
            weights[large] -= 1 - weights[small];
            int isLight = weights[large] < 1 ? 1 : 0;
            unpaired[light - 1] = large;
            (light, heavy) = (light - 1 + isLight, heavy + isLight);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Draw(ref RandomStream random) => Pick(random.NextBelow(cells.Length), random.NextBits());

    /// <summary>Draws from one row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Draw(ulong word, int start, int length) => Pick(start + Split(ref word, length), word);

    /// <summary>Replaces each cell by the value that it gives for its random word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PickAll(ref int picks, ref ulong sides, nuint count)
    {
        ref ulong first = ref cells.At(0);
        int bits = valueBits;
        for (nuint at = 0; at < count; at++)
        {
            Unsafe.Add(ref picks, at) = Pick(ref first, bits, Unsafe.Add(ref picks, at), Unsafe.Add(ref sides, at));
        }
    }

    /// <summary>Asks for cells ahead of <see cref="PickAll"/>.</summary>
    public void Prefetch(ReadOnlySpan<int> indices) => Unchecked.Prefetch(ref cells[0], indices);

    // The value that a cell gives for a random word.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Pick(int cell, ulong side) => Pick(ref cells.At(0), valueBits, cell, side);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Pick(ref ulong first, int bits, int cell, ulong side)
    {
        ulong packed = Unsafe.Add(ref first, (uint)cell),
            chance = (packed ^ side) >> (2 * bits) != 0 ? packed : chances.At(cell);
        return (int)((packed >> (bits & -(side < chance ? 0 : 1))) & ((1UL << bits) - 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Set(int cell, ulong chance, int value, int alias)
    {
        chances[cell] = chance;
        cells[cell] = (chance >> (2 * valueBits) << (2 * valueBits)) | ((ulong)alias << valueBits) | (uint)value;
    }
}
