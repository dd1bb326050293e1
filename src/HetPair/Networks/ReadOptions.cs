namespace HetPair.Networks;

/// <summary>Settles what a file's content leaves open. A setting that has no effect on the file is an error.</summary>
public sealed record ReadOptions
{
    /// <summary>The format's name, such as <c>edge-list</c>, in place of detection.</summary>
    public string? Format { get; init; }

    /// <summary>The columns of the two ends and optionally the weight, by name or from 1, as in <c>2,3</c>.</summary>
    public string? Columns { get; init; }

    /// <summary>Whether to keep link weights. Every link must then have one, and none may be negative.</summary>
    public bool Weighted { get; init; }

    /// <summary>With <see cref="Weighted"/>, the name of the column or link attribute that holds the weight.</summary>
    public string? WeightName { get; init; }

    /// <summary>The text encoding, such as <c>windows-1251</c>, of a file without a byte-order mark.</summary>
    public string? Encoding { get; init; }

    /// <summary>The member of an archive, the sheet of a workbook, or the variable of a MATLAB or NumPy file.</summary>
    public string? Entry { get; init; }

    /// <summary>The number of nodes, N, for a table of degrees.</summary>
    public long? Nodes { get; init; }

    /// <summary>
    /// Whether to follow the direction of links: a link from a to b, or the entry in row a and column b of a matrix,
    /// lets a influence b. A link that the file calls undirected runs both ways.
    /// </summary>
    public bool Directed { get; init; }

    /// <summary>With <see cref="Directed"/>, turns every link round, as for a list of who follows whom.</summary>
    public bool Transpose { get; init; }

    /// <summary>The path of a table with a row for each node and a column for each of its attributes.</summary>
    public string? NodeTable { get; init; }

    internal CancellationToken Cancellation { get; init; }
}
