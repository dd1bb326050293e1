using System.Text;
using HetPair.Text;

namespace HetPair.Networks.Formats.Tables;

/// <summary>
/// Splits one line after another into trimmed and unquoted cells, without allocation. A space as separator stands for
/// any run of spaces and tabs.
/// </summary>
internal abstract class LineSplitter(Document document, byte separator)
{
    private const int LongestTuple = 256;
    private readonly byte[] bytes = document.Content.Array!;
    private readonly int limit = document.Content.Offset + document.Content.Count;
    private (int Start, int Length, bool Escaped)[] cells = new (int, int, bool)[16];
    private int position = document.Content.Offset;
    private int start;
    private int end;
    private int nextLine = 1;

    public int Line { get; private set; }

    /// <summary>The number of cells, up to the last that is not empty. Blank lines and comments have none.</summary>
    public int Count { get; private set; }

    public bool IsComment { get; private set; }

    /// <summary>Whether <c>#word</c> is a label here, as hashtags are below a header.</summary>
    public bool HashLabels { get; set; }

    /// <summary>Whether the format has no comments, so that a label may start with any character.</summary>
    public bool NoComments { get; init; }

    /// <summary>Whether a quote that is never closed is taken as text, as it is while a layout is only tried.</summary>
    public bool Lenient { get; init; }

    public string LineText => Encoding.UTF8.GetString(bytes, start, end - start).Trim();

    public bool HasSeparator => bytes.AsSpan(start..end).Contains(separator);

    /// <summary>A cell; empty past the last.</summary>
    public ReadOnlySpan<byte> this[int column] =>
        column >= Count ? default
        : cells[column].Escaped ? Unescaped(column)
        : bytes.AsSpan(cells[column].Start, cells[column].Length);

    public InputException Error(string problem) => document.Error(Line, problem);

    /// <summary>Moves to the next line, be it blank or a comment.</summary>
    public bool NextLine()
    {
        (Count, IsComment) = (0, false);
        if (position >= limit)
        {
            return false;
        }

        (start, Line) = (position, nextLine);
        int at = SkipBlanks(position);
        IsComment = !NoComments && StartsComment(at);
        end = IsComment ? LineEnd(at) : Split(at);
        position = end + (At(end) == '\r' && At(end + 1) == '\n' ? 2 : 1);
        nextLine++;
        return true;
    }

    /// <summary>Moves past the next lines that are two plain integers. Returns how many labels it filled in.</summary>
    public int NextIntegerPairs(Span<long> labels)
    {
        ReadOnlySpan<byte> rest = bytes.AsSpan(Math.Min(position, limit)..limit);
        (int count, int length) = IntegerPairs.Read(rest, separator, labels);
        position += length;
        nextLine += count / 2;
        return count;
    }

    private bool StartsComment(int at) =>
        At(at) switch
        {
            '%' => true,
            '/' or '`' => At(at + 1) == At(at),
            '#' => !(HashLabels && At(at + 1) != ' ' && (At(at + 1) == separator || At(at + 1) > '/'))
                && !Cells.StartsWithError(bytes.AsSpan(at..limit)),
            _ => false,
        };

    private int Split(int at)
    {
        for (int column = 0; At(at) is not ('\n' or '\r'); column++)
        {
            if (At(at) == '#' && StartsRemark(at, column))
            {
                return LineEnd(at);
            }

            if (column == cells.Length)
            {
                MakeRoom();
            }

            at = At(at) == '"' && TryQuoted(at, column, out int after) ? after : Plain(at, column);
            Count = cells[column].Length > 0 ? column + 1 : Count;
            at = SkipBlanks(At(at) == separator ? at + 1 : at);
        }

        return at;
    }

    // Between spaces, a # after the cells opens a comment, unless it may be the label #word.
    private bool StartsRemark(int at, int column) =>
        separator == ' ' && !NoComments && column > 0 && (At(at + 1) == ' ' || (column > 1 && !HashLabels));

