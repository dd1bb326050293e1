namespace HetPair.Networks.Formats;

/// <summary>What a file says about the direction of a link.</summary>
internal enum Direction
{
    /// <summary>Nothing. With <c>--directed</c>, the link runs from its first end to its second.</summary>
    Unstated,
    OneWay,
    BothWays,
}

internal static class Directions
{
    /// <summary>Reads the words and truth values with which formats answer whether a link is directed.</summary>
    public static Direction? Parse(string? word) =>
        word?.Trim().ToLowerInvariant() switch
        {
            "directed" or "true" or "1" => Direction.OneWay,
            "undirected" or "mutual" or "false" or "0" => Direction.BothWays,
            _ => null,
        };
}
