using System.Xml;
using HetPair.Networks.Formats.Tables;

namespace HetPair.Networks.Formats;

/// <summary>GraphML. Nested graphs are flattened, and hyperedges refused.</summary>
internal sealed class GraphMLFormat : IFormat
{
    public string Name => "graphml";

    public bool Recognises(Document document) => XmlWalk.HasRoot(document, "graphml");

    public void Read(Document document, Reading reading)
    {
        var parser = new Parser(document, reading);
        XmlWalk.Run(document, parser.Visit);
        parser.Finish();
    }

    private sealed class Parser(Document document, Reading reading)
    {
        private readonly DeclaredNodes nodes = new(document, reading);
        private readonly WeightKeys keys = new(reading);
        private readonly HashSet<string> nameKeys = [];
        private (string? Source, string? Target, string? Weight, int Line)? link;
        private string? node;
        private string? key;
        private string parent = "";
        private int graphs;
        private long? declaredNodes;
        private long? declaredLinks;

        public void Visit(XmlReader xml, string name, int line)
        {
            if (xml.Opens())
            {
                Open(xml, name, line);
                parent = name;
            }
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && key is not null)
            {
                Text(xml.Value);
            }

            if (xml.Closes())
            {
                parent = "";
                if (name == "edge" && link is var (source, target, weight, start))
                {
                    nodes.Link(source, target, weight ?? keys.Default, start);
                    link = null;
                }
            }
        }

        public void Finish()
        {
            reading.RequireCount(declaredLinks ?? reading.Records, reading.Records, "links");
            reading.RequireCount(declaredNodes ?? nodes.Count, nodes.Count, "nodes");
            nodes.Finish();
        }

        private void Open(XmlReader xml, string name, int line)
        {
            switch (name)
            {
                case "key":
                    key = xml.Attribute("id");
                    string title = xml.Attribute("attr.name") ?? key ?? "";
                    if (key is not null && xml.Says("for", "node") && ColumnNames.Plain(title) == "name")
                    {
                        nameKeys.Add(key);
                    }
                    else if (xml.Says("for", "edge") || xml.Says("for", "all") || xml.Attribute("for") is null)
                    {
                        keys.Declare(key, title, xml.Attribute("attr.type"));
                    }

                    break;
                case "graph":
                    reading.Directed |= xml.Says("edgedefault", "directed");
                    if (xml.Depth <= 1)
                    {
                        (declaredNodes, declaredLinks) =
                            ++graphs == 1
                                ? (xml.Count("parse.nodes"), xml.Count("parse.edges"))
                                : throw document.SecondGraph(line);
                    }

                    break;
                case "node":
                    nodes.Node(node = xml.Attribute("id"), name: null, line);
                    break;
                case "edge":
                    link = (xml.Attribute("source"), xml.Attribute("target"), xml.GetAttribute("weight"), line);
                    reading.Directed |= xml.GetAttribute("directed") is "true" or "1";
                    break;
                case "data":
                    key = xml.Attribute("key");
                    break;
                case "hyperedge":
                    throw document.Error(
                        line,
                        "a hyperedge joins any number of nodes, and is no link. Replace it by links."
                    );
            }
        }

        private void Text(string text)
        {
            if (parent == "default")
            {
                keys.SetDefault(key, text);
            }
            else if (parent == "data" && link is { } open && keys.IsWeight(key))
            {
                link = open with { Weight = text };
            }
            else if (parent == "data" && link is null && node == $"n{nodes.Count - 1}" && nameKeys.Contains(key!))
            {
                // igraph and graph-tool make up the ids n0, n1, ..., and keep the user's labels as names.
                reading.Names[reading.Nodes.NodeOf(node)] = text.Trim();
            }
        }
    }
}
