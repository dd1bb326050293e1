using HetPair.Networks.Formats.Nodes;


namespace HetPair.Networks.Formats.Tables;

/// <summary>Each line is a node, perhaps with a colon, and then its neighbours.</summary>
internal sealed class AdjacencyListFormat : IFormat
{
    public string Name => "adjacency-list";

    public bool Recognises(Document document)
    {
        Table table = document.Table;
        List<string[]> sample = table.Sample;
        if (
            document.Options.Columns is not null
            || table.NamedEnds is not null
            || sample.Count == 0
            || sample.Any(row => row[^1].StartsWith('{'))
        )
        {
            return false;
        }

        if (
            document.HasExtension("adjlist")
            || sample.All(row => row[0].Split(' ')[0].EndsWith(':'))
            || table.Comments.Any(comment => comment.StartsWith("# GMT ", StringComparison.Ordinal))
        )
        {
            return true;
        }

        if (
            sample.All(row => row.Length <= 2)
            || sample.DistinctBy(row => row[0]).Count() < sample.Count
            || sample.Any(row => row.Contains(""))
        )
        {
            return false;
        }

        // Words among numbers are damage or attributes, and not neighbours.
        int widths = sample.DistinctBy(row => row.Length).Count();
        bool alike =
            sample.All(row => row.All(cell => cell.All(char.IsAsciiDigit)))
            || !sample.Any(row => row.Any(Cells.IsNumber));
        bool varied = widths > 2 && sample.Count(row => row.Length != table.Width) > Math.Max(2, sample.Count / 20);
        int reached = sample.Select(row => row[0]).Intersect(sample.SelectMany(row => row.Skip(1))).Count();
        bool prose = !table.IsNumeric && reached < sample.Count / 2;
        return IsComplete(table) || (table.Header is null && alike && varied && !prose);
    }

    public void Read(Document document, Reading reading)
    {
        Rows rows = document.Table.OpenAll();
        if (document.Table.Sample.All(row => row.All(cell => Cells.IsNumber(cell.TrimEnd(':')))))
        {
            rows = document.Table.Open(reading);
        }

        if (document.IsGuessed && !IsComplete(document.Table))
        {
            reading.Note(
                "Read each line as a node followed by its neighbours. For one link on each line, give --columns."
            );
        }

        while (rows.Next())
        {
            string[] cells = rows.Texts();
            if (cells[0].Split(':') is [var head, var rest] && (rest.Length == 0 || rest[0] == ' '))
            {
                cells = [head, rest.Trim(), .. cells[1..]];
            }

            int from =
                cells[0].Length > 0
                    ? reading.Nodes.NodeOf(cells[0])
                    : throw rows.Error("the line has no node in its first column. Add it.");
            foreach (string cell in cells.Skip(1).Where(cell => cell is not ("" or ":")))
            {
                reading.Link(from, reading.Nodes.NodeOf(cell), null, rows.Line);
            }
        }

        StrayMarks.Refuse(document, reading);
    }

    /// <summary>
    /// Whether every node has one line, and each link is listed from both ends, or else in the way of NetworkX:
    /// from the end whose line comes first.
    /// </summary>
    public static bool IsComplete(Table table)
    {
        var labels = new LabelTable();
        var listed = new HashSet<int>();
        var balance = default(ArcBalance);
        bool forward = true;
        for (Rows rows = table.Open(); rows.Next(); )
        {
            int from = labels.NodeOf(rows[0]);
            for (int column = 1; column < rows.Count; column++)
            {
                int to = labels.NodeOf(rows[column]);
                balance.Add(from, to);
                forward &= !listed.Contains(to);
            }

            if (!listed.Add(from))
            {
                return false;
            }
        }

        return listed.Count == labels.Count && listed.Count > 2 && (balance.IsEven || forward);
    }
}
