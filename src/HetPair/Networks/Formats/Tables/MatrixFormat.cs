using HetPair.Text;
using static HetPair.Networks.Formats.Tables.Cells;
using static HetPair.Networks.Formats.Tables.ColumnNames;

namespace HetPair.Networks.Formats.Tables;

/// <summary>
/// An adjacency matrix as text, CSV or a sheet, with or without labels. A rectangular one is bipartite.
/// </summary>
internal sealed class MatrixFormat : IFormat
{
    public string Name => "matrix";

    public static void NoteMissing(Reading reading, long missing)
    {
        if (missing > 0)
        {
            reading.Note($"Missing entries of the matrix ({Numbers.Count(missing)}) count as no link.");
        }
    }

    public void Read(Document document, Reading reading)
    {
        Table table = document.Table;
        if (table.Sample.Count == 0)
        {
            return;
        }

        var shape = new MatrixShape(table);
        List<string> labels = [.. shape.RowLabels()];
        int[] columns = WithoutMargins(shape, labels, reading);
        int[] nodes = NumberNodes(document, reading, shape, labels, columns);
        Rows rows = table.Open(reading);
        long missing = 0;
        for (int node = 0; node < labels.Count && rows.Next(); node++)
        {
            int count = rows.Count - shape.FirstEntry;
            if (count > shape.Width || (count <= columns.LastOrDefault() && (table.IsSpaced || !shape.HasBlanks)))
            {
                throw rows.Error(
                    $"the row has {count} entries where the matrix has {shape.Width} columns. Correct the line."
                );
            }

            for (int at = 0; at < columns.Length && columns[at] < count; at++)
            {
                double value = Entry(rows, shape.FirstEntry + columns[at]);
                bool unknown = double.IsNaN(value);
                missing += unknown && nodes[at] != node ? 1 : 0;
                if (value != 0 && (!unknown || (document.Options.Weighted && nodes[at] != node)))
                {
                    reading.Link(node, nodes[at], unknown ? null : value, rows.Line);
                }
            }
        }

        NoteMissing(reading, missing);
    }

    // NaN where the entry is missing.
    private static double Entry(Rows rows, int column)
    {
        double value = rows.Number(column) ?? 0;
        if (!double.IsNaN(value))
        {
            return value;
        }

        return IsEntry(rows.Text(column))
            ? Value(rows.Text(column))
            : throw rows.Error(
                $"the matrix has '{Document.Excerpt(rows.Text(column))}' in column {column + 1}, where a number "
                    + "belongs. Correct the cell."
            );
    }

    // Takes a last row of totals from the labels, and returns the columns that are neither totals nor remarks.
    private static int[] WithoutMargins(MatrixShape shape, List<string> rows, Reading reading)
    {
        string Name(int column) => shape.Columns?[column] ?? $"column {column + 1}";
        HashSet<string> labels = [.. rows];
        int last = shape.Width - 1;
        bool sums = last > 0 && (shape.HoldsSums(last) || (IsTotal(Name(last)) && rows[^1] != Name(last)));
        bool IsSum(int column) => column == last ? sums : IsTotal(Name(column)) && shape.HoldsSums(column);
        bool IsRemark(int column) =>
            shape.LabelsMatch && shape.Width > rows.Count && !labels.Contains(Name(column)) && shape.IsText(column);
        int[] skipped = [.. Enumerable.Range(0, shape.Width).Where(column => IsSum(column) || IsRemark(column))];
        List<string> names = [.. skipped.Select(Name)];
        bool mirrored =
            sums
            && (shape.HasRowLabels && shape.Columns is not null ? rows[^1] == Name(last) : rows.Count == shape.Width);
        if (mirrored || shape.HasRowOfSums() || (IsTotal(rows[^1]) && shape.Columns?.Contains(rows[^1]) != true))
        {
            names.Add(shape.HasRowLabels ? rows[^1] : $"row {rows.Count}");
            rows.RemoveAt(rows.Count - 1);
        }

        if (names.Count > 0)
        {
            reading.Note($"Skipped {Document.Listed(names.Distinct())} as totals or remarks beside the matrix.");
        }

        return [.. Enumerable.Range(0, shape.Width).Except(skipped)];
    }

    // Rows are the nodes from 0. Returns the node of each column.
    private static int[] NumberNodes(
        Document document,
        Reading reading,
        MatrixShape shape,
        List<string> rows,
        int[] columns
    )
    {
        if (rows.CountBy(label => label).FirstOrDefault(label => label.Value > 1).Key is { } twice)
        {
            throw document.Error(
                $"two rows of the matrix have the label '{Document.Excerpt(twice)}'. Give each its own."
            );
        }

        string[] names = shape.Columns is null ? [] : [.. columns.Select(column => shape.Columns[column])];
        bool named = shape.HasRowLabels && names.Length > 0;
        bool oneMode = named ? shape.LabelsMatch : rows.Count == columns.Length;
        if (oneMode && rows.Count != columns.Length)
        {
            throw document.Error(
                $"the matrix has {rows.Count} rows for {columns.Length} columns, and "
                    + $"{Document.Listed(rows.Count > names.Length ? rows.Except(names) : names.Except(rows))} "
                    + "on one side only. It may be cut short: get it again, or remove what is not a node."
            );
        }

        if (!oneMode && rows.Count == columns.Length && document.Options.Format is null)
        {
            throw document.Error(
                "the matrix is square, but its rows and columns have different labels. "
                    + "Make them the same, or give --format matrix for a bipartite network."
            );
        }

        int first = reading.NumberMatrix(rows.Count, columns.Length, !oneMode, line: 0);
        IEnumerable<string> labels = shape.HasRowLabels ? rows.Concat(oneMode ? [] : names) : names;
        foreach ((int node, string label) in labels.Index())
        {
            reading.Names[node] = label;
        }

        return oneMode && named ? RowsOf(names, rows, document, reading) : [.. Enumerable.Range(first, columns.Length)];
    }

    // Columns go by their labels. One whose label is spelt in another way goes by its place, if all keep theirs.
    private static int[] RowsOf(string[] names, List<string> rows, Document document, Reading reading)
    {
        var rowOf = rows.Index().ToDictionary(row => row.Item, row => row.Index);
        int[] nodes = [.. names.Select((name, column) => rowOf.GetValueOrDefault(name, column))];
        int stranger = Array.FindIndex(names, name => !rowOf.ContainsKey(name));
        if (!(stranger < 0 ? nodes.Order() : nodes.AsEnumerable()).SequenceEqual(Enumerable.Range(0, nodes.Length)))
        {
            throw document.Error(
                "the rows and columns of the matrix differ in both labels and order. Give them the same labels."
            );
        }

        if (stranger >= 0)
        {
            reading.Note(
                $"Took the column '{Document.Excerpt(names[stranger])}' as the same node as the row "
                    + $"'{Document.Excerpt(rows[stranger])}'."
            );
        }

        return nodes;
    }
}
