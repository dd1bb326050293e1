using System.Text;
using HetPair.Text;

namespace HetPair.Networks.Formats.Tables;

/// <summary>The layout of a document of rows: its separator, comments, title and header, found from its first rows.</summary>
internal sealed class Table
{
    private const int SampleRows = 1000, SampleCells = 200_000, TitleRows = 20;
    private readonly Document document;
    private readonly byte separator;
    private readonly int skipped;
    private readonly bool headerIsRow;

    public Table(Document document)
    {
        this.document = document;
        separator = Separators.Detect(document);
        var rows = new Rows(document, separator) { Lenient = true };
        var sample = new List<string[]>();
        for (int cells = 0; sample.Count < SampleRows && (cells < SampleCells || sample.Count < 4) && rows.NextLine(); cells += rows.Count)
        {
            if (rows.Count > 0)
            {
                sample.Add(rows.Texts());
            }
            else if (rows.IsComment && sample.Count == 0)
            {
                Comments.Add(rows.LineText);
            }
        }

        // A table need not start in the first column of its sheet.
        int margin = sample.Skip(sample.Count / 2).Concat(sample.Where(row => row.Length > 1))
            .Select(row => Array.FindIndex(row, cell => cell.Length > 0)).DefaultIfEmpty().Min();
        (skipped, headerIsRow) = FindHeader([.. sample.Select(row => row[Math.Min(margin, row.Length - 1)..])]);
        Title = skipped > (headerIsRow ? 1 : 0) ? string.Join(' ', sample[0]) : null;
        Sample = sample[skipped..];
        Width = Sample.Count == 0 ? 0 : Sample.CountBy(row => row.Length).MaxBy(width => width.Value).Key;
        Header = headerIsRow ? sample[skipped - 1] : CommentHeader();

        // R's write.table leaves out the name of the column of row names.
        if (headerIsRow && Sample.Count > 0 && Sample.All(row => row.Length == Header!.Length + 1) && document.Head.StartsWith('"'))
        {
            Header = ["", .. Header!];
        }

        NamedEnds = Header is null ? null : ColumnNames.Ends(Header) ?? ColumnNames.PairedEnds(Header);
    }

    /// <summary>The comment lines before the first row.</summary>
    public List<string> Comments { get; } = [];

    /// <summary>The first of the rows skipped above the header or the data.</summary>
    public string? Title { get; }

    public string[]? Header { get; }

    public (int From, int To)? NamedEnds { get; }

    /// <summary>The first rows of data.</summary>
    public List<string[]> Sample { get; }

    /// <summary>The most common number of cells in a row.</summary>
    public int Width { get; }

    public bool IsSpaced => separator == ' ';

    public bool IsRagged => Sample.Any(row => row.Length != Width);

    public bool IsNumeric => Sample.Count > 0 && Sample.All(row => row.All(IsNumber));

    /// <summary>Whether it is the content, and not a header or the user, that must tell what the columns are.</summary>
    public bool IsBare => Header is null && document.Options.Columns is null && Sample.Count > 0;

    /// <summary>Whether the header is that of a table of nodes: an id, then attributes.</summary>
    public bool DescribesNodes => NamedEnds is null && Header is [var first, _, ..]
        && ColumnNames.Plain(first) is "id" or "node" or "nodeid" or "index" or "vertex" or "name" or "label"
        && !Sample.Select(row => row[0]).Intersect(Sample.Select(row => row.ElementAtOrDefault(1) == row[0] ? null : row.ElementAtOrDefault(1))).Any()
        && Sample.DistinctBy(row => row[0]).Count() == Sample.Count;

    public static bool IsNumber(string cell) => Rows.TryNumber(cell, out _);

    public long CountRows()
    {
        long count = 0;
        for (Rows rows = Open(); rows.Next();)
        {
            count++;
        }

        return count;
    }

    /// <summary>A cursor above the first line, for formats that have no title or header.</summary>
    public Rows OpenAll() => new(document, separator);

    /// <summary>A cursor just above the first row of data.</summary>
    public Rows Open()
    {
        Rows rows = OpenAll();
        for (int row = 0; row < skipped; row++)
        {
            rows.Next();
        }

        rows.DecimalComma = Sample.Any(row => row.Any(cell => cell.Contains(',') && IsNumber(cell)));
        rows.HashLabels = (headerIsRow && !IsNumeric) || Sample.Any(row => row is [_, ['#', > '/', ..], ..] && !IsNumber(row[0]));
        return rows;
    }

    /// <summary>Opens the data for reading, and says what was skipped above it.</summary>
    public Rows Open(Reading reading)
    {
        if (Title is not null)
        {
            int count = skipped - (headerIsRow ? 1 : 0);
            reading.Note($"Skipped {(count == 1 ? "the title" : $"{Numbers.Count(count)} title rows, from")} '{Document.Excerpt(Title)}'.");
        }

        return Open();
    }

