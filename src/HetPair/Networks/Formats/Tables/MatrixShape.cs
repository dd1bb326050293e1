using HetPair.Text;

namespace HetPair.Networks.Formats.Tables;

/// <summary>Where a table has the labels of a matrix, and where its entries.</summary>
internal sealed class MatrixShape
{
    private readonly Table table;
    private readonly int margin;

    public MatrixShape(Table table)
    {
        this.table = table;
        string[]? header = table.Header;
        if (header is null && IsTopRow(table.Sample))
        {
            (header, HeaderRows) = (table.Sample[0], 1);
        }

        Body = table.Sample[HeaderRows..];
        margin = Body.Min(row => Array.FindIndex(row, cell => cell.Length > 0));
        int widest = Body.Max(row => row.Length) - margin;
        header = header?[Math.Min(margin, header.Length)..];

        // The corner above the row labels is empty, a word, or left out.
        bool noCorner = header is not null && header.Length == widest - 1;
        HasRowLabels =
            noCorner
            || header is ["", ..]
            || Body.Any(row => !IsEntry(row[margin]))
            || (
                header is not null
                && header.Length > 2
                && Body.Select(RowLabel).SequenceEqual(header.Skip(1).Take(Body.Count))
            );
        Columns = HasRowLabels && !noCorner && header is { Length: > 0 } ? header[1..] : header;
        FirstEntry = margin + (HasRowLabels ? 1 : 0);
        HasBlanks = Body.Any(row => Entries(row).Contains("")) || Body.Count(row => row.Length != table.Width) > 1;
        Width = Columns?.Length ?? ((HasBlanks ? margin + widest : table.Width) - FirstEntry);
        LabelsMatch =
            HasRowLabels
            && Columns is { Length: > 1 }
            && (Body.Count <= Width || !Body.Select(RowLabel).All(Cells.IsNumber))
            && (
                Body.Select(RowLabel).All(Columns.ToHashSet().Contains)
                || Body.Zip(Columns)
                    .Index()
                    .All(pair => IsSame(RowLabel(pair.Item.First), pair.Item.Second, pair.Index))
            );
    }

    /// <summary>1 if the table took the row of column labels for data.</summary>
    public int HeaderRows { get; }

    public List<string[]> Body { get; }

    public string[]? Columns { get; }

    public bool HasRowLabels { get; }

    public bool HasBlanks { get; }

    public bool LabelsMatch { get; }

    public int FirstEntry { get; }

    public int Width { get; }

    public static bool IsEntry(string cell) => !double.IsNaN(Value(cell)) || Cells.IsMissing(cell);

    public static bool IsZero(string cell) => Value(cell) == 0 || (double.IsNaN(Value(cell)) && IsEntry(cell));

    public static double Value(string cell) =>
        Cells.Number(cell) is not double.NaN and var value
            ? value
            : cell.ToUpperInvariant() switch
            {
                "" or "-" or "." or "FALSE" => 0,
                "TRUE" or "X" => 1,
                _ => double.NaN,
            };

    public string RowLabel(string[] row) => row[margin];

    public string[] Entries(string[] row) => row[FirstEntry..];

    public IEnumerable<string> RowLabels()
    {
        Rows rows = table.Open();
        for (int row = -HeaderRows; rows.Next(); row++)
        {
            if (row >= 0)
            {
                yield return HasRowLabels ? rows.Text(margin) : Numbers.Exact(row + 1);
            }
        }
    }

    private static bool IsSame(string row, string column, int index) =>
        ColumnNames.Plain(column) is var name
        && (name == ColumnNames.Plain(row) || name == "x" + ColumnNames.Plain(row) || name == $"v{index + 1}");

    // Labels that are numbers count up along the top: 0, 1, 2, ... or 1, 2, 3, ..., perhaps after a corner.
    private static bool IsTopRow(List<string[]> sample)
    {
        string[] top = sample[0];
        bool CountsUp(int first) =>
            top.Length - first > 2
            && top[first] is "0" or "1"
            && top.Skip(first).Index().All(cell => cell.Item == Numbers.Exact(cell.Index + Value(top[first])));

        IEnumerable<string> side = sample.Skip(1).Select(row => row[0]);
        return sample.Count > 3
            && top.Length >= sample.Count - 1
            && (
                sample[1].Length == top.Length + 1
                    ? top.Take(sample.Count - 1).SequenceEqual(side)
                    : (CountsUp(0) && top.Length == sample.Count - 1 && top.Length > 3)
                        || (
                            CountsUp(1)
                            && top.Skip(1).Take(sample.Count - 1).SequenceEqual(side)
                            && sample[1][^1] != top[^2]
                        )
            );
    }
}
