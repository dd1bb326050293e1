namespace HetPair.Networks.Formats.Tables;

/// <summary>
/// Cytoscape's edge table, which has the ends only in a link's name: <c>source (interaction) target</c>.
/// </summary>
internal sealed class CytoscapeTableFormat : IFormat
{
    public string Name => "cytoscape-table";

    public bool Recognises(Document document) =>
        document.Options.Columns is null
        && document.HeadMatches(@"\A(?=[^\r\n]*\bname\b)(?>[^\r\n]*[\r\n]+)(?>[^\r\n]*? \()[^\r\n]*\) ")
        && document.HeadMatches(@"\A[^\r\n]*\b(interaction|shared name|SUID)\b")
        && Header(document.Table.OpenAll()) is var header
        && !ColumnNames.Pairs(header).Any(pair => pair.IsExplicit || ColumnNames.IsGeneric(header[pair.Ends.From]))
        && Column(header, "name") >= 0;

    public void Read(Document document, Reading reading)
    {
        Rows rows = document.Table.OpenAll();
        string[] header = Header(rows);
        (int name, int interaction, int weight) = (
            Column(header, "name"),
            Column(header, "interaction"),
            reading.Links.WeightChoice.Among(header)
        );
        if (name < 0)
        {
            throw rows.Error("Cytoscape's edge table needs the column 'name' or 'shared name'. Export it again.");
        }

        reading.Links.WeightName = header.ElementAtOrDefault(weight);
        while (rows.Next())
        {
            string kind = interaction < 0 ? "" : rows.Text(interaction),
                text = rows.Text(name);
            kind = text.Contains($" ({kind}) ", StringComparison.Ordinal) ? kind : text.Split(" (")[^1].Split(") ")[0];
            if (text.Split($" ({kind}) ", StringSplitOptions.TrimEntries) is not [[_, ..] source, [_, ..] target])
            {
                throw rows.Error(
                    $"'{Document.Excerpt(text)}' is not of the form 'source (interaction) target'. Export the "
                        + "network from Cytoscape as SIF or GraphML."
                );
            }

            reading.Relations.Enter(kind);
            reading.Link(
                reading.Nodes.NodeOf(source),
                reading.Nodes.NodeOf(target),
                weight < 0 ? null : rows.Number(weight),
                rows.Line
            );
        }
    }

    private static string[] Header(Rows rows) => rows.Next() ? rows.Texts() : [];

    private static int Column(string[] header, string name) =>
        Array.FindIndex(header, cell => ColumnNames.Plain(cell) == name || ColumnNames.Plain(cell) == "shared" + name);
}
