using HetPair.Text;
using static HetPair.Networks.Formats.Tables.MatrixShape;

namespace HetPair.Networks.Formats.Tables;

/// <summary>
/// An adjacency matrix as text, CSV or a sheet, with or without labels. A rectangular one is bipartite.
/// </summary>
internal sealed class MatrixFormat : IFormat
{
    public string Name => "matrix";

    public bool Recognises(Document document)
    {
        Table table = document.Table;
        if (
            document.Options.Columns is not null
            || (table.Header is { } names && ColumnNames.Ends(names) is not null)
            || table.Sample.Count < 2
            || table.Sample.All(row => row.Length < 3)
            || !table.Sample.All(row =>
                row.SkipWhile(cell => cell.Length == 0).Skip(1).Count(cell => !IsEntry(cell)) <= row.Length / 4
            )
        )
        {
            return false;
        }

        var shape = new MatrixShape(table);
        List<string[]> body = [.. shape.Body.Select(shape.Entries)];
        if (table.IsRagged && table.IsSpaced && body.DistinctBy(row => row.Length).Count() > 2)
        {
            return false;
        }

        // Columns of labels are not half zeros, nor all zeros and ones.
        bool binary = body.All(row => row.All(cell => IsZero(cell) || Value(cell) == 1));
        bool sparse =
            body.Count(row => row.Length < shape.Width || row.Count(IsZero) > 1) > 0.8 * body.Count
            && body.Count(row => row.Length < 2 || IsZero(row[0]) || IsZero(row[1])) > body.Count / 3;
        bool hollow = Enumerable
            .Range(0, body.Count)
            .All(node => node >= body[node].Length || IsZero(body[node][node]));
        bool square = shape.Width >= body.Count && shape.Width == table.CountRows() - shape.HeaderRows;
        if (shape.HasRowLabels)
        {
            bool distinct = shape.Body.DistinctBy(shape.RowLabel).Count() == shape.Body.Count;
            return distinct
                && (
                    shape.LabelsMatch
                    || (
                        shape.Columns is not null && table.NamedEnds is null
                            ? binary || sparse
                            : square && (hollow || binary)
                    )
                );
        }

        if (square && (binary || hollow || (sparse && shape.Width > 4)))
        {
            return true;
        }

        return (binary || sparse) && shape.Width > (binary ? 2 : 4) && !table.IsRagged
            ? throw document.Error(
                "it looks like a matrix, but is not square. If it is not cut short, give --format "
                    + "matrix for a bipartite network, or else --columns."
            )
            : false;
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
        bool named = shape is { HasRowLabels: true, Columns: not null };
        int shared = named ? labels.Intersect(shape.Columns!).Count() : 0;

        // R turns the column names 1 and "a b" into X1 and a.b, so labels that differ may still be the same nodes.
        bool oneMode = named
            ? shared > Math.Min(labels.Count, shape.Width) / 2 || shape.LabelsMatch
            : labels.Count == shape.Width;
        if (oneMode)
        {
            reading.RequireCount(shape.Width, labels.Count, "rows (one for each column)");
        }
        else if (named && labels.Count == shape.Width && document.Options.Format is null)
        {
            throw document.Error(
                "the matrix is square, but its rows and columns have different labels. "
                    + "Make them the same, or give --format matrix for a bipartite network."
            );
        }

        int[] columnNodes = NumberNodes(document, reading, shape, labels, oneMode);
        Rows rows = table.Open(reading);
        long missing = 0;
        for (int node = -shape.HeaderRows; rows.Next(); node++)
        {
            int count = rows.Count - shape.FirstEntry;
            if (node >= 0 && (count > shape.Width || (count < shape.Width && (table.IsSpaced || !shape.HasBlanks))))
            {
                throw rows.Error(
                    $"the row has {count} entries where the matrix has {shape.Width} columns. Correct the line."
                );
            }

            for (int column = 0; column < count && node >= 0; column++)
            {
                double value = rows.Number(shape.FirstEntry + column) ?? 0;
                if (double.IsNaN(value))
                {
                    string cell = rows.Text(shape.FirstEntry + column);
                    value = IsEntry(cell) ? Value(cell) : rows.Real(shape.FirstEntry + column);
                    bool unknown = double.IsNaN(value) && columnNodes[column] != node;
                    missing += unknown ? 1 : 0;
                    value = double.IsNaN(value) && !(unknown && document.Options.Weighted) ? 0 : value;
                }

                if (value != 0)
                {
                    reading.Link(node, columnNodes[column], double.IsNaN(value) ? null : value, rows.Line);
                }
            }
        }

        NoteMissing(reading, missing);
    }

    public static void NoteMissing(Reading reading, long missing)
    {
        if (missing > 0)
        {
            reading.Note($"Missing entries of the matrix ({Numbers.Count(missing)}) count as no link.");
        }
    }

    // Rows are the nodes from 0. Returns the node of each column.
    private static int[] NumberNodes(
        Document document,
        Reading reading,
        MatrixShape shape,
        List<string> rows,
        bool oneMode
    )
    {
        int[] columns = [.. Enumerable.Range(reading.NumberMatrix(rows.Count, shape.Width, !oneMode, line: 1), shape.Width)];
        if (rows.CountBy(label => label).FirstOrDefault(label => label.Value > 1).Key is { } twice)
        {
            throw document.Error(
                $"two rows of the matrix have the label '{Document.Excerpt(twice)}'. Give each its own."
            );
        }

        if (oneMode)
        {
            if (shape.HasRowLabels && shape.Columns is { } names && rows.ToHashSet().SetEquals(names))
            {
                var nodes = rows.Index().ToDictionary(row => row.Item, row => row.Index);
                columns = Array.ConvertAll(names, name => nodes[name]);
            }
            else if (
                shape is { HasRowLabels: true, Columns: { } others, LabelsMatch: false }
                && others.Where((name, column) => name != rows[column] && rows.Contains(name)).Any()
            )
            {
                throw document.Error(
                    "the rows and columns of the matrix differ in both labels and order. Give them the same labels."
                );
            }
        }

        IEnumerable<string> all =
            !shape.HasRowLabels ? (oneMode ? shape.Columns : null) ?? []
            : oneMode ? rows
            : rows.Concat(shape.Columns ?? []);
        foreach ((int node, string name) in all.Index())
        {
            reading.Names[node] = name;
        }

        return columns;
    }
}
