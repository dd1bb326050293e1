using System.Text.Json;
using HetPair.Text;
using static HetPair.Networks.Formats.Markup.Json;

namespace HetPair.Networks.Formats.Markup;

/// <summary>Node-link JSON as NetworkX, D3, Gephi and Cytoscape write it, with ends by id or by position.</summary>
internal sealed class NodeLinkFormat : IFormat
{
    public string Name => "node-link-json";

    public bool Recognises(Document document) => document.HeadMatches(@"\A(?>//[^\r\n]*\s*)*(\{|\[\s*[\[{\]])");

    public void Read(Document document, Reading reading)
    {
        using JsonDocument json = Parse(document);
        JsonElement graph = json.RootElement;
        Direction direction = DirectionOf(graph) ?? Direction.Unstated;
        while (Links(graph) is null && Inner(graph) is { } inner)
        {
            graph = inner;
            direction = DirectionOf(graph) ?? direction;
        }

        JsonElement[] links = Links(graph)
            ?? throw document.Error(
                $"the JSON has no list called \"links\" or \"edges\"{OtherForm(json.RootElement)}. "
                    + "Export it in node-link form, as NetworkX's node_link_data does."
            );
        var nodes = new DeclaredNodes(document, reading);
        var lines = new LineFinder(document);
        foreach ((string? id, string? name, JsonElement item) in Nodes(graph, links, document, reading))
        {
            int node = nodes.Node(id, name, lines.Of(item));
            foreach ((string attribute, string? value) in Scalars(item))
            {
                reading.Attribute(node, attribute, value);
            }
        }

        foreach (JsonElement link in links)
        {
            nodes.Link(
                new(End(link, 0), End(link, 1), Weight(link, reading), DirectionOf(link) ?? direction, lines.Of(link))
            );
        }

        nodes.Finish();
    }

    private static JsonElement? Inner(JsonElement graph) =>
        Field(graph, "elements") ?? (Field(graph, "graph") is { ValueKind: JsonValueKind.Object } inner ? inner : null);

    private static string OtherForm(JsonElement root) =>
        Field(root, "adjacency") is null ? "" : ", and is in adjacency form";

    private static IEnumerable<(string? Id, string? Name, JsonElement Item)> Nodes(
        JsonElement graph,
        JsonElement[] links,
        Document document,
        Reading reading
    )
    {
        // The JSON Graph Format keeps each node under its id.
        if (Field(graph, "nodes") is { ValueKind: JsonValueKind.Object } byId)
        {
            return byId.EnumerateObject().Select(node => ((string?)NameOf(node), (string?)null, node.Value));
        }

        JsonElement[] items =
            graph.ValueKind == JsonValueKind.Array
                ? [.. Items(graph).Where(IsCytoscapeNode)]
                : Items(Field(graph, "nodes"));
        return Ids(items, links, document, reading)
            .Zip(items, (id, item) =>
                (id, id == TextOf(item, "id") ? null : TextOf(item, "id") ?? TextOf(item, "name"), item)
            );
    }

    // What the links call each node: its id, its name, or its position, whichever covers all of their ends.
    private static string?[] Ids(JsonElement[] nodes, JsonElement[] links, Document document, Reading reading)
    {
        HashSet<string?> ends = [.. links.SelectMany(link => new[] { End(link, 0), End(link, 1) })];
        ends.Remove(null);
        string?[] positions = [.. Enumerable.Range(0, nodes.Length).Select(node => Numbers.Exact(node))];
        string?[] ids =
        [
            .. nodes.Select(node =>
                node.ValueKind == JsonValueKind.Object ? TextOf(node, "id") ?? TextOf(node, "key") : Scalar(node)
            ),
        ];
        string?[] names = [.. nodes.Select(node => TextOf(node, "name") ?? TextOf(node, "label"))];

        // A number is a position rather than a name that is spelt with digits.
        bool numbers = links.Any(link => Field(link, "source")?.ValueKind == JsonValueKind.Number);
        string?[][] keyings = numbers ? [ids, positions, names] : [ids, names, positions];
        string?[]? found = keyings.FirstOrDefault(keys => !keys.Contains(null) && ends.IsSubsetOf(keys));
        if (found == positions && !ids.Contains(null) && ends.Overlaps(ids))
        {
            reading.Note(
                "The ends of links were read as positions in the list of nodes, since not all of them are ids."
            );
        }

        return nodes.Length == 0
            ? []
            : found
                ?? (
                    !ids.Contains(null) && ends.Overlaps(ids)
                        ? ids
                        : throw document.Error(
                            "the ends of its links are neither the ids, the names nor the positions (from 0) "
                                + "of its nodes. "
                                + "Give each node the id that its links use."
                        )
                );
    }

    private static Direction? DirectionOf(JsonElement item) =>
        Field(item, "undirected")?.ValueKind == JsonValueKind.True
            ? Direction.BothWays
            : Directions.Parse(
                Field(item, "options") is { } options ? TextOf(options, "type") : TextOf(item, "directed")
            );

    private static JsonElement[] Items(JsonElement? list) =>
        list is { ValueKind: JsonValueKind.Array } array ? [.. array.EnumerateArray()] : [];

    // Cytoscape may keep nodes and links in one list.
    private static bool IsCytoscapeNode(JsonElement item) =>
        Field(item, "data") is not null
        && (TextOf(item, "group"), End(item, 0), End(item, 1)) is ("nodes", _, _) or (not "edges", null, null);

    private static JsonElement[]? Links(JsonElement graph)
    {
        if (graph.ValueKind == JsonValueKind.Array)
        {
            JsonElement[] links = [.. Items(graph).Where(item => !IsCytoscapeNode(item))];
            return links.All(link => link.ValueKind != JsonValueKind.Array || link.GetArrayLength() == 2)
                ? links
                : null;
        }

        return new[] { Field(graph, "links"), Field(graph, "edges") }
            .Where(list => list?.ValueKind == JsonValueKind.Array)
            .Select(Items)
            .MaxBy(list => list.Length);
    }

    private static string? End(JsonElement link, int end) =>
        link.ValueKind == JsonValueKind.Array
            ? Item(link, end)
            : TextOf(link, end == 0 ? "source" : "target") ?? TextOf(link, end == 0 ? "from" : "to");

    private static string? Weight(JsonElement link, Reading reading)
    {
        if (link.ValueKind == JsonValueKind.Array)
        {
            return link.GetArrayLength() > 2 && link[2].ValueKind == JsonValueKind.Object
                ? Weight(link[2], reading)
                : Item(link, 2);
        }

        (string Name, string? Value)[] fields = [.. Scalars(link).Where(field => field.Value is not null)];
        (string? name, string? value) = fields.ElementAtOrDefault(
            reading.Links.WeightChoice.Among(fields.Select(field => field.Name))
        );
        reading.Links.WeightName ??= name is "value" ? null : name;
        return value;
    }
}
