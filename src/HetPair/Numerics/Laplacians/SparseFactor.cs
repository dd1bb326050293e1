using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace HetPair.Numerics.Laplacians;

/// <summary>
/// Gaussian elimination of a Laplacian, by supernodes and looking left. Removing node j adds c_ij c_jk / Σ_l c_jl to
/// the conductance between each two of its neighbours. Nothing is subtracted, so no weak link is lost to rounding.
/// </summary>
internal sealed class SparseFactor
{
    private const int None = -1;

    // Each finished supernode waits in a linked list at the next supernode that it adds to, with the row at which.
    private readonly int[] firstWaiting;
    private readonly int[] nextWaiting;
    private readonly int[] nextRow;
    private readonly int[] localRows;
    private readonly List<int> rows = [];
    private readonly MatrixProduct product;
    private double[] scaled = [];
    private double[] update = [];

    public SparseFactor(Laplacian laplacian, EliminationOrder order, ParallelOptions parallel)
    {
        int count = laplacian.NodeCount;
        (Order, Places, Owners, Pivots) = (order, new int[count], new int[count], new double[order.Eliminated]);
        int[] starts = [0, .. order.GroupEnds, .. Enumerable.Range(order.Eliminated + 1, count - order.Eliminated)];
        Supernodes = new Supernode[starts.Length - 1];
        for (int index = 0; index < Supernodes.Length; index++)
        {
            for (int place = starts[index]; place < starts[index + 1]; place++)
            {
                (Places[order.Nodes[place]], Owners[place]) = (place, index);
            }
        }

        (firstWaiting, localRows) = ([.. Enumerable.Repeat(None, Supernodes.Length)], new int[count]);
        (nextWaiting, nextRow, product) = (new int[Supernodes.Length], new int[Supernodes.Length], new(parallel));
        for (int index = 0; index < Supernodes.Length; index++)
        {
            parallel.CancellationToken.ThrowIfCancellationRequested();
            Supernodes[index] = Assemble(laplacian, index, starts[index], starts[index + 1] - starts[index]);
            if (starts[index] < order.Eliminated)
            {
                Eliminate(Supernodes[index]);
                Wait(index, Supernodes[index].Width);
            }
        }
    }

    public EliminationOrder Order { get; }

    /// <summary>Each node's place in the order.</summary>
    public int[] Places { get; }

    /// <summary>The supernode of each place.</summary>
    public int[] Owners { get; }

    /// <summary>The eliminated groups, then one for each node of the core, which holds plain conductances.</summary>
    public Supernode[] Supernodes { get; }

    /// <summary>The total conductance of each eliminated place at its turn.</summary>
    public double[] Pivots { get; }

    /// <summary>The links of the core, between places counted from its first.</summary>
    public IEnumerable<(int From, int To, double Conductance)> CoreLinks()
    {
        foreach (Supernode node in Supernodes.Skip(Order.GroupEnds.Count))
        {
            for (int row = 1; row < node.Rows.Length; row++)
            {
                yield return (node.First - Order.Eliminated, node.Rows[row] - Order.Eliminated, node.Values[row]);
            }
        }
    }

    // The conductances from these columns to later places, once all earlier places are gone.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Supernode Assemble(Laplacian laplacian, int index, int first, int width)
    {
        FindRows(laplacian, index, first, width);
        var target = new Supernode(width, [.. rows], new double[width * rows.Count]);
        for (int row = 0; row < rows.Count; row++)
        {
            localRows[rows[row]] = row;
        }

        for (int column = 0; column < width; column++)
        {
            int node = Order.Nodes[first + column];
            for (int arc = laplacian.Offsets[node]; arc < laplacian.Offsets[node + 1]; arc++)
            {
                if (Places[laplacian.Targets[arc]] is int place && place > first + column)
                {
                    target.Column(column)[localRows[place]] += laplacian.Conductances[arc];
                }
            }
        }

        for (int source = firstWaiting[index], next; source != None; source = next)
        {
            next = nextWaiting[source];
            Wait(source, AddFill(Supernodes[source], nextRow[source], target));
        }

        return target;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindRows(Laplacian laplacian, int index, int first, int width)
    {
        void Include(int place)
        {
            if (place >= first && (localRows[place] >= rows.Count || rows[localRows[place]] != place))
            {
                localRows[place] = rows.Count;
                rows.Add(place);
            }
        }

        rows.Clear();
        for (int place = first; place < first + width; place++)
        {
            Include(place);
            foreach (int neighbour in laplacian.Neighbours(Order.Nodes[place]))
            {
                Include(Places[neighbour]);
            }
        }

        for (int source = firstWaiting[index]; source != None; source = nextWaiting[source])
        {
            foreach (int place in Supernodes[source].Rows.AsSpan(nextRow[source]))
            {
                Include(place);
            }
        }

        rows.Sort();
    }

    // Adds the conductances that the elimination of the source made. Returns the source's first row beyond the target.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int AddFill(Supernode source, int start, Supernode target)
    {
        ReadOnlySpan<int> places = source.Rows.AsSpan(start);
        int columns = 1;
        while (columns < places.Length && places[columns] < target.First + target.Width)
        {
            columns++;
        }

        MatrixProduct.Reserve(ref scaled, columns * source.Width);
        for (int column = 0; column < columns; column++)
        {
            for (int via = 0; via < source.Width; via++)
            {
                scaled[(column * source.Width) + via] = Pivots[source.First + via] * source.Column(via)[start + column];
            }
        }

        MatrixProduct.Reserve(ref update, columns * places.Length);
        product.Multiply(
            new(scaled, 0, source.Width),
            new(source.Values, start, source.Rows.Length),
            new(update, 0, places.Length),
            (columns, source.Width, places.Length)
        );
        for (int column = 0; column < columns; column++)
        {
            Span<double> values = target.Column(places[column] - target.First);
            for (int row = column + 1; row < places.Length; row++)
            {
                values[localRows[places[row]]] += update[(column * places.Length) + row];
            }
        }

        return start + columns;
    }

    private void Eliminate(Supernode node)
    {
        for (int column = 0; column < node.Width; column++)
        {
            Span<double> values = node.Column(column)[(column + 1)..];
            for (int via = 0; via < column; via++)
            {
                Span<double> earlier = node.Column(via)[column..];
                TensorPrimitives.MultiplyAdd(earlier[1..], Pivots[node.First + via] * earlier[0], values, values);
            }

            // A sum in order gives the same digits at every vector width.
            double pivot = 0;
            foreach (double conductance in values)
            {
                pivot += conductance;
            }

            TensorPrimitives.Divide(values, Pivots[node.First + column] = pivot, values);
        }
    }

    private void Wait(int source, int row)
    {
        if (row < Supernodes[source].Rows.Length)
        {
            int target = Owners[Supernodes[source].Rows[row]];
            (nextRow[source], nextWaiting[source], firstWaiting[target]) = (row, firstWaiting[target], source);
        }
    }
}
