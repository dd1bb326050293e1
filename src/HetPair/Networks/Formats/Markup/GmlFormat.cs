using System.Net;
using System.Text;

namespace HetPair.Networks.Formats.Markup;

/// <summary>GML: nested lists of keys and values. Newman's files and igraph's call the weight <c>value</c>.</summary>
internal sealed class GmlFormat : IFormat
{
    public string Name => "gml";

    public bool Recognises(Document document) =>
        document.HeadMatches(@"\A(?>#[^\r\n]*\s*|(?!graph\b)[a-z]\w*[ \t]+(?:""[^""]*""|[-+.\d]+)\s*)*graph\s*\[");

    public void Read(Document document, Reading reading) => new Parser(document, reading).Read();

    private sealed class Parser(Document document, Reading reading)
    {
        private readonly ArraySegment<byte> bytes = document.Content;
        private readonly DeclaredNodes nodes = new(document, reading);
        private readonly List<DeclaredLink> links = [];
        private readonly List<(Dictionary<string, string> Fields, int Line)> nodesWithoutId = [];
        private Direction direction = Direction.BothWays;
        private int position;
        private int line = 1;
        private int graphs;

        public void Read()
        {
            ReadList("file", depth: 0);
            links.ForEach(link => nodes.Link(link with { Direction = direction }));

            // The standard lets a node that no link names go without an id.
            int unnamed = 0;
            foreach ((Dictionary<string, string> fields, int start) in nodesWithoutId)
            {
                string id = LabelOf(fields)?.Trim() ?? "";
                while (id.Length == 0 || nodes.Has(id))
                {
                    id = $"unnamed{++unnamed}";
                }

                AddNode(id, fields, start);
            }

            nodes.Finish();
        }

        private static string? LabelOf(Dictionary<string, string> fields) =>
            fields.GetValueOrDefault("label") ?? fields.GetValueOrDefault("name");

        // The kind of a list is file, graph, node or edge, or empty where it is only someone's attribute.
        private void ReadList(string kind, int depth)
        {
            int start = depth <= Limits.Depth ? line : throw document.TooDeep(line);
            var fields = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
            for (string? key; (key = Token()) != (depth == 0 ? null : "]"); )
            {
                if (key is not null && !char.IsLetter(key[0]) && key[0] != '_')
                {
                    throw Unexpected(key);
                }

                string value = Token() ?? throw CutShort();
                if (value == "[")
                {
                    ReadList(KindWithin(kind, key!.ToLowerInvariant()), depth + 1);
                    continue;
                }

                fields.TryAdd(
                    value != "]" ? key! : throw Unexpected(value),
                    value[0] == '"' ? WebUtility.HtmlDecode(value[1..^1]) : value
                );
            }

            Add(kind, fields, depth, start);
        }

        private string KindWithin(string outer, string key) =>
            (outer, key) switch
            {
                ("file", "graph") => ++graphs == 1 ? key : throw document.SecondGraph(line),
                ("node" or "edge", "graph") or ("graph", "graph" or "node" or "edge") => key,
                _ => "",
            };

        private void Add(string kind, Dictionary<string, string> fields, int depth, int start)
        {
            switch (kind)
            {
                case "graph" when depth == 1:
                    direction = Directions.Parse(fields.GetValueOrDefault("directed")) ?? direction;
                    break;
                case "node" when fields.TryGetValue("id", out string? id):
                    AddNode(id, fields, start);
                    break;
                case "node":
                    nodesWithoutId.Add((fields, start));
                    break;
                case "edge":
                    string? weight = fields.Keys.ElementAtOrDefault(reading.Links.WeightChoice.Among(fields.Keys));
                    reading.Links.WeightName ??= weight is "value" ? null : weight;
                    links.Add(
                        new DeclaredLink(
                            fields.GetValueOrDefault("source"),
                            fields.GetValueOrDefault("target"),
                            weight is null ? null : fields[weight],
                            Direction.Unstated,
                            start
                        )
                    );
                    break;
            }
        }

        private void AddNode(string id, Dictionary<string, string> fields, int start)
        {
            int node = nodes.Node(id, LabelOf(fields), start);
            foreach ((string name, string value) in fields)
            {
                reading.Attribute(node, name, value);
            }
        }

        // A bracket, a word, a number, or a string with its quotes. Null at the end.
        private string? Token()
        {
            for (
                bool comment = false;
                position < bytes.Count && (comment || bytes[position] is <= 0x20 or (byte)'#');
                position++
            )
            {
                comment = bytes[position] is not (10 or 13) && (comment || bytes[position] == '#');
                CountLine();
            }

            if (position == bytes.Count)
            {
                return null;
            }

            int start = position++;
            if (bytes[start] == '"')
            {
                for (; position < bytes.Count && bytes[position] != '"'; position++)
                {
                    CountLine();
                }

                position = position < bytes.Count ? position + 1 : throw CutShort();
            }
            else if ((char)bytes[start] is not ('[' or ']'))
            {
                while (position < bytes.Count && (char)bytes[position] is > ' ' and not ('[' or ']' or '"'))
                {
                    position++;
                }
            }

            return Encoding.UTF8.GetString(bytes[start..position]);
        }

        private void CountLine() =>
            line +=
                bytes[position] == '\r' || (bytes[position] == '\n' && (position == 0 || bytes[position - 1] != '\r'))
                    ? 1
                    : 0;

        private InputException CutShort() =>
            document.Error(line, "the GML ends inside a list or string. It may be cut short: get it again.");

        private InputException Unexpected(string token) =>
            document.Error(
                line,
                $"'{Document.Excerpt(token)}' is out of place in GML, where each key has one value. Correct the line."
            );
    }
}
