using HetPair.Networks.Formats.Tables;

namespace HetPair.Networks.Formats.Lines;

/// <summary>
/// METIS: <c>nodes links [flags [node weights]]</c>, then each node's neighbours. A blank line is a node with none.
/// </summary>
internal sealed class MetisFormat : IFormat
{
    public string Name => "metis";

    public static bool IsHeader(string[] row) =>
        row.Length is >= 2 and <= 4
        && row.All(cell => cell.Length is > 0 and < 19 && cell.All(char.IsAsciiDigit))
        && AreFlags(row.ElementAtOrDefault(2) ?? "");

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

    /// <summary>Whether lines, counts and symmetry all fit, as they do not by chance.</summary>
    public static bool Reads(Document document)
    {
        try
        {
            var plain = new Document(document.Name, document.Content, new ReadOptions());
            var reading = new Reading(plain);
            new MetisFormat().Read(plain, reading);
            return reading.Records > 0;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
