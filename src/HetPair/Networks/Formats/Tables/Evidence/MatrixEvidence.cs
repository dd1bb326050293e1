using HetPair.Networks.Formats.Lines;
using static HetPair.Networks.Formats.Tables.Evidence.Candidate;
using static HetPair.Networks.Formats.Tables.Evidence.Support;

namespace HetPair.Networks.Formats.Tables.Evidence;

/// <summary>What the content of a table says for and against reading it as a matrix.</summary>
internal sealed class MatrixEvidence(Document document)
{
    private readonly Table table = document.Table;
    private readonly List<string[]> sample = document.Table.Sample;
    private readonly ColumnValues values = document.Table.Values;

    public Candidate AsDense =>
        new(new MatrixFormat(), ForMatrix(), "it is an adjacency matrix (a bipartite one where it is not square)");

    public Candidate AsSparse =>
        new(new MatrixMarketFormat(), ForMatrixMarket(), "its first line has the size of a sparse matrix");

    private Support ForMatrix()
    {
        if (sample.Count < 2 || sample.All(row => row.Length < 3))
        {
            return None;
        }

        var shape = new MatrixShape(table);
        List<string[]> body = [.. sample.Select(shape.Entries)];
        bool distinctLabels = !shape.HasRowLabels || sample.DistinctBy(shape.RowLabel).Count() == body.Count;
        if (shape.LabelsMatch && (distinctLabels || shape.Width > 3))
        {
            return Certain;
        }

        if (
            !distinctLabels
            || ColumnNames.NameEnds(table.Header)
            || body.Any(row => row.Count(cell => !Cells.IsEntry(cell)) > (row.Length + 1) / 4)
            || (table.IsSpaced && body.DistinctBy(row => row.Length).Count() > 2)
        )
        {
            return None;
        }

        // Columns of labels are not half zeros, nor all zeros and ones.
        bool binary = body.All(row => row.All(cell => Cells.IsZero(cell) || Cells.Value(cell) == 1));
        bool sparse =
            body.Count(row => row.Length < shape.Width || row.Count(Cells.IsZero) > 1) > 0.8 * body.Count
            && body.Count(row => row.Length < 2 || Cells.IsZero(row[0]) || Cells.IsZero(row[1])) > body.Count / 3;
        double At(int row, int column) => Cells.Value(body[row].ElementAtOrDefault(column) ?? "");
        IEnumerable<int> nodes = Enumerable.Range(0, Math.Min(body.Count, shape.Width));
        bool hollow = nodes.All(node => At(node, node) is 0 or double.NaN);
        bool square =
            shape.Width >= body.Count - 1 && shape.Width == table.CountRows() - (shape.HasRowOfSums() ? 1 : 0);
        if (square && (binary || hollow || (sparse && shape.Width > 4)))
        {
            return Likely;
        }

        if (square && shape.Width > 2 && nodes.All(row => nodes.All(column => At(row, column) == At(column, row))))
        {
            return shape.Width > 3 || values.AreFractions(shape.FirstEntry) ? Likely : Weak;
        }

        if (shape.HasRowLabels)
        {
            return shape.Columns is not null && table.NamedEnds is null && (binary || sparse)
                ? Likely
                : If(shape.Width > 3, Weak);
        }

        return (binary || sparse || (hollow && body.Count > 3)) && shape.Width > (binary ? 2 : 4) && !table.IsRagged
            ? Possible
            : If(shape.Width > 3, Weak);
    }

    // Without a banner, the size line "n n entries" shows above rows of two, or by counting the rows.
    private Support ForMatrixMarket()
    {
        if (table is not { IsBare: true, IsSpaced: true, IsNumeric: true, Sample: [[_, _, _] size, _, ..] })
        {
            return None;
        }

        double entries = Cells.Number(size[2]);
        bool fits = sample.Skip(1).All(row => row.Length == 2) || (entries > 3 && entries == table.CountRows() - 1);
        return document.HasExtension("mtx") ? Certain : If(size[0] == size[1] && entries > 0 && fits, Likely);
    }
}