    // The number of rows above the data, and whether the last of them is a header.
    private (int Skipped, bool HasHeader) FindHeader(List<string[]> sample)
    {
        if (sample.Count == 0 || CommentNames().Any(names => ColumnNames.Ends(names) is not null && names.Length == sample[0].Length && names.Length == sample[^1].Length)
            && ColumnNames.Ends(sample[0]) is null)
        {
            return (0, false);
        }

        int width = sample.Skip(sample.Count / 2).CountBy(row => row.Length).MaxBy(count => count.Value).Key;
        int named = sample.FindIndex(0, Math.Min(sample.Count, TitleRows), row =>
            ColumnNames.Ends(row) is not null && (!IsSpaced || row.Length <= width + 1) && (row == sample[0] || IsNew(row, sample)));
        named = named >= 0 ? named : sample.FindIndex(0, Math.Min(sample.Count - 1, TitleRows), row =>
            row.Length == width && width > 1 && row.All(ColumnNames.IsUsual)
            && sample.TakeWhile(other => other != row).Append(row).All(other => IsNew(other, sample)));
        if (named >= 0 && !sample.Take(named).Any(row => row.Length >= Math.Max(2, width) && row.All(IsNumber)))
        {
            return (named + 1, true);
        }

        // Words above rows of numbers; or else lone cells above rows of several.
        int top = sample.FindIndex(row => row.Take(2).All(IsNumber) && (row.Length > 1 || width == 1));
        bool numbers = top is > 0 and <= TitleRows && sample.Count - top >= top - 1
            && sample.Skip(top).Count(row => row.Take(2).All(IsNumber)) >= 0.9 * (sample.Count - top)
            && !(sample[top - 1].Length == width && IsNumber(sample[top - 1][0]))
            && (IsNew(sample[top - 1], sample) || sample[top - 1][0].Length == 0);
        if (numbers)
        {
            return (top, sample[top - 1].Length > 1 ? !IsSpaced || Math.Abs(sample[top - 1].Length - width) <= 1 : width == 1);
        }

        top = IsSpaced || width == 1 ? 0 : sample.TakeWhile(row => row.Count(cell => cell.Length > 0) == 1).Count();
        top = top < Math.Min(sample.Count, TitleRows) && sample.Take(top).All(row => !IsNumber(row[^1]) && IsNew(row, sample)) ? top : 0;
        return IsHeader(sample[top], sample[(top + 1)..]) ? (top + 1, true) : (top, false);
    }

    private bool IsHeader(string[] row, List<string[]> below)
    {
        if (below.Count == 0 || (row[0].Length == 0 && below[0][0].Length > 0))
        {
            return below.Count > 0;
        }

        bool wordAboveNumbers = Enumerable.Range(0, Math.Min(row.Length, 100)).Any(column =>
            row[column].Any(char.IsLetter) && !IsNumber(row[column]) && below.All(other => column < other.Length && IsNumber(other[column])));
        string[]? chosen = document.Options.Columns?.Split(',', StringSplitOptions.TrimEntries);
        bool named = chosen is not null
            && chosen.Any(name => !IsNumber(name) && row.Contains(name, StringComparer.OrdinalIgnoreCase));

        // pandas calls unnamed columns 0, 1, 2.
        bool numbered = row is ["0", "1"] or ["0", "1", "2", ..] && !below.Any(other => other.Take(2).Any(IsNumber));
        return named || numbered || HeadsMatrix(row, below)
            || (IsNew(row, below) && !row.Any(IsNumber)
                && (wordAboveNumbers || ColumnNames.PairedEnds(row) is not null || row.Any(ColumnNames.IsUsual) || StandsApart(row, below)));
    }

    private static bool HeadsMatrix(string[] row, List<string[]> below)
    {
        IEnumerable<string> side = below.Select(other => other[0]);
        return row.Length > 2 && !IsNumber(row[0])
            && (row.Skip(1).Take(below.Count).SequenceEqual(side) || row.Take(below.Count).SequenceEqual(side))
            && below.All(other => other.Length <= row.Length + 1 && other.Skip(1).All(MatrixShape.IsEntry));
    }

    // Whether a row, read as a link, would be the only one that touches no other link in the file.
    private bool StandsApart(string[] row, List<string[]> below)
    {
        var uses = below.SelectMany(other => other.Take(2)).CountBy(cell => cell).ToDictionary();
        if (document.Options.Format is not null || row.Length < 2 || below.Count < (IsSpaced ? 10 : 4)
            || below.Any(other => other.Take(2).All(cell => uses[cell] == 1)))
        {
            return false;
        }

        byte[] first = Encoding.UTF8.GetBytes(row[0]), second = Encoding.UTF8.GetBytes(row[1]);
        int touching = 0;
        for (var rows = new Rows(document, separator) { Lenient = true }; touching < 2 && rows.Next();)
        {
            touching += rows[0].SequenceEqual(first) || rows[1].SequenceEqual(first)
                || rows[0].SequenceEqual(second) || rows[1].SequenceEqual(second) ? 1 : 0;
        }

        return touching < 2;
    }

    // Whether the words that open a row are in no other row, as they would be if they were nodes.
    private static bool IsNew(string[] row, List<string[]> sample) => !row.Take(2).Any(cell =>
        cell.Length > 0 && !IsNumber(cell) && sample.Any(other => other.Contains(cell) && !other.SequenceEqual(row)));

    private string[]? CommentHeader() => CommentNames().FirstOrDefault(names =>
        (IsSpaced && Width != 1 ? names.Length == Width : names.Length >= Width && (Width > 1 || names.Length < 3))
        && ((ColumnNames.Ends(names) ?? ColumnNames.PairedEnds(names)) is not null || ColumnNames.Plain(names[0]) is "k" or "degree" or "index"));

    private IEnumerable<string[]> CommentNames() => Comments.TakeLast(TitleRows).Reverse()
        .Select(comment => comment.TrimStart('#', '%', '/', ' '))
        .Select(text => text[(text.IndexOf(": ", StringComparison.Ordinal) + 1)..])
        .Select(text => IsSpaced || !text.Contains((char)separator) ? text.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries) : text.Split((char)separator))
        .Where(names => names.Length > 0)
        .Select(names => Array.ConvertAll(names, name => name.Trim(' ', '"')));
}
