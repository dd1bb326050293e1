namespace HetPair.Numerics.Laplacians;

/// <summary>Consecutive columns of a factor that share their rows, stored as one dense block.</summary>
/// <param name="Width">The number of columns.</param>
/// <param name="Rows">Places in the elimination order, rising: the columns' own, then their later neighbours'.</param>
/// <param name="Values">
/// Column after column. Below the diagonal stands the fraction of the column's conductance that leads to each row.
/// </param>
internal readonly record struct Supernode(int Width, int[] Rows, double[] Values)
{
    /// <summary>The place of the first column.</summary>
    public int First => Rows[0];

    public Span<double> Column(int column) => Values.AsSpan(column * Rows.Length, Rows.Length);
}
