using System.Text.RegularExpressions;
using HetPair.Networks.Formats.Nodes;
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
    private readonly List<(string Label, int Line, string Text)> alone = [];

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
                bool hasEmptyCell =
                    !table.IsSpaced
                    && !from.IsEmpty
                    && rows.HasSeparator
                    && (columns.Weight < 0 || rows[columns.Weight].IsEmpty)
                    && !MatrixShape.IsTotal(rows.Text(columns.From));
                alone.Add(
                    hasEmptyCell
                        ? (Cells.Label(rows.Text(columns.From)), rows.Line, Document.Excerpt(rows.LineText))
                        : throw OneEnd(rows.Line, rows.LineText)
                );
                continue;
            }

            if (
                ((checkWidth && rows.Count > widest) || (checkShort && rows.Count < table.Width))
                && !IsOptionalWeight(rows)
            )
            {
                throw rows.Error(
                    $"'{Document.Excerpt(rows.LineText)}' has {rows.Count} columns where other lines have "
                        + $"{table.Width}. "
                        + "Correct the line. Or give "
                        + $"--columns {columns.From + 1},{columns.To + 1} if each line is one link, or --format "
                        + "adjacency-list if it is a node and its neighbours."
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
                reading.Link(
                    reading.Nodes.NodeOf(Cells.Label(from)),
                    reading.Nodes.NodeOf(Cells.Label(to)),
                    Weight(rows),
                    rows.Line
                );
            }

            if (barePairs)
            {
                ReadIntegerPairs(rows);
            }
        }

        AddLoneNodes();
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

            reading.LinkPairs(block.AsSpan(0, count), rows.Line);
        }
    }

    // Some lines of "i j w" may lack the w.
    private bool IsOptionalWeight(Rows rows) =>
        rows.Count + table.Width == 5
        && rows.Count is 2 or 3
        && (rows.Count == 2 || rows[2].StartsWith((byte)'{') || !double.IsNaN(rows.Number(2) ?? 0));

    private InputException OneEnd(int line, string text) =>
        document.Error(
            line,
            $"'{Document.Excerpt(text)}' does not have the two ends of a link. Correct or remove the line."
        );

    // A row with one end gives a node without links. If the node has links, the other end was lost.
    private void AddLoneNodes()
    {
        foreach ((_, int line, string text) in alone.Where(node => reading.Nodes.Contains(node.Label)))
        {
            throw OneEnd(line, text);
        }

        alone.ForEach(node => reading.Nodes.NodeOf(node.Label));
        if (alone.Count > 0)
        {
            reading.Note(
                $"Rows with one end only ({Numbers.Count(alone.Count)}, such as "
                    + $"'{Document.Excerpt(alone[0].Label)}') were read as nodes without links."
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
