using HetPair.Text;
using static HetPair.Networks.Formats.Tables.Cells;
using static HetPair.Networks.Formats.Tables.ColumnNames;

namespace HetPair.Networks.Formats.Tables;

/// <summary>Where a table has the labels of a matrix, and where its entries.</summary>
internal sealed class MatrixShape
{
    // How far sums may be off: those that are called totals may have been rounded.
    private const double Exact = 1e-9;
    private const double Rounding = 0.02;
    private readonly Table table;
    private readonly List<string[]> body;
    private readonly int labelColumn;

    public MatrixShape(Table table)
    {
        (this.table, body) = (table, table.Sample);
        int margin = body.Min(row => Array.FindIndex(row, cell => cell.Length > 0));
        int widest = body.Max(row => row.Length);

        // The corner above the row labels is empty, a word, or left out.
        string[]? header = table.Header;
        int? repeated = header is null ? null : MatrixLabels.Column(header, body);
        header = header?.Length == widest - 1 ? [.. header[..margin], "", .. header[margin..]] : header;
        labelColumn = repeated ?? margin;
        HasRowLabels = repeated is not null || OpensWithLabels(header, widest - margin);

        // Columns before the labels number or describe the rows, unless the matrix is among them.
        bool labelsLast = labelColumn > margin && header![..labelColumn].Intersect(body.Select(RowLabel)).Any();
        FirstEntry = HasRowLabels && !labelsLast ? labelColumn + 1 : margin;
        Columns = header?[Math.Min(FirstEntry, header.Length)..];
        HasBlanks = body.Any(row => Entries(row).Contains("")) || body.Count(row => row.Length != table.Width) > 1;
        Width = Columns?.Length ?? ((HasBlanks ? widest : table.Width) - FirstEntry);
        LabelsMatch = repeated is not null || (HasRowLabels && HasLabelsOfR());
    }

    public string[]? Columns { get; }

    public bool HasRowLabels { get; }

    public bool HasBlanks { get; }

    /// <summary>Whether most rows have the label of a column, as no list of links would.</summary>
    public bool LabelsMatch { get; }

    public int FirstEntry { get; }

    public int Width { get; }

    public string RowLabel(string[] row) => row.ElementAtOrDefault(labelColumn) ?? "";

    public string[] Entries(string[] row) => row[Math.Min(FirstEntry, row.Length)..];

    public IEnumerable<string> RowLabels() =>
        table.Open().Remaining().Select((row, at) => HasRowLabels ? row.Text(labelColumn) : Numbers.Exact(at + 1));

    /// <summary>Whether a column holds the sums of the rows. A row of totals may leave its corner empty.</summary>
    public bool HoldsSums(int column)
    {
        int[] order = [.. Enumerable.Range(0, Width).Where(other => other != column), column];
        return EndInSums(
            body.Where(row => !IsTotal(RowLabel(row))).Select(row => order.Select(other => At(row, other))),
            IsTotal(Columns?[column] ?? "") ? Rounding : Exact
        );
    }

    /// <summary>Whether a square matrix has one more row, with the sums of its columns.</summary>
    public bool HasRowOfSums() =>
        body.Count == Width + 1
        && EndInSums(Enumerable.Range(0, Width).Select(column => body.Select(row => At(row, column))), Exact);

    /// <summary>Whether a column holds remarks, and no entry.</summary>
    public bool IsText(int column) =>
        body.Select(row => row.ElementAtOrDefault(FirstEntry + column) ?? "")
            .All(cell => cell.Length == 0 || !IsEntry(cell));

    // A sum of one entry only repeats it, as a hub's column may.
    private static bool EndInSums(IEnumerable<IEnumerable<double>> lines, double tolerance) =>
        lines.All(line => Math.Abs(line.Sum() - (2 * line.Last())) <= tolerance * line.Sum())
        && lines.Count() > 2
        && lines.Any(line => line.Count(value => value != 0) > 2 && line.Count() > 3);

    private double At(string[] row, int column) =>
        row.ElementAtOrDefault(FirstEntry + column) is { } cell && !double.IsNaN(Value(cell)) ? Value(cell) : 0;

    // Numbers are labels if they count the rows of a square, or stand under a name and never repeat.
    private bool OpensWithLabels(string[]? header, int width)
    {
        if (header?.ElementAtOrDefault(labelColumn) == "" || body.Any(row => !IsEntry(RowLabel(row))))
        {
            return true;
        }

        bool countUp = body.Index().All(row => Value(RowLabel(row.Item)) == Value(RowLabel(body[0])) + row.Index);
        return header is null
            ? width > 3 && RowLabel(body[0]) is "0" or "1" && countUp && width == table.CountRows() + 1
            : width > 4 && !table.IsRagged && table.Values.IsKey(labelColumn) && table.CountRows() != width;
    }

    // R turns the column names 1 and "a b" into X1 and a.b, or calls them V1, V2 and so on.
    private bool HasLabelsOfR() =>
        Columns is { Length: > 1 }
        && body.Count <= Width
        && body.Select(row => Plain(RowLabel(row)))
            .Index()
            .All(row => new[] { row.Item, $"x{row.Item}", $"v{row.Index + 1}" }.Contains(Plain(Columns[row.Index])));
}
