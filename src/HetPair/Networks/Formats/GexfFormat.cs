using System.Xml;

namespace HetPair.Networks.Formats;

/// <summary>Gephi's GEXF. A dynamic network is read as the union of its times.</summary>
internal sealed class GexfFormat : IFormat
{
    public string Name => "gexf";

    public bool Recognises(Document document) => XmlWalk.HasRoot(document, "gexf");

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
        private readonly List<(string? Source, string? Target, string? Weight, string? Attribute, int Line)> links = [];
        private bool inLink;
        private bool linkAttributes;
        private bool inDefault;
        private string? key;
        private int graphs;
        private long? declaredLinks;

        public void Visit(XmlReader xml, string name, int line)
        {
            if (xml.Opens())
            {
                Open(xml, name, line);
            }
            else if (inDefault && linkAttributes && xml.NodeType == XmlNodeType.Text)
            {
                keys.SetDefault(key, xml.Value);
            }

            inDefault = xml.Opens() && name == "default";
            inLink &= !(name == "edge" && xml.Closes());
        }

        // The standard's default weight is 1, and Gephi leaves that value out.
        public void Finish()
        {
            bool standard = links.Any(link => link.Weight is not null);
            reading.WeightName = standard ? null : reading.WeightName;
            foreach ((string? source, string? target, string? weight, string? attribute, int line) in links)
            {
                nodes.Link(source, target, standard ? weight ?? "1" : attribute ?? keys.Default, line);
            }

            reading.RequireCount(Math.Max(declaredLinks ?? 0, links.Count), links.Count, "links");
            nodes.Finish();
        }

        private void Open(XmlReader xml, string name, int line)
        {
            switch (name)
            {
                case "graph":
                    reading.Directed |=
                        ++graphs == 1 ? xml.Says("defaultedgetype", "directed") : throw document.SecondGraph(line);
                    if (xml.Says("mode", "dynamic"))
                    {
                        reading.Note("Times are ignored: the network has every link that exists at any time.");
                    }

                    break;
                case "attributes":
                    linkAttributes = xml.Says("class", "edge");
                    break;
                case "attribute" when linkAttributes:
                    keys.Declare(key = xml.Attribute("id"), xml.Attribute("title") ?? "", xml.Attribute("type"));
                    break;
                case "node":
                    nodes.Node(xml.Attribute("id"), xml.Attribute("label"), line);
                    break;
                case "edges" when xml.Depth == 2:
                    declaredLinks = xml.Count("count");
                    break;
                case "edge":
                    links.Add((xml.Attribute("source"), xml.Attribute("target"), xml.Attribute("weight"), null, line));
                    reading.Directed |= xml.Says("type", "directed");
                    inLink = true;
                    break;
                case "attvalue" when inLink && keys.IsWeight(xml.Attribute("for") ?? xml.Attribute("id")):
                    links[^1] =
                        links[^1].Attribute is null || !document.Options.Weighted
                            ? links[^1] with
                            {
                                Attribute = xml.Attribute("value"),
                            }
                            : throw document.Error(
                                line,
                                "the link's weight changes with time. Export one time, or drop --weighted."
                            );
                    break;
            }
        }
    }
}
