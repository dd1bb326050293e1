using System.Net;
using System.Text;

namespace HetPair.Networks.Formats;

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
        private readonly Dictionary<string, string> fields = new(StringComparer.OrdinalIgnoreCase);
        private int position;
        private int line = 1;
        private int graphs;

        public void Read()
        {
            ReadList("", depth: 0);
            nodes.Finish();
        }

        private void ReadList(string list, int depth)
        {
            bool isItem = depth == 2 && list is "node" or "edge";
            int start = depth <= Limits.Depth ? line : throw document.TooDeep(line);
            if (isItem)
            {
                fields.Clear();
            }

            for (string? key; (key = Token()) != (depth == 0 ? null : "]"); )
            {
                string value =
                    key is null ? throw CutShort()
                    : key is "[" or "]" || !(char.IsLetter(key[0]) || key[0] == '_') ? throw Unexpected(key)
                    : Token() ?? throw CutShort();
                key = key.ToLowerInvariant();
                if (value == "[")
                {
                    graphs += depth == 0 && key == "graph" ? 1 : 0;
                    ReadList(
                        graphs > 1 ? throw document.SecondGraph(line)
                            : depth == 0 || list == "graph" ? key
                            : "",
                        depth + 1
                    );
                }
                else if (value == "]")
                {
                    throw Unexpected(value);
                }
                else if (isItem)
                {
                    fields.TryAdd(key, value[0] == '"' ? WebUtility.HtmlDecode(value[1..^1]) : value);
                }
                else
                {
                    reading.Directed |= depth == 1 && key == "directed" && value == "1";
                }
            }

            if (isItem)
            {
                Add(list, start);
            }
        }

        private void Add(string item, int start)
        {
            string? Field(string key) => fields.GetValueOrDefault(key);
            if (item == "node")
            {
                nodes.Node(Field("id"), Field("label") ?? Field("name"), start);
            }
            else
            {
                nodes.Link(Field("source"), Field("target"), Field("weight") ?? Field("value"), start);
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
                $"'{Document.Excerpt(token)}' is out of place in GML, where each key has one value. Mend the line."
            );
    }
}