    private void MakeRoom()
    {
        if (cells.Length == Limits.Cells)
        {
            throw Error(
                $"the line has more than the limit of {Numbers.Count(Limits.Cells)} cells. "
                    + "Put each link on its own line."
            );
        }

        Array.Resize(ref cells, Math.Min(2 * cells.Length, Limits.Cells));
    }

    private int Plain(int first, int column)
    {
        // NetworkX writes attributes as a dictionary, and the nodes of a grid as tuples. Each is one cell.
        int at = At(first) switch
        {
            '{' when column >= 2 && At(first + 1) is '\'' or '"' or '}' => LineEnd(first),
            '(' => PastBrackets(first),
            _ => first,
        };
        byte other = separator == ' ' ? (byte)'\t' : separator;
        while (At(at) is not ('\n' or '\r') and var next && next != separator && next != other)
        {
            at++;
        }

        SetCell(column, first, at, escaped: false);
        return at;
    }

    // The end of the last bracket that closes before the cell does.
    private int PastBrackets(int first)
    {
        int past = first;
        for (int at = first, depth = 0; at < first + LongestTuple && At(at) is not ('\n' or '\r'); at++)
        {
            if (depth == 0 && (At(at) == separator || At(at) == '\t'))
            {
                break;
            }

            depth += (At(at) == '(' ? 1 : 0) - (At(at) == ')' ? 1 : 0);
            past = depth == 0 ? at + 1 : past;
        }

        return past;
    }

    private bool TryQuoted(int open, int column, out int after)
    {
        bool escaped = false;
        for (int at = open + 1, breaks = 0; at < limit && (breaks == 0 || separator != ' '); at++)
        {
            breaks += bytes[at] == '\n' || (bytes[at] == '\r' && At(at + 1) != '\n') ? 1 : 0;
            if (
                At(at + 1) == '"'
                && (bytes[at] == '"' || (bytes[at] == '\\' && At(at + 2) > ' ' && At(at + 2) != separator))
            )
            {
                escaped = true;
                at++;
            }
            else if (bytes[at] == '"')
            {
                after = SkipBlanks(at + 1);
                if (At(after) is '\n' or '\r' || At(after) == separator || (separator == ' ' && after > at + 1))
                {
                    SetCell(column, open + 1, at, escaped);
                    nextLine += breaks;
                    return true;
                }

                if (breaks == 0)
                {
                    // Such as: "Weird Al" Yankovic.
                    return false;
                }

                break;
            }
        }

        after = open;
        return Lenient ? false : throw Error("a quote is opened and not closed. Close or remove it.");
    }

    private void SetCell(int column, int first, int after, bool escaped)
    {
        // C2 A0 is the no-break space, which comes with text pasted into spreadsheets.
        while (first < after && (bytes[first] == ' ' || (bytes[first] == 0xC2 && At(first + 1) == 0xA0)))
        {
            first += bytes[first] == ' ' ? 1 : 2;
        }

        while (first < after && bytes.AsSpan(first..after) is [.., 0x20 or 0x09] or [.., 0xC2, 0xA0])
        {
            after -= bytes[after - 1] == 0xA0 ? 2 : 1;
        }

        cells[column] = (first, after - first, escaped);
    }

    private byte[] Unescaped(int column)
    {
        string text = Encoding.UTF8.GetString(bytes, cells[column].Start, cells[column].Length);
        return Encoding.UTF8.GetBytes(text.Replace("\"\"", "\"").Replace("\\\"", "\""));
    }

    private int At(int at) => at < limit ? bytes[at] : '\n';

    private int SkipBlanks(int at)
    {
        while (At(at) == ' ' || (At(at) == '\t' && separator != '\t'))
        {
            at++;
        }

        return at;
    }

    private int LineEnd(int at) =>
        bytes.AsSpan(at..limit).IndexOfAny("\r\n"u8) is >= 0 and var length ? at + length : limit;
}
