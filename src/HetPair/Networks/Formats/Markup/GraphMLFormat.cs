using HetPair.Networks.Formats.Tables;

namespace HetPair.Networks.Formats.Markup;

/// <summary>GraphML. Nested graphs are flattened, and hyperedges refused.</summary>
internal sealed class GraphMLFormat : IFormat
{
    public string Name => "graphml";

    public bool Recognises(Document document) => XmlCursor.HasRoot(document, "graphml");

    public void Read(Document document, Reading reading)
    {
        var parser = new Parser(document, reading);
        XmlCursor.Run(document, "graphml", parser.ReadRoot);
        parser.Finish();
    }

    private sealed class Parser(Document document, Reading reading)
    {
        private readonly DeclaredNodes nodes = new(document, reading);
        private readonly AttributeKeys nodeKeys = new();
        private readonly AttributeKeys linkKeys = new(reading.Links.WeightChoice);
        private int graphs;
        private long? declaredNodes;
        private long? declaredLinks;

        public void ReadRoot(XmlCursor xml)
        {
            foreach (string name in xml.Children())
            {
                if (name == "graph")
                {
                    (declaredNodes, declaredLinks) =
                        ++graphs == 1
                            ? (xml.Count("parse.nodes"), xml.Count("parse.edges"))
                            : throw document.SecondGraph(xml.Line);
                }

                ReadElement(xml, name, Direction.Unstated);
            }
        }

        public void Finish()
        {
            // Counts that leave out nested graphs are no fault.
            reading.RequireCount(Math.Max(declaredLinks ?? 0, reading.Records), reading.Records, "links");
            reading.RequireCount(Math.Max(declaredNodes ?? 0, nodes.Count), nodes.Count, "nodes");
            reading.Links.WeightName = linkKeys.WeightTitle;
            nodes.Finish();
        }

        private void ReadElement(XmlCursor xml, string name, Direction direction)
        {
            switch (name)
            {
                case "key":
                    AttributeKeys[] owners = xml.Keyword("for") switch
                    {
                        "node" => [nodeKeys],
                        "edge" => [linkKeys],
                        "all" or null => [nodeKeys, linkKeys],
                        _ => [],
                    };
                    AttributeKeys.Declare(xml, xml.Attribute("attr.name"), xml.Keyword("attr.type"), owners);
                    break;
                case "node":
                    ReadNode(xml, direction);
                    break;
                case "edge":
                    ReadLink(xml, direction);
                    break;
                case "hyperedge":
                    throw document.Error(
                        xml.Line,
                        "a hyperedge joins any number of nodes, and is not a link. Replace it by links."
                    );
                case not "data":
                    direction = xml.Direction("edgedefault") ?? direction;
                    foreach (string child in xml.Children())
                    {
                        ReadElement(xml, child, direction);
                    }

                    break;
            }
        }

        private void ReadNode(XmlCursor xml, Direction direction)
        {
            string? id = xml.Attribute("id");
            int node = nodes.Node(id, name: null, xml.Line);

            // igraph and graph-tool make up the ids n0, n1, ..., and keep the user's labels as names.
            bool madeUp = id == $"n{nodes.Count - 1}";
            foreach ((string key, string value) in Data(xml, direction))
            {
                reading.Attribute(node, nodeKeys.Title(key), value);
                if (madeUp && ColumnNames.Plain(nodeKeys.Title(key)) == "name")
                {
                    reading.Names[node] = value.Trim();
                }
            }

            nodeKeys.ApplyDefaults(reading, node);
        }

        private void ReadLink(XmlCursor xml, Direction direction)
        {
            var link = new DeclaredLink(
                xml.Attribute("source"),
                xml.Attribute("target"),
                xml.Attribute("weight") ?? linkKeys.DefaultWeight,
                xml.Direction("directed") ?? direction,
                xml.Line
            );
            foreach ((string key, string value) in Data(xml, direction))
            {
                link = linkKeys.IsWeight(key) ? link with { Weight = value } : link;
            }

            nodes.Link(link);
        }

        // The values of a node or link. A graph inside it is read on the way.
        private IEnumerable<(string Key, string Value)> Data(XmlCursor xml, Direction direction)
        {
            foreach (string name in xml.Children())
            {
                if (name != "data")
                {
                    ReadElement(xml, name, direction);
                }
                else if (xml.Attribute("key") is { } key && xml.Text() is { } value)
                {
                    yield return (key, value);
                }
            }
        }
    }
}
