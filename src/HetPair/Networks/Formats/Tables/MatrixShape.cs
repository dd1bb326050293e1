using HetPair.Text;

namespace HetPair.Networks.Formats.Tables;

/// <summary>Where a table has the labels of a matrix, and where its entries.</summary>
internal sealed class MatrixShape
{
    // How far sums may be off: those that are called totals may have been rounded.
    private const double Exact = 1e-9;
    private const double Rounding = 0.02;
    private readonly Table table;
    private readonly int labelColumn;

    public MatrixShape(Table table)
    {
        this.table = table;
        string[]? header = table.Header;
        if (header is null && IsTopRow(table.Sample))
        {
            (header, HeaderRows) = (table.Sample[0], 1);
        }

        Body = table.Sample[HeaderRows..];
        int margin = Body.Min(row => Array.FindIndex(row, cell => cell.Length > 0));
        int widest = Body.Max(row => row.Length) - margin;
        labelColumn = margin;
        if (header is not null && LaterLabelColumn(header, Body) is { } later)
        {
            // Columns before the labels number or describe the rows, unless the matrix is among them.
            HashSet<string> labels = [.. Body.Select(row => row[later])];
            (labelColumn, HasRowLabels, LabelsMatch) = (later, true, true);
            FirstEntry = header[..later].Any(labels.Contains) ? margin : later + 1;
            Columns = header[FirstEntry..];
            (Width, HasBlanks) = (Columns.Length, true);
            return;
        }

        header = header?[Math.Min(margin, header.Length)..];

        // The corner above the row labels is empty, a word, or left out.
        bool noCorner = header is not null && header.Length == widest - 1;
        HasRowLabels =
            noCorner
            || header is ["", ..]
            || Body.Any(row => !IsEntry(row[margin]))
            || (header is { Length: > 2 } && Body.Select(RowLabel).SequenceEqual(header.Skip(1).Take(Body.Count)))
            || (widest > 3 && CountsUp([.. Body.Select(RowLabel)]) && widest == table.CountRows() - HeaderRows + 1);
        Columns = HasRowLabels && !noCorner && header is { Length: > 0 } ? header[1..] : header;
        FirstEntry = margin + (HasRowLabels ? 1 : 0);
        HasBlanks = Body.Any(row => Entries(row).Contains("")) || Body.Count(row => row.Length != table.Width) > 1;
        Width = Columns?.Length ?? ((HasBlanks ? margin + widest : table.Width) - FirstEntry);
        if (
            HasRowLabels
            && Columns is { Length: > 1 }
            && (Body.Count <= Width + 1 || !Body.Select(RowLabel).All(Cells.IsNumber))
        )
        {
            int shared = Body.Select(RowLabel).Intersect(Columns).Count();
            LabelsMatch =
                (shared > 1 && 2 * shared > Math.Min(Body.Count, Width))
                || (
                    Body.Count <= Width
                    && Body.Zip(Columns)
                        .Index()
                        .All(pair => IsSame(RowLabel(pair.Item.First), pair.Item.Second, pair.Index))
                );
        }
    }

    /// <summary>1 if the table took the row of column labels for data.</summary>
    public int HeaderRows { get; }

    public List<string[]> Body { get; }

    public string[]? Columns { get; }

    public bool HasRowLabels { get; }

    public bool HasBlanks { get; }

    /// <summary>Whether most rows have the label of a column, as no list of links would.</summary>
    public bool LabelsMatch { get; }

    public int FirstEntry { get; }

    public int Width { get; }

    public static bool IsEntry(string cell) => !double.IsNaN(Value(cell)) || Cells.IsMissing(cell);

    public static bool IsZero(string cell) => Value(cell) == 0 || Cells.IsMissing(cell);

    public static double Value(string cell) =>
        Cells.Number(cell) is not double.NaN and var value
            ? value
            : cell.ToUpperInvariant() switch
            {
                "" or "-" or "." or "FALSE" or "NO" => 0,
                "TRUE" or "YES" or "X" => 1,
                _ => double.NaN,
            };

    /// <summary>Whether a label is what spreadsheets, pandas and R put on a margin.</summary>
    public static bool IsTotal(string label) =>
        ColumnNames.Plain(label)
            is "total"
                or "totals"
                or "grandtotal"
                or "sum"
                or "sums"
                or "all"
                or "rowtotal"
                or "columntotal"
                or "rowsum"
                or "rowsums"
                or "colsum"
                or "colsums";

