using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace HetPair.Numerics;

/// <summary>
/// Draws a value in proportion to its weight in constant time (Walker's method, built as Vose does).
/// One table can hold many rows, such as the links of every node, each drawn from on its own.
/// </summary>
internal sealed class AliasTable
{
    private const double TwoToThe64 = 18446744073709551616.0;
    private readonly long[] store;
    private readonly int offset,
        length;
    private readonly Stack<int> light = new(),
        heavy = new();

    /// <summary>An empty table, for <see cref="SetRow"/> to fill.</summary>
    public unsafe AliasTable(int length)
    {
        // A cell that straddled two cache lines would cost two misses, so a large table is pinned and aligned.
        store = HugePages.NewArray<long>(checked((2 * length) + 1));
        (this.length, offset) = (length, (int)((nuint)Unsafe.AsPointer(ref store[0]) / sizeof(long) % 2));
    }

    /// <summary>One row, whose values are the indices of the weights.</summary>
    public AliasTable(ReadOnlySpan<double> weights)
        : this(weights, [0, weights.Length]) { }

    /// <summary>
    /// Row r spans the indices <c>rowStarts[r]</c> to <c>rowStarts[r + 1] − 1</c>, which are its values.
    /// </summary>
    public AliasTable(ReadOnlySpan<double> weights, ReadOnlySpan<int> rowStarts)
        : this(weights.Length)
    {
        for (int row = 0; row + 1 < rowStarts.Length; row++)
        {
            (int start, int end) = (rowStarts[row], rowStarts[row + 1]);
            SetRow(start, weights[start..end].ToArray(), [.. Enumerable.Range(start, end - start)]);
        }
    }

    /// <summary>For a loop that makes the two halves of a draw apart.</summary>
    public Span<Cell> Cells => MemoryMarshal.CreateSpan(ref Unsafe.As<long, Cell>(ref store.At(offset)), length);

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

        Span<Cell> cells = Cells;
        light.Clear();
        heavy.Clear();
        for (int i = 0; i < weights.Length; i++)
        {
            // A cell that rounding leaves unpaired keeps this: its own value either way.
            cells[start + i] = new Cell(0, values[i], values[i]);
            weights[i] *= weights.Length / total;
            (weights[i] < 1 ? light : heavy).Push(i);
        }

        while (light.Count > 0 && heavy.Count > 0)
        {
            int small = light.Pop(),
                large = heavy.Pop();
            cells[start + small] = new Cell((ulong)(weights[small] * TwoToThe64), values[small], values[large]);
            weights[large] -= 1 - weights[small];
            (weights[large] < 1 ? light : heavy).Push(large);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Draw(ref RandomStream random) => Cells.At(random.NextBelow(length)).Pick(random.NextBits());

    /// <summary>Draws from one row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Draw(ulong word, int start, int length) => Cells.At(start + Split(ref word, length)).Pick(word);

    /// <summary>
    /// Picks a cell of a row, and leaves the rest of the word to pick its side. Each chance is then right to within
    /// 2⁻⁶⁴ a cell, which is finer than the rounding of the weights.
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

    /// <summary>Two values, and the chance of the first, times 2⁶⁴.</summary>
    internal readonly struct Cell(ulong keep, int value, int alias)
    {
        private readonly ulong keep = keep;
        private readonly long values = (uint)value | ((long)alias << 32);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Pick(ulong side) => (int)(values >> ((side < keep ? 0 : 1) << 5));
    }
}
