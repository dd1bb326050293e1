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

    /// <summary>The text encoding, such as <c>windows-1251</c>, of a file without a byte-order mark.</summary>
    public string? Encoding { get; init; }

    /// <summary>The member of an archive, or the sheet of a workbook.</summary>
    public string? Entry { get; init; }

    /// <summary>The number of nodes, N, for a table of degrees.</summary>
    public long? Nodes { get; init; }

    internal CancellationToken Cancellation { get; init; }
}
