using HetPair.Networks.Formats.Tables;

namespace HetPair.Networks.Formats.Lines;

/// <summary>
/// METIS: <c>nodes links [flags [node weights]]</c>, then each node's neighbours. A blank line is a node with none.
/// </summary>
internal sealed class MetisFormat : IFormat
{
    public string Name => "metis";

    public bool Recognises(Document document)
    {
        Table table = document.Table;
        if (
            table is not { IsBare: true, Title: null, Sample: [{ Length: >= 2 and <= 4 } top, _, ..] }
            || !top.All(cell => cell.Length < 19 && cell.Length > 0 && cell.All(char.IsAsciiDigit))
            || (top.Length > 2 && !AreFlags(top[2]))
        )
        {
            return false;
        }

        long nodes = long.Parse(top[0], provider: null),
            links = long.Parse(top[1], provider: null);
        List<string[]> below = table.Sample[1..];
        bool ragged = below.DistinctBy(row => row.Length).Count() > 2;
        if (ragged || document.HasExtension("metis"))
        {
            // Rows of many lengths are METIS, perhaps damaged, if the first number is as large as every node below it.
            bool flagged = top.Length > 2 && top[2].Contains('1');
            bool bounded = below.All(row =>
                flagged
                || row.All(cell => long.TryParse(cell, provider: null, out long node) && node >= 1 && node <= nodes)
            );
            if (
                document.HasExtension("metis")
                || document.HasExtension("graph")
                || (bounded && nodes > 2 && !AdjacencyListFormat.IsComplete(table))
            )
            {
                return true;
            }
        }

        return nodes >= below.Count && nodes <= document.Content.Count && links > 0 && Reads(document);
    }

    public void Read(Document document, Reading reading)
    {
        Rows rows = document.Table.OpenAll();
        if (!rows.Next() || rows.Count is < 2 or > 4 || !AreFlags(rows.Text(2)))
        {
            throw rows.Error("METIS needs the header 'nodes links [flags [node weights]]' here. Correct the line.");
        }

        int count = reading.DeclaredNodes(rows.Whole(0, "the number of nodes"), rows.Line),
            node = 0;
        long links = rows.Whole(1, "the number of links", 0, long.MaxValue / 4);
        string flags = rows.Text(2).PadLeft(3, '0');
        int nodeWeights =
            flags[1] == '0' ? 0
            : rows.Count > 3 ? (int)rows.Whole(3, "the number of node weights", 1, Limits.Cells)
            : 1;
        int first = (flags[0] - '0') + nodeWeights,
            step = flags[2] == '1' ? 2 : 1;
        while (rows.NextLine())
        {
            if (rows.IsComment || (node == count && rows.Count == 0))
            {
                continue;
            }

            if (node == count)
            {
                throw rows.Error(
                    "there are more lines than the METIS header has nodes, and a blank line is a node. "
                        + "Remove the extra ones."
                );
            }

            for (int column = first; column < rows.Count; column += step)
            {
                reading.Link(
                    node,
                    (int)rows.Whole(column, "a neighbour", 1, count) - 1,
                    step == 2 ? rows.Real(column + 1) : null,
                    rows.Line
                );
            }

            node++;
        }

        // Editors drop the blank lines of isolated nodes at the end, so only the links are counted.
        reading.RequireCount(2 * links, reading.Records, "ends of links (two for each link)");
        reading.NumberNodes(count);
        if (!reading.Links.IsSymmetric())
        {
            throw document.Error(
                "METIS lists every link from both ends, and this file does not. "
                    + "Check for lost or added lines, or give --format."
            );
        }
    }

    private static bool AreFlags(string text) => text.Length <= 3 && text.All(digit => digit is '0' or '1');

    // Lines, counts and symmetry do not all fit by chance.
    private bool Reads(Document document)
    {
        try
        {
            var plain = new Document(document.Name, document.Content, new ReadOptions());
            Read(plain, new Reading(plain));
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
