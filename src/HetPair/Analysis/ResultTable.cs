namespace HetPair.Analysis;

/// <summary>Rows of numbers under named columns. NaN is undefined.</summary>
public sealed class ResultTable
{
    internal ResultTable(IReadOnlyList<string> columns, IEnumerable<double[]> rows) =>
        (Columns, Rows) = (columns, [.. rows]);

    /// <summary>The names of the columns.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>The rows.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Rows { get; }

    /// <summary>The columns whose 0 and 1 are written as false and true.</summary>
    internal IReadOnlyList<string> Flags { get; init; } = [];

    /// <summary>
    /// How many leading columns say which row this is, and so are matched, not averaged, across networks.
    /// </summary>
    internal int Keys { get; init; } = 1;

    /// <summary>One column, or null if there is none of that name.</summary>
    public IReadOnlyList<double>? Column(string name) =>
        Columns.ToList().IndexOf(name) is >= 0 and int at ? [.. Rows.Select(row => row[at])] : null;
}
