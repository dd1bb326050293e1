namespace HetPair.Networks.Formats.Tables;

/// <summary>
/// Cytoscape's simple interaction format: a node, a kind of link, and one or more neighbours; or a node alone.
/// </summary>
internal sealed class SifFormat : IFormat
{
    public string Name => "sif";

    /// <summary>Whether a word is one of the kinds of link that Cytoscape's manual lists.</summary>
    public static bool IsUsualKind(string word) =>
        word is "pp" or "pd" or "pr" or "rc" or "cr" or "gl" or "pm" or "mp" or "interacts with";

    public static IEnumerable<string[]> FirstLines(Document document) =>
        Open(document).Remaining().Take(Table.SampleRows).Select(row => row.Texts());

    public void Read(Document document, Reading reading)
    {
        for (Rows rows = Open(document); rows.Next(); )
        {
            if (rows[0].IsEmpty || rows.Count == 2)
            {
                throw rows.Error(
                    "SIF needs a node, a kind of link and a neighbour, or else a node alone. Correct the line."
                );
            }

            int from = reading.Nodes.NodeOf(rows[0]);
            for (int column = 2; column < rows.Count; column++)
            {
                if (!rows[column].IsEmpty)
                {
                    reading.Relations.Enter(rows.Text(1));
                    reading.Link(from, reading.Nodes.NodeOf(rows[column]), weight: null, rows.Line);
                }
            }
        }

        if (document.IsGuessed && !document.HasExtension("sif"))
        {
            reading.Note("Took column 2 as the kind of a link, as in SIF. For other ends, give --columns.");
        }
    }

    // In a file with any tab, spaces belong to the names.
    private static Rows Open(Document document) =>
        document.HasExtension("sif") || (!document.IsGuessed && !document.Table.IsCommaSeparated)
            ? new Rows(document, document.Content.AsSpan().Contains((byte)'\t') ? (byte)'\t' : (byte)' ')
            {
                Lenient = true,
            }
            : document.Table.Open();
}