    /// <summary>Another column than the first in which the words of the header come again, one in each row.</summary>
    public static int? LaterLabelColumn(string[] header, List<string[]> body)
    {
        HashSet<string> names = [.. header.Where(name => !IsEntry(name))];
        int column = body.Count > 2 ? Array.FindIndex(body[0], names.Contains) : -1;
        bool holds =
            column > Array.FindIndex(body.FirstOrDefault() ?? [], cell => cell.Length > 0)
            && column < header.Length
            && body.All(row => row.Length > column && row.Length <= header.Length && row.Count(names.Contains) <= 1)
            && body.Select(row => row[column]).Distinct().Count(names.Contains) >= Math.Max(3, body.Count - 1);
        return holds ? column : null;
    }

    public string RowLabel(string[] row) => row[labelColumn];

    public string[] Entries(string[] row) => row[Math.Min(FirstEntry, row.Length)..];

    public IEnumerable<string> RowLabels()
    {
        Rows rows = table.Open();
        for (int row = -HeaderRows; rows.Next(); row++)
        {
            if (row >= 0)
            {
                yield return HasRowLabels ? rows.Text(labelColumn) : Numbers.Exact(row + 1);
            }
        }
    }

    /// <summary>Whether a column holds the sums of the rows. A row of sums may leave its corner empty.</summary>
    public bool HoldsSums(int column)
    {
        int[] order = [.. Enumerable.Range(0, Width).Where(other => other != column), column];
        return EndInSums(
            Body.Where(
                    (row, at) =>
                        at != column
                        || row.ElementAtOrDefault(FirstEntry + column) is [_, ..]
                        || !HasRowLabels
                        || !IsTotal(RowLabel(row))
                )
                .Select(row => order.Select(other => At(row, other))),
            IsTotal(Columns?[column] ?? "") ? Rounding : Exact
        );
    }

    /// <summary>Whether a square matrix has one more row, with the sums of its columns.</summary>
    public bool HasRowOfSums() =>
        Body.Count == Width + 1
        && EndInSums(Enumerable.Range(0, Width).Select(column => Body.Select(row => At(row, column))), Exact);

    /// <summary>Whether a column holds remarks, and no entry.</summary>
    public bool IsText(int column) =>
        Body.Select(row => row.ElementAtOrDefault(FirstEntry + column) ?? "")
            .All(cell => cell.Length == 0 || !IsEntry(cell));

    // A sum of one entry only repeats it, as a hub's column may.
    private static bool EndInSums(IEnumerable<IEnumerable<double>> lines, double tolerance) =>
        lines.All(line => Math.Abs(line.Sum() - (2 * line.Last())) <= tolerance * line.Sum())
        && lines.Count() > 2
        && lines.Any(line => line.Count(value => value != 0) > 2 && line.Count() > 3);

    private double At(string[] row, int column) =>
        row.ElementAtOrDefault(FirstEntry + column) is { } cell && !double.IsNaN(Value(cell)) ? Value(cell) : 0;

    private static bool IsSame(string row, string column, int index) =>
        ColumnNames.Plain(column) is var name
        && (name == ColumnNames.Plain(row) || name == "x" + ColumnNames.Plain(row) || name == $"v{index + 1}");

    private static bool CountsUp(string[] cells) =>
        cells is ["0" or "1", _, _, ..]
        && cells.Index().All(cell => cell.Item == Numbers.Exact(cell.Index + Value(cells[0])));

    // Labels that are numbers count up along the top, perhaps after a corner.
    private static bool IsTopRow(List<string[]> sample)
    {
        string[] top = sample[0];
        IEnumerable<string> side = sample.Skip(1).Select(row => row[0]);
        if (sample.Count <= 3 || top.Length < sample.Count - 1)
        {
            return false;
        }

        return sample[1].Length == top.Length + 1
            ? top.Take(sample.Count - 1).SequenceEqual(side)
            : (CountsUp(top) && top.Length == sample.Count - 1 && top.Length > 3)
                || (
                    CountsUp(top[1..])
                    && top.Skip(1).Take(sample.Count - 1).SequenceEqual(side)
                    && sample[1][^1] != top[^2]
                );
    }
}
