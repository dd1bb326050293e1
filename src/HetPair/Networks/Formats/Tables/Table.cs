using HetPair.Text;
using static HetPair.Networks.Formats.Tables.Cells;

namespace HetPair.Networks.Formats.Tables;

/// <summary>
/// The layout of a document of rows: its separator, comments, title and header, found from its first rows.
/// </summary>
internal sealed class Table
{
    public const int SampleRows = 1000;
    private const int SampleCells = 200_000,
        HeaderComments = 20;
    private readonly Document document;
    private readonly byte separator;
    private readonly int skipped;
    private readonly bool headerIsRow;
    private long? rowCount;

    public Table(Document document)
    {
        this.document = document;
        separator = document.HasHeader ? (byte)'\t' : Separators.Detect(document);
        var rows = new Rows(document, separator) { Lenient = true };
        var sample = new List<string[]>();
        int cells = 0;
        while (sample.Count < SampleRows && (cells < SampleCells || sample.Count < 4) && rows.NextLine())
        {
            cells += rows.Count;
            if (rows.Count > 0)
            {
                sample.Add(rows.Texts());
            }
            else if (rows.IsComment && sample.Count == 0)
            {
                Comments.Add(rows.LineText);
            }
        }

        (skipped, headerIsRow) =
            sample.Count == 0 || CommentNamesEnds(sample)
                ? (0, false)
                : new HeaderSearch(document, separator, sample).Find();
        Title = skipped > (headerIsRow ? 1 : 0) ? string.Join(' ', sample[0]) : null;
        Sample = sample[skipped..];
        Width = Sample.Count == 0 ? 0 : Sample.CountBy(row => row.Length).MaxBy(width => width.Value).Key;
        Header = headerIsRow ? sample[skipped - 1] : CommentHeader();

        // R's write.table leaves out the name of the column of row names.
        if (
            headerIsRow
            && Sample.Count > 0
            && Sample.All(row => row.Length == Header!.Length + 1)
            && document.Head.StartsWith('"')
        )
        {
            Header = ["", .. Header!];
        }

        NamedEnds = ColumnNames.Pairs(Header ?? []).FirstOrDefault()?.Ends;
        Margin = Header is ["", ..]
            ? Math.Max(0, Array.FindIndex(Header, name => name.Length > 0))
            : Sample.Select(row => Array.FindIndex(row, cell => cell.Length > 0)).DefaultIfEmpty().Min();
        Values = new ColumnValues(this);
    }

    /// <summary>The comment lines before the first row.</summary>
    public List<string> Comments { get; } = [];

    /// <summary>The first of the rows skipped above the header or the data.</summary>
    public string? Title { get; }

    public string[]? Header { get; }

    public (int From, int To)? NamedEnds { get; }

    public ColumnValues Values { get; }

    /// <summary>The first rows of data.</summary>
    public List<string[]> Sample { get; }

    /// <summary>The most common number of cells in a row.</summary>
    public int Width { get; }

    /// <summary>The number of columns at the left that are empty, or have no name and only number the rows.</summary>
    public int Margin { get; }

    public bool IsSpaced => separator == ' ';

    public bool IsCommaSeparated => separator is (byte)',' or (byte)';';

    public bool IsRagged => Sample.Any(row => row.Length != Width);

    public bool IsNumeric => Sample.Count > 0 && Sample.All(row => row.All(IsNumber));

    /// <summary>Whether it is the content, and not a header or the user, that must tell what the columns are.</summary>
    public bool IsBare => Header is null && document.Options.Columns is null && Sample.Count > 0;

    /// <summary>Whether the header is that of a table of nodes: an id, then attributes.</summary>
    public bool DescribesNodes =>
        NamedEnds is null
        && Header is [var first, var second, ..]
        && ColumnNames.Plain(first) is "id" or "node" or "nodeid" or "index" or "vertex" or "name" or "label"
        && Values.IsKey(0)
        && (Values.Shared(0, 1) == 0 || Values.AreEqual(0, 1) || ColumnNames.DescribesNode(second));

    public long CountRows() => rowCount ??= Open().Remaining().LongCount();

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
        rows.HashLabels =
            (headerIsRow && !IsNumeric) || Sample.Any(row => row is [_, ['#', > '/', ..], ..] && !IsNumber(row[0]));
        return rows;
    }

    /// <summary>Opens the data for reading, and says what was skipped above it.</summary>
    public Rows Open(Reading reading)
    {
        if (Title is not null)
        {
            int count = skipped - (headerIsRow ? 1 : 0);
            reading.Note(
                $"Skipped {(count == 1 ? "the title" : $"{Numbers.Count(count)} title rows, from")} "
                    + $"'{Document.Excerpt(Title)}'."
            );
        }

        return Open();
    }

    private bool CommentNamesEnds(List<string[]> sample) =>
        !ColumnNames.NameEnds(sample[0])
        && sample[0].Length == sample[^1].Length
        && CommentNames().Any(names => names.Length == sample[0].Length && ColumnNames.NameEnds(names));

    private string[]? CommentHeader() =>
        CommentNames()
            .FirstOrDefault(names =>
                (
                    IsSpaced && Width != 1
                        ? names.Length == Width
                        : names.Length >= Width && (Width > 1 || names.Length < 3)
                ) && (ColumnNames.Pairs(names).Any() || ColumnNames.Plain(names[0]) is "k" or "degree" or "index")
            );

    /// <summary>The last comments above the table, split as if each were its header.</summary>
    public IEnumerable<string[]> CommentNames() =>
        Comments
            .TakeLast(HeaderComments)
            .Reverse()
            .Select(comment => comment.TrimStart('#', '%', '/', ' '))
            .Select(text => text[(text.IndexOf(": ", StringComparison.Ordinal) + 1)..])
            .Select(text =>
                IsSpaced || !text.Contains((char)separator)
                    ? text.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries)
                    : text.Split((char)separator)
            )
            .Where(names => names.Length > 0)
            .Select(names => Array.ConvertAll(names, name => name.Trim(' ', '"')));
}
