using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace HetPair.Numerics.Laplacians;

/// <summary>
/// An inverse Z of a Laplacian on the entries of its factor alone, by Takahashi's recurrence. With l the fractions of
/// column j, Z_ij = Σ_k l_kj Z_ik, and Z_jj adds 1 / pivot. It starts from an inverse on the core.
/// </summary>
internal sealed class SelectedInverse
{
    private const int LeastDenseWidth = 8;

    private readonly SparseFactor factor;
    private readonly ParallelOptions parallel;
    private readonly MatrixProduct product;

    // Z has the layout of the supernodes' values, one after another.
    private readonly int[] starts;
    private readonly double[] entries;
    private readonly int[] positions;
    private double[] gathered = [];

    public SelectedInverse(SparseFactor factor, ParallelOptions parallel)
    {
        (this.factor, this.parallel, product) = (factor, parallel, new(parallel));
        starts = new int[factor.Supernodes.Length + 1];
        for (int index = 0; index < factor.Supernodes.Length; index++)
        {
            starts[index + 1] = checked(starts[index] + factor.Supernodes[index].Values.Length);
        }

        (entries, positions) = (new double[starts[^1]], new int[factor.Supernodes.Max(node => node.Rows.Length)]);
    }

    /// <summary>Z at an <see cref="IndexOf"/>, after <see cref="Extend"/>.</summary>
    public double this[int index] => entries[index];

    /// <summary>Where Z stands for two linked nodes, or for one node twice.</summary>
    public int IndexOf(int node, int other)
    {
        int column = Math.Min(factor.Places[node], factor.Places[other]),
            row = Math.Max(factor.Places[node], factor.Places[other]);
        Supernode owner = factor.Supernodes[factor.Owners[column]];
        return starts[factor.Owners[column]]
            + ((column - owner.First) * owner.Rows.Length)
            + owner.Rows.AsSpan().BinarySearch(row);
    }

    /// <summary>Computes Z everywhere from its values on the core.</summary>
    /// <param name="diagonal">Z_ii on the core.</param>
    /// <param name="resistances">Z_ii + Z_jj − 2 Z_ij for each of <see cref="SparseFactor.CoreLinks"/>.</param>
    public void Extend(double[] diagonal, double[] resistances)
    {
        int groups = factor.Order.GroupEnds.Count;
        for (int node = 0, link = 0; node < diagonal.Length; node++)
        {
            int[] rows = factor.Supernodes[groups + node].Rows;
            for (int row = 0; row < rows.Length; row++)
            {
                double resistance = row == 0 ? 0 : resistances[link++];
                entries[starts[groups + node] + row] =
                    (diagonal[node] + diagonal[rows[row] - factor.Order.Eliminated] - resistance) / 2;
            }
        }

        for (int index = groups - 1; index >= 0; index--)
        {
            parallel.CancellationToken.ThrowIfCancellationRequested();
            Invert(factor.Supernodes[index], starts[index]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Invert(Supernode node, int start)
    {
        (int width, int height) = (node.Width, node.Rows.Length);
        if (width < LeastDenseWidth)
        {
            MultiplyByRows(node, start);
        }
        else
        {
            MultiplyAsDense(node, start);
        }

        Span<double> Column(int column) => entries.AsSpan(start + (column * height), height);
        for (int column = width - 1; column >= 0; column--)
        {
            Span<double> fractions = node.Column(column),
                own = Column(column);
            for (int other = column + 1; other < width; other++)
            {
                TensorPrimitives.MultiplyAdd(Column(other)[width..], fractions[other], own[width..], own[width..]);
                own[other] = Column(other)[column] = EightLanes.Dot(
                    fractions[(column + 1)..],
                    Column(other)[(column + 1)..]
                );
            }

            own[column] =
                (1 / factor.Pivots[node.First + column])
                + EightLanes.Dot(fractions[(column + 1)..], own[(column + 1)..]);
        }
    }

    // Multiplies the fractions by Z among the later rows, reading each entry of Z once for both its places.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MultiplyByRows(Supernode node, int start)
    {
        int height = node.Rows.Length;
        entries.AsSpan(start, node.Values.Length).Clear();
        MatrixProduct.Reserve(ref gathered, height);
        for (int row = node.Width; row < height; row++)
        {
            Span<double> inverse = gathered.AsSpan(0, height - row);
            GatherRow(node, row, inverse);
            for (int column = 0; column < node.Width; column++)
            {
                Span<double> fractions = node.Column(column)[row..],
                    sums = entries.AsSpan(start + (column * height) + row, inverse.Length);
                sums[0] += EightLanes.Dot(fractions, inverse);
                TensorPrimitives.MultiplyAdd(inverse[1..], fractions[0], sums[1..], sums[1..]);
            }
        }
    }

    // The same as one dense product, which pays for the copy where there are many columns.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MultiplyAsDense(Supernode node, int start)
    {
        const int Band = 16;
        (int width, int height, int later) = (node.Width, node.Rows.Length, node.Rows.Length - node.Width);
        MatrixProduct.Reserve(ref gathered, checked(later * later));
        var dense = new MatrixView(gathered, 0, later);
        for (int first = 0; first < later; first += Band)
        {
            int end = Math.Min(first + Band, later);
            for (int row = first; row < end; row++)
            {
                GatherRow(node, width + row, gathered.AsSpan((row * later) + row, later - row));
            }

            for (int column = first; column < later; column++)
            {
                for (int row = first, last = Math.Min(end, column); row < last; row++)
                {
                    dense[column, row] = dense[row, column];
                }
            }
        }

        product.Multiply(
            new(node.Values, width, height),
            dense,
            new(entries, start + width, height),
            (width, later, later)
        );
    }

    // Copies Z between one row and those from it on. They form a clique of the factor, so every entry is there.
    // Rows must be asked for in order, since those of one owner share their positions.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GatherRow(Supernode node, int row, Span<double> result)
    {
        int index = factor.Owners[node.Rows[row]];
        Supernode owner = factor.Supernodes[index];
        Span<int> found = positions.AsSpan(row, result.Length);
        if (factor.Owners[node.Rows[row - 1]] != index)
        {
            Locate(node.Rows.AsSpan(row), owner.Rows, found);
        }

        ReadOnlySpan<double> column = entries.AsSpan(starts[index] + (found[0] * owner.Rows.Length), owner.Rows.Length);
        for (int at = 0; at < result.Length; at++)
        {
            result[at] = column[found[at]];
        }
    }

    // Finds a rising list within another.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Locate(ReadOnlySpan<int> wanted, ReadOnlySpan<int> among, Span<int> found)
    {
        const int LongestScan = 16;
        for (int next = 0, at = 0; next < wanted.Length; found[next++] = at++)
        {
            at += among.Length > LongestScan * wanted.Length ? among[at..].BinarySearch(wanted[next]) : 0;
            while (among[at] != wanted[next])
            {
                at++;
            }
        }
    }
}
