namespace HetPair.Networks.Formats.Arrays;

/// <summary>
/// Puts together the sparse matrices of a .npz file. SciPy saves the parts as <c>shape</c>, <c>data</c> and so on, and
/// published data sets put a prefix before those names, as in <c>adj_shape</c>.
/// </summary>
internal static class SciPyMatrices
{
    private static readonly string[] Parts =
    [
        "shape",
        "format",
        "data",
        "indptr",
        "indices",
        "row",
        "col",
        "coords",
        "offsets",
        "_is_array",
    ];

    /// <summary>The sparse matrices, and the arrays that are no part of one.</summary>
    public static List<Variable> Assemble(Dictionary<string, DenseArray> arrays)
    {
        List<Variable> matrices = [];
        foreach (
            DenseArray shape in arrays
                .Values.Where(array => array.Count == 2 && array.Name.EndsWith("shape", StringComparison.Ordinal))
                .ToArray()
        )
        {
            string prefix = shape.Name[..^"shape".Length];
            if (Entries(part => arrays.GetValueOrDefault(prefix + part), shape) is { } entries)
            {
                string name = prefix.Length == 0 ? "matrix" : prefix.TrimEnd('_', '.');
                matrices.Add(new SparseMatrix(name, [shape.Whole(0), shape.Whole(1)], entries));
                Array.ForEach(Parts, part => arrays.Remove(prefix + part));
            }
        }

        return [.. matrices, .. arrays.Values];
    }

    private static IEnumerable<(long, long, double)>? Entries(Func<string, DenseArray?> part, DenseArray shape)
    {
        DenseArray? data = part("data");
        if (part("indptr") is { } starts && part("indices") is { } indices)
        {
            return data is { Shape.Length: 3 }
                ? Blocks(starts, indices, data)
                : SparseMatrix.Compressed(starts, indices, data, byRow: part("format")?.Text(0) != "csc");
        }

        if (part("row") is { } rows && part("col") is { } columns)
        {
            return Range(rows.Count)
                .Select(entry => (rows.Whole(entry), columns.Whole(entry), data?.Number(entry) ?? 1));
        }

        if (part("coords") is { Shape: [2, var count] } places)
        {
            return Range(count)
                .Select(entry =>
                    (places.Whole(places.At(0, entry)), places.Whole(places.At(1, entry)), data?.Number(entry) ?? 1)
                );
        }

        return part("offsets") is { } offsets && data is { Shape.Length: 2 } ? Diagonals(offsets, data, shape) : null;
    }

    private static IEnumerable<(long, long, double)> Blocks(DenseArray starts, DenseArray indices, DenseArray data)
    {
        (long height, long width, long entry) = (data.Shape[1], data.Shape[2], 0);
        foreach ((long row, long column, _) in SparseMatrix.Compressed(starts, indices, values: null, byRow: true))
        {
            for (long cell = 0; cell < height * width; cell++)
            {
                yield return (
                    (row * height) + (cell / width),
                    (column * width) + (cell % width),
                    data.IsColumnMajor ? throw new InvalidDataException() : data.Number(entry++)
                );
            }
        }
    }

    private static IEnumerable<(long, long, double)> Diagonals(DenseArray offsets, DenseArray data, DenseArray shape) =>
        from diagonal in Range(offsets.Count)
        let offset = offsets.Whole(diagonal)
        from column in Range(data.Shape[1])
        let value = data.Number(data.At(diagonal, column))
        where column >= offset && column - offset < shape.Whole(0) && column < shape.Whole(1)
        select (column - offset, (long)column, value);

    private static IEnumerable<int> Range(long count) => Enumerable.Range(0, checked((int)count));
}
