using HetPair.Networks.Formats.Tables;

namespace HetPair.Networks.Formats.Markup;

/// <summary>
/// Graphviz's DOT language. Subgraphs are flattened, and a link to one is a link to each of its nodes.
/// </summary>
internal sealed class DotFormat : IFormat
{
    public string Name => "dot";

    public bool Recognises(Document document) =>
        document.HeadMatches(
            @"\A(?>/\*[\s\S]*?\*/\s*|(//|#)[^\r\n]*\s*)*(strict\s+)?(di)?graph\b\s*"
                + @"(""(\\.|[^""\\])*""|[^\s\[{,;]*)\s*(//[^\r\n]*\s*)*\{(?![}'])"
        );

    public void Read(Document document, Reading reading) => new Parser(document, reading).Read();

    // The defaults of a graph or subgraph, and the nodes that it names.
    private sealed record Scope(Dictionary<string, string> Node, Dictionary<string, string> Edge)
    {
        public HashSet<int> Members { get; } = [];
    }

    private sealed class Parser(Document document, Reading reading)
    {
        private readonly DotTokens tokens = new(document);
        private readonly List<(int From, int To, string? Weight, Direction Direction, int Line)> links = [];
        private readonly List<Dictionary<string, string>> attributes = [];
        private readonly Dictionary<string, Scope> subgraphs = [];
        private bool directed;

        public void Read()
        {
            bool strict = tokens.Take("strict");
            directed = tokens.Take("digraph");
            if (!directed)
            {
                tokens.Expect("graph");
            }

            tokens.TakeName();
            ReadBlock(new Scope([], []), depth: 0);
            if (!tokens.AtEnd)
            {
                throw tokens.Sees("graph") || tokens.Sees("digraph") || tokens.Sees("strict")
                    ? document.SecondGraph(tokens.Line)
                    : tokens.Unexpected("the end of the file");
            }

            AddLinks(strict);
            AddNodes();
        }

        // A strict graph has one link for each pair, with the last weight given. The default weight is 1.
        private void AddLinks(bool strict)
        {
            (int, int) Pair(int from, int to) => directed ? (from, to) : (Math.Min(from, to), Math.Max(from, to));
            var last = new Dictionary<(int, int), string?>();
            foreach ((int from, int to, string? weight, _, _) in strict ? links : [])
            {
                last[Pair(from, to)] = weight ?? last.GetValueOrDefault(Pair(from, to));
            }

            double? usual = links.Any(link => link.Weight is not null) ? 1 : null;
            foreach ((int from, int to, string? stated, Direction direction, int line) in links)
            {
                string? weight = stated;
                if (!strict || last.Remove(Pair(from, to), out weight))
                {
                    reading.Direction = direction;
                    reading.Link(from, to, weight is null ? usual : Cells.Number(weight), line);
                }
            }
        }

        // Programs that number the nodes keep the user's names as labels.
        private void AddNodes()
        {
            foreach ((int node, Dictionary<string, string> values) in attributes.Index())
            {
                foreach ((string name, string value) in values)
                {
                    reading.Attribute(node, name, value);
                }

                if (
                    reading.Nodes.Words.Count == 0
                    && (values.GetValueOrDefault("name") ?? values.GetValueOrDefault("label")) is [_, ..] label
                )
                {
                    reading.Names[node] = label;
                }
            }
        }

        private void ReadBlock(Scope scope, int depth)
        {
            tokens.Expect(depth <= Limits.Depth ? "{" : throw document.TooDeep(tokens.Line));
            while (!tokens.Take("}"))
            {
                if (tokens.Take("node"))
                {
                    ReadAttributes(scope.Node);
                }
                else if (tokens.Take("edge"))
                {
                    ReadAttributes(scope.Edge);
                }
                else if (tokens.Take("graph"))
                {
                    ReadAttributes([]);
                }
                else if (!tokens.Take(";") && !tokens.Take(","))
                {
                    ReadStatement(scope, depth);
                }
            }
        }

        private void ReadStatement(Scope scope, int depth)
        {
            int line = tokens.Line;
            List<int[]> chain = [ReadNodes(scope, depth)];
            while (tokens.Take("--") || tokens.Take("->"))
            {
                chain.Add(ReadNodes(scope, depth));
            }

            Dictionary<string, string> values = chain.Count > 1 ? new(scope.Edge) : [];
            ReadAttributes(values);
            foreach (int node in chain.Count == 1 ? chain[0] : [])
            {
                values.ToList().ForEach(value => attributes[node][value.Key] = value.Value);
            }

            bool oneWay = directed && values.GetValueOrDefault("dir") is not ("none" or "both");
            foreach ((int[] tails, int[] heads) in chain.Zip(chain.Skip(1)))
            {
                if (
                    links.Count + ((long)tails.Length * heads.Length)
                    > Math.Max(document.Content.Count, Limits.ImpliedLinks)
                )
                {
                    throw document.Error(
                        line,
                        "links between subgraphs stand for more than the limit of ten million links. Write them out."
                    );
                }

                links.AddRange(
                    from tail in tails
                    from head in heads
                    select (
                        tail,
                        head,
                        values.GetValueOrDefault("weight"),
                        oneWay ? Direction.OneWay : Direction.BothWays,
                        line
                    )
                );
            }
        }

        // A subgraph or a list of nodes. An attribute of the graph starts like a node, and gives none.
        private int[] ReadNodes(Scope scope, int depth)
        {
            if (tokens.Take("subgraph") || tokens.Sees("{"))
            {
                var inner = new Scope(new(scope.Node), new(scope.Edge));
                inner = tokens.TakeName() is { } name && !subgraphs.TryAdd(name, inner) ? subgraphs[name] : inner;
                if (tokens.Sees("{"))
                {
                    ReadBlock(inner, depth + 1);
                }

                scope.Members.UnionWith(inner.Members);
                return [.. inner.Members];
            }

            List<int> nodes = [];
            do
            {
                string id = tokens.Name();
                if (tokens.Take("="))
                {
                    tokens.Name();
                    break;
                }

                nodes.Add(reading.Nodes.NodeOf(id));
                if (nodes[^1] == attributes.Count)
                {
                    attributes.Add(new(scope.Node));
                }

                // A port only says where a link is drawn.
                while (tokens.Take(":"))
                {
                    tokens.Name();
                }
            } while (tokens.Take(",") && tokens.SeesName);

            scope.Members.UnionWith(nodes);
            return [.. nodes];
        }

        private void ReadAttributes(Dictionary<string, string> values)
        {
            while (tokens.Take("["))
            {
                while (!tokens.Take("]"))
                {
                    if (!tokens.Take(",") && !tokens.Take(";"))
                    {
                        string name = tokens.Name();
                        values[name] = tokens.Take("=") ? tokens.Name() : "true";
                    }
                }
            }
        }
    }
}
