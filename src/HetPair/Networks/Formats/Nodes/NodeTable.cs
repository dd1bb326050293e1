using HetPair.Networks.Formats.Tables;
using HetPair.Text;

namespace HetPair.Networks.Formats.Nodes;

/// <summary>A table with a row for each node: one column names the node, and the others are its attributes.</summary>
/// <param name="document">The table.</param>
/// <param name="isRequired">Whether the user named it. A table that merely lies in the archive may be of no
/// use.</param>
internal sealed class NodeTable(Document document, bool isRequired)
{
    private const int LargestUnasked = 50_000_000;

    public static NodeTable Open(string path, List<string> notes) =>
        new(FileSearch.OpenNodes(path, "--node-table", notes), isRequired: true);

    /// <summary>Gives each row to the node that has its label, or else its id in the network's file.</summary>
    public NodeAttributes Match(Network network, Func<int, string> ids, List<string> notes)
    {
        if (!isRequired && document.Content.Count > LargestUnasked)
        {
            notes.Add($"'{document.Name}' is large, and was not read. For its attributes, give it to --node-table.");
            return NodeAttributes.None;
        }

        try
        {
            return Read(network, ids, notes);
        }
        catch (InputException error) when (!isRequired)
        {
            notes.Add($"No node attributes were read from {error.Message}");
            return NodeAttributes.None;
        }
    }

    private NodeAttributes Read(Network network, Func<int, string> ids, List<string> notes)
    {
        List<string[]> rows = [];
        for (Rows cursor = document.Table.OpenAll(); cursor.Next(); )
        {
            rows.Add(cursor.Texts());
        }

        (int key, Dictionary<string, int> nodes) = KeyColumn(rows, network, ids);
        int? NodeOf(string[] row) =>
            key < row.Length
            && (nodes.TryGetValue(row[key], out int node) || nodes.TryGetValue(Cells.Label(row[key]), out node))
                ? node
                : null;

        int top = HeaderRows(rows, key, row => NodeOf(row) is not null);
        string[] header = top > 0 ? rows[top - 1] : CommentHeader(rows[0].Length);
        rows.RemoveRange(0, top);

        // R's write.table leaves out the name of the column of row names.
        header = top > 0 && rows.All(row => row.Length == header.Length + 1) ? ["", .. header] : header;
        var rowOf = new string[]?[network.NodeCount];
        foreach (string[] row in rows)
        {
            if (header.Length > 0 && row.Length > header.Length)
            {
                throw document.Error(
                    $"the row '{Document.Excerpt(string.Join(", ", row))}' has more cells than the header has names. "
                        + "Put quotes around text that holds the separator."
                );
            }

            if (NodeOf(row) is { } node)
            {
                rowOf[node] =
                    rowOf[node]?.SequenceEqual(row) != false
                        ? row
                        : throw document.Error($"the node '{Document.Excerpt(row[key])}' has two rows. Keep one.");
            }
        }

        (int Column, string Name)[] columns =
        [
            .. Enumerable
                .Range(0, rows.Select(row => row.Length).Append(header.Length).Max())
                .Where(column => column != key)
                .Select(column =>
                    (column, header.ElementAtOrDefault(column) is [_, ..] name ? name : $"column{column + 1}")
                ),
        ];
        notes.Add(
            Summary(
                columns.Select(column => column.Name),
                rowOf.Count(row => row is not null),
                rowOf.Length,
                rows.Count(row => NodeOf(row) is null)
            )
        );
        return NodeAttributes.FromColumns(
            network.NodeCount,
            network.Label,
            columns.Select(column =>
                (column.Name, (Func<int, string?>)(node => rowOf[node]?.ElementAtOrDefault(column.Column)))
            )
        );
    }

    // Titles and the header stand above the first node, but so may rows of nodes that the network lacks.
    private int HeaderRows(List<string[]> rows, int key, Predicate<string[]> isNode)
    {
        int first = rows.FindIndex(isNode);
        int named = rows.FindIndex(0, Math.Min(first + 1, rows.Count - 1), row =>
            row.Length > 1 && key < row.Length && (row[key].Length == 0 || ColumnNames.IsNode(row[key])) && !isNode(row)
        );
        if (named >= 0 || document.HasHeader)
        {
            return Math.Max(named, 0) + 1;
        }

        int width = rows[first].Length - (document.Head.StartsWith('"') ? 1 : 0);
        int wide = rows.FindIndex(0, first, row => row.Length >= width);
        return wide >= 0 && !Cells.IsNumber(rows[wide].ElementAtOrDefault(key) ?? "") ? wide + 1 : 0;
    }

    private string[] CommentHeader(int width) =>
        document.Table.CommentNames().FirstOrDefault(names => names.Length >= width && names.Any(ColumnNames.IsNode))
        ?? [];

    // An attribute such as age may equal labels by chance, so another column than the first needs a fitting name.
    private (int Column, Dictionary<string, int> Nodes) KeyColumn(
        List<string[]> rows,
        Network network,
        Func<int, string> ids
    )
    {
        Dictionary<string, int> Index(Func<int, string> name) =>
            Enumerable.Range(0, network.NodeCount).DistinctBy(name).ToDictionary(name);

        string[] header = rows.Take(5).FirstOrDefault(row => row.Length > 1 && row.Any(ColumnNames.IsNode)) ?? [];
        int[] named = [.. Enumerable.Range(0, header.Length).Where(column => ColumnNames.IsNode(header[column]))];
        IEnumerable<int> others = Enumerable
            .Range(0, Math.Min(rows.LastOrDefault()?.Length ?? 0, 20))
            .Where(column =>
                column == 0 || !Cells.IsNumber(rows[^1][column]) || (column == 1 && rows[0][0].Length == 0)
            );
        Dictionary<string, int>[] indexes = network.Labels == ids ? [Index(ids)] : [Index(network.Label), Index(ids)];
        (int Column, Dictionary<string, int> Nodes, int Matches) best = named
            .Union(others)
            .SelectMany(column =>
                indexes.Select(nodes => (Column: column, Nodes: nodes, Matches: Matches(rows, column, nodes)))
            )
            .OrderByDescending(choice => choice.Matches > 0 && !IsRowNumber(rows, choice.Column))
            .ThenByDescending(choice => choice.Matches)
            .FirstOrDefault();
        return best.Matches > 0
            ? (best.Column, best.Nodes)
            : throw document.Error(
                "no column holds the labels of the network's nodes, which look like "
                    + $"'{Document.Excerpt(network.Label(0))}'. "
                    + "Put them in a column called id."
            );
    }

    // pandas and R write row numbers in a first column without a name.
    private static bool IsRowNumber(List<string[]> rows, int column) =>
        column == 0 && rows[0] is ["", ..] && rows[0].Any(ColumnNames.IsNode) && Cells.IsNumber(rows[^1][0]);

    private static int Matches(List<string[]> rows, int column, Dictionary<string, int> nodes) =>
        rows.Where(row => column < row.Length)
            .Select(row => nodes.ContainsKey(row[column]) ? row[column] : Cells.Label(row[column]))
            .Distinct()
            .Count(nodes.ContainsKey);

    private string Summary(IEnumerable<string> names, int matched, int nodes, int strangers) =>
        $"Read the attributes {Document.Listed(names)} from '{document.Name}' for "
        + (matched == nodes ? "all nodes." : $"{Numbers.Count(matched)} of the {Numbers.Count(nodes)} nodes.")
        + (strangers > 0 ? $" Rows that name no node of the network ({Numbers.Count(strangers)}) were skipped." : "");
}
