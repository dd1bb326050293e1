namespace HetPair.Networks.Formats;

/// <summary>The sizes past which a file is refused.</summary>
internal static class Limits
{
    /// <summary>Bytes after unpacking, over all members of an archive.</summary>
    public const int Bytes = 2_000_000_000;

    /// <summary>Nodes that a header may declare.</summary>
    public const int Nodes = 100_000_000;

    /// <summary>Nodes that a header may declare in a file of fewer bytes than that.</summary>
    public const int UnlistedNodes = 10_000_000;

    /// <summary>Links that a DOT file of fewer bytes than that may imply by linking subgraphs.</summary>
    public const int ImpliedLinks = 10_000_000;

    /// <summary>Levels of nesting in JSON, XML, GML, DOT and MATLAB structs.</summary>
    public const int Depth = 64;

    /// <summary>Layers of compression and archives.</summary>
    public const int Layers = 4;

    public const int Members = 10_000;

    /// <summary>Rows times columns of one sheet or Parquet file, empty cells included.</summary>
    public const int SheetCells = 200_000_000;

    /// <summary>Cells in one row.</summary>
    public const int Cells = 5_000_000;
}
