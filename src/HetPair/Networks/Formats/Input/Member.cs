namespace HetPair.Networks.Formats.Input;

/// <summary>A file in an archive or a sheet in a workbook. The path is empty for a file on its own.</summary>
internal sealed record Member(string Path, ArraySegment<byte> Content, bool IsSheet = false, bool HasHeader = false);
