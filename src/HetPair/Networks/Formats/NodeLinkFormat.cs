using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using HetPair.Text;

namespace HetPair.Networks.Formats;

/// <summary>Node-link JSON as NetworkX, D3, Gephi and Cytoscape write it, with ends by id or by position.</summary>
internal sealed class NodeLinkFormat : IFormat
{
    public string Name => "node-link-json";

    public bool Recognises(Document document) => document.HeadMatches(@"\A(?>//[^\r\n]*\s*)*(\{|\[\s*[\[{\]])");

    public void Read(Document document, Reading reading)
    {
        using JsonDocument json = Parse(document);
        JsonElement root = json.RootElement;
        reading.Directed = IsDirected(root);
        while (
            Links(root) is null
            && (Field(root, "elements") ?? Field(root, "graph")) is { ValueKind: JsonValueKind.Object } inner
        )
        {
            root = inner;
            reading.Directed |= IsDirected(root);
        }

        JsonElement links = Links(root)
            ?? throw document.Error(
                "the JSON has no list called \"links\" or \"edges\". Export it in node-link form, as NetworkX's "
                    + "node_link_data does."
            );
        JsonElement[] items = Field(root, "nodes") is { ValueKind: JsonValueKind.Array } list
            ? [.. list.EnumerateArray()]
            : [];
        var lines = new Lines(document);
        var nodes = new DeclaredNodes(document, reading);
        string?[] ids = Ids(items, links, document, reading);
        for (int node = 0; node < items.Length; node++)
        {
            nodes.Node(
                ids[node],
                ids[node] == Text(items[node], "id") ? null : Text(items[node], "id") ?? Text(items[node], "name"),
                lines.Of(items[node])
            );
        }

        foreach (JsonElement link in links.EnumerateArray())
        {
            string? weight =
                link.ValueKind == JsonValueKind.Array
                    ? Item(link, 2)
                    : Text(link, "weight")
                        ?? Text(link, "value")
                        ?? (Field(link, "attributes") is { } more ? Text(more, "weight") : null);
            nodes.Link(End(link, 0), End(link, 1), weight, lines.Of(link));
        }

        nodes.Finish();
    }

    private static JsonDocument Parse(Document document)
    {
        var options = new JsonDocumentOptions
        {
            MaxDepth = Limits.Depth,
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
        };
        try
        {
            QuoteNonNumbers(document.Content);
            return JsonDocument.Parse(document.Content.AsMemory(), options);
        }
        catch (JsonException error)
        {
            long line = (error.LineNumber ?? 0) + 1;
            throw error.Message.Contains("maximum configured depth", StringComparison.Ordinal)
                ? document.TooDeep(line)
                : document.Error(
                    line,
                    $"the JSON is damaged or cut short at byte "
                        + $"{(error.BytePositionInLine ?? 0) + 1} of the line. Mend it, or get the file again."
                );
        }
    }

    // Python writes NaN and Infinity, which JSON lacks. They become strings of the same length.
    private static void QuoteNonNumbers(Span<byte> json)
    {
        bool quoted = false;
        for (int at = 0; at < json.Length; at++)
        {
            quoted ^= json[at] == '"';
            int length =
                quoted ? 0
                : json[at..].StartsWith("NaN"u8) ? 3
                : json[at..].StartsWith("Infinity"u8) ? 8
                : json[at..].StartsWith("-Infinity"u8) ? 9
                : 0;
            if (length > 0)
            {
                json[at] = json[at + length - 1] = (byte)'"';
            }

            at +=
                length > 0 ? length - 1
                : quoted && json[at] == '\\' ? 1
                : 0;
        }
    }

    // What the links call each node: its id, its name, or its position, whichever covers all of their ends.
    private static string?[] Ids(JsonElement[] nodes, JsonElement links, Document document, Reading reading)
    {
        HashSet<string?> ends = [.. links.EnumerateArray().SelectMany(link => new[] { End(link, 0), End(link, 1) })];
        ends.Remove(null);
        string?[] positions = [.. Enumerable.Range(0, nodes.Length).Select(node => Numbers.Exact(node))];
        string?[] ids =
        [
            .. nodes.Select(node =>
                node.ValueKind == JsonValueKind.Object ? Text(node, "id") ?? Text(node, "key") : Scalar(node)
            ),
        ];
        string?[] names = [.. nodes.Select(node => Text(node, "name") ?? Text(node, "label"))];

        // A number is a position rather than a name that is spelt with digits.
        bool numbers = links.EnumerateArray().Any(link => Field(link, "source")?.ValueKind == JsonValueKind.Number);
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

    private static bool IsDirected(JsonElement graph) => Field(graph, "directed")?.ValueKind == JsonValueKind.True;

    private static JsonElement? Links(JsonElement graph) =>
        graph.ValueKind == JsonValueKind.Array
            ? graph.EnumerateArray().All(link => link.ValueKind != JsonValueKind.Array || link.GetArrayLength() == 2)
                ? graph
                : null
            : new[] { Field(graph, "links"), Field(graph, "edges") }
                .Where(list => list?.ValueKind == JsonValueKind.Array)
                .MaxBy(list => list!.Value.GetArrayLength());

    private static string? End(JsonElement link, int end) =>
        link.ValueKind == JsonValueKind.Array
            ? Item(link, end)
            : Text(link, end == 0 ? "source" : "target") ?? Text(link, end == 0 ? "from" : "to");

    private static string? Item(JsonElement list, int index) =>
        index < list.GetArrayLength() ? Scalar(list[index]) : null;

    private static JsonElement? Field(JsonElement item, string name)
    {
        if (item.ValueKind != JsonValueKind.Object)
        {
            return null;
        }

        JsonElement? other = null;
        foreach (JsonProperty property in item.EnumerateObject())
        {
            ReadOnlySpan<byte> key = JsonMarshal.GetRawUtf8PropertyName(property);
            if (Ascii.Equals(key, name))
            {
                return property.Value;
            }

            other ??= Ascii.EqualsIgnoreCase(key, name) ? property.Value : null;
        }

        return other;
    }

    // Cytoscape keeps an item's fields under "data".
    private static string? Text(JsonElement item, string name) =>
        (Field(item, name) ?? (Field(item, "data") is { } data ? Field(data, name) : null)) is { } value
            ? Scalar(value)
            : null;

    private static string? Scalar(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.String => Unescaped(value).Trim(),
            JsonValueKind.Number => value.GetRawText() is [.. var whole, '.', '0'] ? whole : value.GetRawText(),
            JsonValueKind.Array => $"({string.Join(", ", value.EnumerateArray().Select(Scalar))})",

            // D3 replaces the ends of a link by the nodes themselves.
            JsonValueKind.Object => Text(value, "id") ?? Text(value, "name") ?? Text(value, "index"),
            JsonValueKind.Null => null,
            _ => value.GetRawText(),
        };

    private static string Unescaped(JsonElement text)
    {
        try
        {
            return text.GetString()!;
        }
        catch (InvalidOperationException)
        {
            // Half of a surrogate pair is no text, but its escape still tells labels apart.
            return text.GetRawText()[1..^1];
        }
    }

    /// <summary>Finds the lines of elements, quickly if they are asked for in order.</summary>
    private sealed class Lines(Document document)
    {
        private int offset;
        private int line = 1;

        public int Of(JsonElement element)
        {
            ReadOnlySpan<byte> content = document.Content;
            content.Overlaps(JsonMarshal.GetRawUtf8Value(element), out int start);
            (offset, line) = start < offset ? (0, 1) : (offset, line);
            line += content[offset..start].Count((byte)'\n');
            offset = start;
            return line;
        }
    }
}
