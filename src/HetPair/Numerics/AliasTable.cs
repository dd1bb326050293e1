using System.Runtime.CompilerServices;

namespace HetPair.Numerics;

/// <summary>
/// Draws an index in proportion to its weight in constant time (Walker's method, built as Vose does).
/// One table can hold many rows, such as the links of every node, each drawn from on its own.
/// </summary>
internal sealed class AliasTable
{
    private readonly double[] keep;
    private readonly int[] alias;

    public AliasTable(ReadOnlySpan<double> weights)
        : this(weights, [0, weights.Length])
    {
    }

    /// <summary>Row r spans the indices <c>rowStarts[r]</c> to <c>rowStarts[r + 1] − 1</c>.</summary>
    public AliasTable(ReadOnlySpan<double> weights, ReadOnlySpan<int> rowStarts)
    {
        keep = weights.ToArray().OnHugePages();
        alias = Enumerable.Range(0, weights.Length).ToArray().OnHugePages();
        Stack<int> light = new(), heavy = new();
        for (int row = 0; row + 1 < rowStarts.Length; row++)
        {
            Balance(rowStarts[row], rowStarts[row + 1], light, heavy);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Draw(ref RandomStream random) => Draw(ref random, 0, keep.Length);

    /// <summary>Draws from the row that starts at <paramref name="start"/>. The index counts from the table's start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Draw(ref RandomStream random, int start, int length) => Resolve(start + random.NextBelow(length), ref random);

    /// <summary>Finishes a draw from an index that is uniform within its row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Resolve(int index, ref RandomStream random)
    {
        int other = alias[index];
        return other + ((index - other) * (random.NextDouble() < keep[index] ? 1 : 0));
    }

    public void Prefetch(int index)
    {
        keep.Prefetch(index);
        alias.Prefetch(index);
    }

    private void Balance(int start, int end, Stack<int> light, Stack<int> heavy)
    {
        double total = 0;
        for (int i = start; i < end; i++)
        {
            total += keep[i];
        }

        light.Clear();
        heavy.Clear();
        for (int i = start; i < end; i++)
        {
            keep[i] *= (end - start) / total;
            (keep[i] < 1 ? light : heavy).Push(i);
        }

        // An index that rounding leaves unpaired is its own alias, so it is always kept.
        while (light.Count > 0 && heavy.Count > 0)
        {
            int small = light.Pop(), large = heavy.Pop();
            alias[small] = large;
            keep[large] -= 1 - keep[small];
            (keep[large] < 1 ? light : heavy).Push(large);
        }
    }
}
