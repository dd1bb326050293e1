using System.Globalization;
using System.Text;
using HetPair.Networks.Formats.Nodes;
using HetPair.Text;

namespace HetPair.Networks.Formats.Tables;

/// <summary>
/// A cursor over the lines of a document, split into trimmed and unquoted cells without allocation.
/// A space as separator stands for any run of spaces and tabs.
/// </summary>
internal sealed class Rows(Document document, byte separator = (byte)' ')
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

    /// <summary>
    /// Whether other cells show that a comma is the decimal sign, so that <c>1,234</c> is not in doubt.
    /// </summary>
    public bool DecimalComma { get; set; }

    public string LineText => Encoding.UTF8.GetString(bytes, start, end - start).Trim();

    public bool HasSeparator => bytes.AsSpan(start..end).Contains(separator);

    /// <summary>A cell; empty past the last.</summary>
    public ReadOnlySpan<byte> this[int column] =>
        column >= Count ? default
        : cells[column].Escaped ? Unescaped(column)
        : bytes.AsSpan(cells[column].Start, cells[column].Length);

    public string Text(int column) => Encoding.UTF8.GetString(this[column]);

    public string[] Texts() => [.. Enumerable.Range(0, Count).Select(Text)];

    /// <summary>A cell's value: null if it is empty, NaN if it is not a number.</summary>
    public double? Number(int column)
    {
        ReadOnlySpan<byte> cell = this[column];
        if (cell.IsEmpty || cell[0] > '9')
        {
            return cell.IsEmpty ? null : double.NaN;
        }

        // Beside decimal commas, the point in 1.200 groups thousands.
        if (DecimalComma && cell is [not (byte)'0', .., (byte)'.', _, _, _])
        {
            return double.NaN;
        }

        if (LabelTable.TryPlainInteger(cell, out long whole))
        {
            return whole;
        }

        return
            double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
            ? value
            : Cells.Number(DecimalComma ? Text(column).Replace(',', '.') : Text(column));
    }

    /// <summary>A cell that must be a number.</summary>
    public double Real(int column) =>
        Number(column) is { } value && !double.IsNaN(value)
            ? value
            : throw Error(
                $"column {column + 1} must be a number, not '{Document.Excerpt(Text(column))}'. Correct the line."
            );

    /// <summary>A cell that must be a whole number within a range.</summary>
    public long Whole(int column, string what, long least = 0, long most = long.MaxValue) =>
        Number(column) is { } value && double.IsInteger(value) && value >= least && value <= most
            ? (long)value
            : throw Error(
                $"{what} must be a whole number from "
                    + $"{Numbers.Count(least)}{(most == long.MaxValue ? " up" : $" to {Numbers.Count(most)}")}, "
                    + $"not '{Document.Excerpt(Text(column))}'. Correct the line."
            );

    public InputException Error(string problem) => document.Error(Line, problem);

    /// <summary>Moves to the next line that has cells.</summary>
    public bool Next()
    {
        while (NextLine())
        {
            if (Count > 0)
            {
                return true;
            }
        }

        return false;
    }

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
        At(at) == '%'
        || (At(at) is '/' or '`' && At(at + 1) == At(at))
        || (
            At(at) == '#'
            && !(HashLabels && (At(at + 1) == separator || At(at + 1) > '/') && At(at + 1) != ' ')
            && !StartsError(at)
        );

    private bool StartsError(int at) =>
        At(at + 1) is >= 'A' and <= 'Z'
        && Cells.IsError(
            Encoding
                .UTF8.GetString(bytes.AsSpan(at..Math.Min(at + 8, limit)))
                .Split([(char)separator, '\t', '\r', '\n'])[0]
        );

    private int Split(int at)
    {
        for (int column = 0; At(at) is not ('\n' or '\r'); column++)
        {
            if (
                At(at) == '#'
                && separator == ' '
                && !NoComments
                && column > 0
                && (!HashLabels || At(at + 1) == ' ')
                && (column > 1 || At(at + 1) == ' ')
            )
            {
                return LineEnd(at);
            }

            if (column == cells.Length)
            {
                Array.Resize(
                    ref cells,
                    column < Limits.Cells
                        ? Math.Min(2 * column, Limits.Cells)
                        : throw Error(
                            $"the line has more than the limit of {Numbers.Count(Limits.Cells)} cells. "
                                + "Put each link on its own line."
                        )
                );
            }

            at = At(at) == '"' && TryQuoted(at, column, out int after) ? after : Plain(at, column);
            Count = cells[column].Length > 0 ? column + 1 : Count;
            at = SkipBlanks(At(at) == separator ? at + 1 : at);
        }

        return at;
    }

    private int Plain(int first, int column)
    {
        int at = first;
        if (At(first) == '{' && column >= 2)
        {
            // NetworkX's attribute dict is one cell, whatever it holds.
            at = LineEnd(first);
        }
        else
        {
            // NetworkX writes the nodes of a grid as tuples, such as (0, 1).
            at = At(first) == '(' ? PastBrackets(first) : first;
            byte other = separator == ' ' ? (byte)'\t' : separator;
            while (
                at < limit
                && bytes[at] is var next
                && next != separator
                && next != other
                && next != '\n'
                && next != '\r'
            )
            {
                at++;
            }
        }

        SetCell(column, first, at, escaped: false);
        return at;
    }

    private int PastBrackets(int first)
    {
        int past = first;
        for (int at = first, depth = 0; at < first + LongestTuple && At(at) is not ('\n' or '\r'); at++)
        {
            if (depth == 0 && (At(at) == separator || At(at) == '\t'))
            {
                break;
            }

            depth +=
                At(at) == '(' ? 1
                : At(at) == ')' ? -1
                : 0;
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

        while (
            first < after
            && (bytes[after - 1] is 0x20 or 0x09 || (bytes[after - 1] == 0xA0 && bytes[after - 2] == 0xC2))
        )
        {
            after -= bytes[after - 1] == 0xA0 ? 2 : 1;
        }

        cells[column] = (first, after - first, escaped);
    }

    private byte[] Unescaped(int column) =>
        Encoding.UTF8.GetBytes(
            Encoding
                .UTF8.GetString(bytes, cells[column].Start, cells[column].Length)
                .Replace("\"\"", "\"")
                .Replace("\\\"", "\"")
        );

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
