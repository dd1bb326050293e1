using HetPair.Networks.Formats.Nodes;
using System.Text.RegularExpressions;
using HetPair.Text;

namespace HetPair.Networks.Formats.Tables;

/// <summary>Reads a table with one link in each row, and refuses rows that are unlike the others.</summary>
internal sealed class LinkRows(Document document, Reading reading, LinkColumns columns)
{
    private static readonly Regex DictWeight = new(
        """['"]weight['"]\s*:\s*(?:np\.\w+\()?['"]?([^,})'"]*)""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    );

    private readonly Table table = document.Table;

    // Where the user has not said what the file is, a row that breaks the pattern is damage, not a new kind of label.
    private readonly bool guessing = document.IsGuessed;
    private readonly long[] block = new long[2048];
    private InputException? firstWordRow,
        firstMissingEnd;
    private long wordRows;

    public void Read(Rows rows)
    {
        string[]? header = table.Header;
        int type = header is null
            ? -1
            : Array.FindIndex(header, name => ColumnNames.Plain(name) is "type" or "directed");
        int widest = header is null ? table.Width : Math.Max(header.Length, table.Width);
        bool checkWidth = guessing && (table.IsSpaced || header is not null || table.Width == 2);
        bool checkShort = checkWidth && table.IsSpaced;
        string? headerLine = header is not null && rows.Line > 0 ? rows.LineText : null;
        Direction usual = reading.Direction;
        long comments = 0;
        bool barePairs = columns is { From: 0, To: 1 } && table.Width == 2 && !document.Options.Weighted;
        while (rows.NextLine())
        {
            comments += rows.IsComment && reading.Records > 0 ? 1 : 0;
            if (rows.Count == 0)
            {
                continue;
            }

            ReadOnlySpan<byte> from = rows[columns.From],
                to = rows[columns.To];
            if (from.IsEmpty || to.IsEmpty)
            {
                throw rows.Error(
                    $"'{Document.Excerpt(rows.LineText)}' does not have the two ends of a link. "
                        + "Correct or remove the line."
                );
            }

            if (
                ((checkWidth && rows.Count > widest) || (checkShort && rows.Count < table.Width))
                && !IsOptionalWeight(rows)
            )
            {
                throw rows.Error(
                    $"'{Document.Excerpt(rows.LineText)}' has {rows.Count} columns where other lines have "
                        + $"{table.Width}. "
                        + "Correct the line, or give --columns 1,2, --format adjacency-list or --format metis."
                );
            }

            if (type >= 0)
            {
                reading.Direction = DirectionOf(rows.Text(type), header![type]) ?? usual;
            }

            if (LabelTable.TryPlainInteger(from, out long first) && LabelTable.TryPlainInteger(to, out long second))
            {
                reading.Link(reading.Nodes.NodeOf(first), reading.Nodes.NodeOf(second), Weight(rows), rows.Line);
            }
            else if (
                headerLine is null
                || !rows.Text(columns.From).Equals(header!.ElementAtOrDefault(columns.From), StringComparison.Ordinal)
                || rows.LineText != headerLine
            )
            {
                // Not the header again, as it comes in files that were joined.
                CountWords(rows);
                reading.Link(
                    reading.Nodes.NodeOf(Label(from)),
                    reading.Nodes.NodeOf(Label(to)),
                    Weight(rows),
                    rows.Line
                );
            }

            if (barePairs)
            {
                ReadIntegerPairs(rows);
            }
        }

        if (firstMissingEnd is not null && reading.Nodes.Words.All(Cells.IsMissing))
        {
            throw firstMissingEnd;
        }

        // Among words, NA may be Namibia.
        if (firstMissingEnd is not null)
        {
            reading.Note(
                $"'{reading.Nodes.Words.First(Cells.IsMissing)}' was read as a node. "
                    + "If it marks a missing value, remove its lines."
            );
        }

        if (
            guessing
            && firstWordRow is not null
            && reading.Records > wordRows
            && wordRows <= Math.Max(1, reading.Records / 20)
        )
        {
            throw firstWordRow;
        }

        StrayMarks.Refuse(document, reading);
        if (comments > 0)
        {
            reading.Note(
                $"Lines among the links that start with #, % or // ({Numbers.Count(comments)}) were skipped "
                    + "as comments."
            );
        }
    }

    // A type of 0 or 1 is a kind of link, and says nothing of direction.
    private static Direction? DirectionOf(string cell, string column) =>
        ColumnNames.Plain(column) == "directed" || cell.EndsWith("directed", StringComparison.OrdinalIgnoreCase)
            ? Directions.Parse(cell)
            : null;

    // Looking up a block of labels in a loop of its own lets the cache misses overlap.
    private void ReadIntegerPairs(Rows rows)
    {
        for (int count; (count = rows.NextIntegerPairs(block)) > 0; )
        {
            for (int end = 0; end < count; end++)
            {
                block[end] = reading.Nodes.NodeOf(block[end]);
            }

            for (int end = 0; end < count; end += 2)
            {
                reading.Link((int)block[end], (int)block[end + 1], weight: null, rows.Line);
            }
        }
    }

    // pandas writes 7.0 for 7 in a column that once had a gap.
    private static ReadOnlySpan<byte> Label(ReadOnlySpan<byte> cell) =>
        cell.StartsWith((byte)'\'') ? System.Text.Encoding.UTF8.GetBytes(SpreadsheetText.Restore(System.Text.Encoding.UTF8.GetString(cell))) :
        cell.EndsWith(".0"u8) && LabelTable.TryPlainInteger(cell[..^2], out _) ? cell[..^2] : cell;

    // Some lines of "i j w" may lack the w.
    private bool IsOptionalWeight(Rows rows) =>
        rows.Count + table.Width == 5
        && rows.Count is 2 or 3
        && (rows.Count == 2 || rows[2].StartsWith((byte)'{') || !double.IsNaN(rows.Number(2) ?? 0));

    private void CountWords(Rows rows)
    {
        if (!guessing || wordRows > 1_000_000)
        {
            wordRows++;
            return;
        }

        foreach (int column in (ReadOnlySpan<int>)[columns.From, columns.To])
        {
            if (rows[column].Contains((byte)'+') && Regex.IsMatch(rows.Text(column), @"^\d[.,]\d{1,5}E\+\d\d$"))
            {
                throw rows.Error(
                    $"the label {rows.Text(column)} was rounded by a spreadsheet, which merges nodes. "
                        + "Export the labels as text."
                );
            }

            if (firstMissingEnd is null && rows[column].Length <= 4 && Cells.IsMissing(rows.Text(column)))
            {
                firstMissingEnd = rows.Error(
                    $"an end of the link is missing ({rows.Text(column)}). Remove such lines, or give --columns "
                        + $"{columns.From + 1},{columns.To + 1} to take it as a node."
                );
            }
        }

        if (double.IsNaN(rows.Number(columns.From)!.Value + rows.Number(columns.To)!.Value))
        {
            // Quotes show that the text is meant.
            wordRows++;
            firstWordRow ??= rows.LineText.Contains('"')
                ? null
                : rows.Error(
                    $"'{Document.Excerpt(rows.LineText)}' has text where other lines have node numbers. "
                        + $"Correct the line, or give --columns {columns.From + 1},{columns.To + 1} to take it as a link."
                );
        }
    }

    private double? Weight(Rows rows)
    {
        if (
            rows.Count > 2
            && rows[rows.Count - 1] is [(byte)'{', ..]
            && (columns.Weight < 0 || columns.Weight == rows.Count - 1)
        )
        {
            return
                rows[rows.Count - 1].Length > 2
                && DictWeight.Match(rows.Text(rows.Count - 1)) is { Success: true } found
                ? Numbers.TryParse(found.Groups[1].ValueSpan, out double weight)
                    ? weight
                    : double.NaN
                : null;
        }

        double? value = columns.Weight >= 0 ? rows.Number(columns.Weight) : null;
        return reading.Links.AreEvents ? value ?? (columns.Weight < 0 ? 1 : null)
            : value is double.NaN && !document.Options.Weighted ? null
            : value;
    }
}
