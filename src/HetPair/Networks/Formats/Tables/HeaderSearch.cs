using System.Text;
using static HetPair.Networks.Formats.Tables.Cells;

namespace HetPair.Networks.Formats.Tables;

/// <summary>Finds where the title and header of a table end and its data begins.</summary>
internal sealed class HeaderSearch
{
    private const int TitleRows = 20;
    private readonly Document document;
    private readonly byte separator;
    private readonly bool spaced;
    private readonly List<string[]> sample;
    private readonly int width;

    public HeaderSearch(Document document, byte separator, List<string[]> firstRows)
    {
        (this.document, this.separator, spaced) = (document, separator, separator == ' ');

        // A table need not start in the first column of its sheet.
        int margin = firstRows
            .Where((row, index) => row.Length > 1 || index >= firstRows.Count / 2)
            .Min(row => Array.FindIndex(row, cell => cell.Length > 0));
        sample = [.. firstRows.Select(row => row[Math.Min(margin, row.Length - 1)..])];
        width = sample.Skip(sample.Count / 2).CountBy(row => row.Length).MaxBy(count => count.Value).Key;
    }

    /// <summary>The number of rows above the data, and whether the last of them is a header.</summary>
    public (int Skipped, bool HasHeader) Find() =>
        document.HasHeader ? (1, true) : AboveMatrix() ?? ByKnownNames() ?? AboveNumbers() ?? BelowLoneCells();

    // A pivot table has a title of two cells.
    private (int, bool)? AboveMatrix()
    {
        int top = sample.FindIndex(0, Math.Min(sample.Count, TitleRows), row => row.Count(cell => cell != "") > 2);
        top = top > 0 && sample.Take(top).All(row => !IsNumber(row[0]) && IsNew(row)) ? top : 0;
        (string[] row, List<string[]> below) = (sample[top], sample[(top + 1)..]);
        bool numbersColumns =
            row.Length > 3
            && row.Distinct().Count() == row.Length
            && below.All(other => other.Length == row.Length && other.Any(IsZero))
            && Lines().Count() == top + 1 + row.Length;
        return numbersColumns || MatrixLabels.Column(row, below) is not null ? (top + 1, true) : null;
    }

    private (int, bool)? ByKnownNames()
    {
        int header = sample.FindIndex(0, Math.Min(sample.Count, TitleRows), row =>
            ColumnNames.NameEnds(row) && (!spaced || row.Length <= width + 1) && (row == sample[0] || IsNew(row))
        );
        if (header < 0)
        {
            header = sample.FindIndex(0, Math.Min(sample.Count - 1, TitleRows), row =>
                row.Length == width
                && width > 1
                && row.All(ColumnNames.IsUsual)
                && sample.TakeWhile(other => other != row).Append(row).All(IsNew)
            );
        }

        bool belowData = sample.Take(header).Any(row => row.Length >= Math.Max(2, width) && row.All(IsNumber));
        return header >= 0 && !belowData ? (header + 1, true) : null;
    }

    private (int, bool)? AboveNumbers()
    {
        int top = sample.FindIndex(row => row.Take(2).All(IsNumber) && (row.Length > 1 || width == 1));
        if (
            top is <= 0 or > TitleRows
            || sample.Count - top < top - 1
            || sample.Skip(top).Count(row => row.Take(2).All(IsNumber)) < 0.9 * (sample.Count - top)
        )
        {
            return null;
        }

        string[] above = sample[top - 1];
        bool isDamagedData = above.Length == width && IsNumber(above[0]);
        bool fits = above.Length == 1 ? width == 1 : !spaced || Math.Abs(above.Length - width) <= 1;
        return !isDamagedData && (IsNew(above) || above[0].Length == 0) ? (top, fits) : null;
    }

    private (int, bool) BelowLoneCells()
    {
        int top = spaced || width == 1 ? 0 : sample.TakeWhile(row => row.Count(cell => cell.Length > 0) == 1).Count();
        if (top >= Math.Min(sample.Count, TitleRows) || sample.Take(top).Any(row => IsNumber(row[^1]) || !IsNew(row)))
        {
            top = 0;
        }

        return IsHeader(sample[top], sample[(top + 1)..]) ? (top + 1, true) : (top, false);
    }

    private bool IsHeader(string[] row, List<string[]> below)
    {
        if (below.Count == 0 || (row[0].Length == 0 && below[0][0].Length > 0))
        {
            return below.Count > 0;
        }

        // pandas calls unnamed columns 0, 1, 2, and writes a point in every value of a column of fractions.
        if (row is ["0", "1"] or ["0", "1", "2", ..])
        {
            bool fractions =
                row.Length > 2
                && below.Count >= ColumnValues.Few
                && below.All(other => other.Length > 2 && other[2].Contains('.'));
            return !below.Any(other => other.Take(2).Any(IsNumber))
                || (!spaced && (fractions || StandsApart(row, below)));
        }

        string[] chosen = document.Options.Columns?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        if (chosen.Any(name => !IsNumber(name) && row.Contains(name, StringComparer.OrdinalIgnoreCase)))
        {
            return true;
        }

        bool IsWordAboveValues(string cell, int column) =>
            cell.Any(char.IsLetter)
            && !IsDate(cell)
            && below.All(other => column < other.Length && (IsNumber(other[column]) || IsDate(other[column])));
        bool headsLists =
            !spaced
            && row.Length > 2
            && below.All(other => other.Length <= row.Length)
            && (below.Any(other => other.Length < row.Length) || document.Options.Format == "adjacency-list")
            && IsNew(row, row);
        return IsNew(row)
            && !row.Any(IsNumber)
            && (
                row.Any(ColumnNames.IsUsual)
                || ColumnNames.Pairs(row).Any(pair => IsNew([row[pair.Ends.From], row[pair.Ends.To]], row))
                || row.Take(100).Where(IsWordAboveValues).Any()
                || headsLists
                || StandsApart(row, below)
            );
    }

    // Whether a row, read as a link, would be the only one that touches no other link in the file.
    private bool StandsApart(string[] row, List<string[]> below)
    {
        var uses = below.SelectMany(other => other.Take(2)).CountBy(cell => cell).ToDictionary();
        if (
            document.Options.Format is not null
            || row.Length < 2
            || below.Count < (spaced ? 10 : 4)
            || below.Any(other => other.Take(2).All(cell => uses[cell] == 1))
        )
        {
            return false;
        }

        byte[][] ends = [.. row.Take(2).Select(Encoding.UTF8.GetBytes)];
        bool IsEnd(ReadOnlySpan<byte> cell) => cell.SequenceEqual(ends[0]) || cell.SequenceEqual(ends[1]);
        return Lines().Where(line => IsEnd(line[0]) || IsEnd(line[1])).Take(2).Count() < 2;
    }

    private IEnumerable<Rows> Lines() => new Rows(document, separator) { Lenient = true }.Remaining();

    // Whether the words that open a row are in no other row, as they would be if they were nodes.
    private bool IsNew(string[] row) => IsNew(row.Take(2), row);

    private bool IsNew(IEnumerable<string> cells, string[] row) =>
        !cells.Any(cell =>
            cell.Length > 0 && !IsNumber(cell) && sample.Any(other => other.Contains(cell) && !other.SequenceEqual(row))
        );
}
