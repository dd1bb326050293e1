using System.Text;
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
    private readonly long[] block = new long[2048];
    private readonly List<(string Label, int Line, string Text)> alone = [];

    public void Read(Rows rows)
    {
        string[] header = table.Header ?? [];
        int type = Array.FindIndex(header, name => ColumnNames.Plain(name) is "type" or "directed");
        Direction usual = reading.Direction;
        long comments = 0;
        bool barePairs = columns is { From: 0, To: 1 } && table.Width == 2 && !document.Options.Weighted;

        // The header comes again in files that were joined.
        string? headerLine = header.Length > columns.From && rows.Line > 0 ? rows.LineText : null;
        byte[] firstName = headerLine is null ? [] : Encoding.UTF8.GetBytes(header[columns.From]);
        while (rows.NextLine())
        {
            comments += rows.IsComment && reading.Records > 0 ? 1 : 0;
            ReadOnlySpan<byte> from = rows[columns.From],
                to = rows[columns.To];
            if (rows.Count == 0 || (from.SequenceEqual(firstName) && rows.LineText == headerLine))
            {
                continue;
            }

            if (from.IsEmpty || to.IsEmpty)
            {
                KeepLoneNode(rows);
                continue;
            }

            if (rows.Count != table.Width)
            {
                CheckWidth(rows);
            }

            if (type >= 0)
            {
                reading.Direction = DirectionOf(rows.Text(type), header[type]) ?? usual;
            }

            reading.Link(Node(from), Node(to), Weight(rows), rows.Line);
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

    private int Node(ReadOnlySpan<byte> cell) =>
        LabelTable.TryPlainInteger(cell, out long label)
            ? reading.Nodes.NodeOf(label)
            : reading.Nodes.NodeOf(Cells.Label(cell));

    // Where the user has not said what the file is, a row of another width is damage. But "i j w" may lack the w.
    private void CheckWidth(Rows rows)
    {
        bool hasWidth = table.IsSpaced || table.Header is not null || table.Width == 2;
        bool wider = hasWidth && rows.Count > Math.Max(table.Width, table.Header?.Length ?? 0);
        bool weightDiffers =
            (rows.Count, table.Width) is (2, 3)
            || (
                (rows.Count, table.Width) is (3, 2)
                && (Cells.IsDictionary(rows.Text(2)) || Cells.IsNumber(rows.Text(2)))
            );
        if (document.IsGuessed && !weightDiffers && (wider || (table.IsSpaced && rows.Count < table.Width)))
        {
            throw rows.Error(
                $"'{Document.Excerpt(rows.LineText)}' has {rows.Count} columns where other lines have {table.Width}. "
                    + $"Correct the line. Or give --columns {columns.From + 1},{columns.To + 1} if each line is one "
                    + "link, or --format adjacency-list if it is a node and its neighbours."
            );
        }
    }

    private void KeepLoneNode(Rows rows)
    {
        string label = Cells.Label(rows.Text(columns.From));
        bool hasWeight = columns.Weight >= 0 && !rows[columns.Weight].IsEmpty;
        if (table.IsSpaced || !rows.HasSeparator || label.Length == 0 || hasWeight || ColumnNames.IsTotal(label))
        {
            throw OneEnd(rows.Line, rows.LineText);
        }

        alone.Add((label, rows.Line, Document.Excerpt(rows.LineText)));
    }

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
        int last = rows.Count - 1;
        if (last > 1 && rows[last] is [(byte)'{', ..] && (columns.Weight < 0 || columns.Weight == last))
        {
            Match found = rows[last].Length > 2 ? DictWeight.Match(rows.Text(last)) : Match.Empty;
            return found.Success ? Cells.Number(found.Groups[1].Value.Trim()) : null;
        }

        double? value = columns.Weight >= 0 ? rows.Number(columns.Weight) : null;
        return reading.Links.AreEvents ? value ?? (columns.Weight < 0 ? 1 : null)
            : value is double.NaN && !document.Options.Weighted ? null
            : value;
    }
}
