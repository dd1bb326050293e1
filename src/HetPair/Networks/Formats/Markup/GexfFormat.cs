using HetPair.Networks.Formats.Tables;

namespace HetPair.Networks.Formats.Markup;

/// <summary>Gephi's GEXF. A dynamic network is read as the union of its times.</summary>
internal sealed class GexfFormat : IFormat
{
    public string Name => "gexf";

    public bool Recognises(Document document) => XmlCursor.HasRoot(document, "gexf");

    public void Read(Document document, Reading reading)
    {
        var parser = new Parser(document, reading);
        XmlCursor.Run(document, "gexf", parser.ReadChildren);
        parser.Finish();
    }

    private sealed class Parser(Document document, Reading reading)
    {
        private readonly DeclaredNodes nodes = new(document, reading);
        private readonly AttributeKeys nodeKeys = new();
        private readonly AttributeKeys linkKeys = new(reading.Links.WeightChoice);
        private readonly List<(DeclaredLink Link, string? Attribute)> links = [];
        private Direction direction = Direction.BothWays;
        private int graphs;
        private long? declaredLinks;

        public void ReadChildren(XmlCursor xml)
        {
            foreach (string name in xml.Children())
            {
                ReadElement(xml, name);
            }
        }

        // The standard's default weight is 1, and Gephi leaves that value out.
        public void Finish()
        {
            bool standard = links.Any(entry => entry.Link.Weight is not null);
            bool calledWeight = ColumnNames.Plain(linkKeys.WeightTitle ?? "") == "weight";
            reading.Links.WeightName = standard ? null : linkKeys.WeightTitle;
            foreach ((DeclaredLink link, string? attribute) in links)
            {
                string? fallback = !standard || calledWeight ? attribute ?? linkKeys.DefaultWeight : null;
                nodes.Link(link with { Weight = link.Weight ?? fallback ?? (standard ? "1" : null) });
            }

            reading.RequireCount(Math.Max(declaredLinks ?? 0, links.Count), links.Count, "links");
            nodes.Finish();
        }

        private void ReadElement(XmlCursor xml, string name)
        {
            switch (name)
            {
                case "graph":
                    direction =
                        ++graphs == 1
                            ? xml.Direction("defaultedgetype") ?? direction
                            : throw document.SecondGraph(xml.Line);
                    if (xml.Keyword("mode") == "dynamic")
                    {
                        reading.Note("Times are ignored: the network has every link that exists at any time.");
                    }

                    ReadChildren(xml);
                    break;
                case "attributes":
                    AttributeKeys keys = xml.Keyword("class") == "edge" ? linkKeys : nodeKeys;
                    foreach (string _ in xml.Children("attribute"))
                    {
                        AttributeKeys.Declare(xml, xml.Attribute("title"), xml.Keyword("type"), keys);
                    }

                    break;
                case "node":
                    ReadNode(xml);
                    break;
                case "edge":
                    ReadLink(xml);
                    break;
                default:
                    declaredLinks = name == "edges" ? xml.Count("count") ?? declaredLinks : declaredLinks;
                    ReadChildren(xml);
                    break;
            }
        }

        private void ReadNode(XmlCursor xml)
        {
            int node = nodes.Node(xml.Attribute("id"), xml.Attribute("label"), xml.Line);
            reading.Attribute(node, "label", xml.Attribute("label"));
            foreach ((string key, string value, _) in Values(xml))
            {
                reading.Attribute(node, nodeKeys.Title(key), value);
            }

            nodeKeys.ApplyDefaults(reading, node);
        }

        private void ReadLink(XmlCursor xml)
        {
            var link = new DeclaredLink(
                xml.Attribute("source"),
                xml.Attribute("target"),
                xml.Attribute("weight") is { } own && reading.Links.WeightChoice.Among(["weight"]) == 0 ? own : null,
                xml.Direction("type") ?? direction,
                xml.Line
            );
            string? attribute = null;
            foreach ((string key, string value, bool timed) in Values(xml).Where(item => linkKeys.IsWeight(item.Key)))
            {
                attribute =
                    attribute is null || attribute == value || !document.Options.Weighted
                        ? value
                        : throw document.Error(
                            link.Line,
                            "the link's weight changes with time. Export one time, or leave out --weighted."
                        );

                // A dynamic weight takes the place of the static one.
                if (key == "weight" || (timed && ColumnNames.Plain(linkKeys.Title(key)) == "weight"))
                {
                    link = link with { Weight = value };
                }
            }

            links.Add((link, attribute));
        }

        // The values of a node or link. Nodes and links inside it are read on the way.
        private IEnumerable<(string Key, string Value, bool Timed)> Values(XmlCursor xml)
        {
            foreach (string name in xml.Children())
            {
                if (name != "attvalues")
                {
                    ReadElement(xml, name);
                    continue;
                }

                foreach (string _ in xml.Children("attvalue"))
                {
                    if ((xml.Attribute("for") ?? xml.Attribute("id")) is { } key && xml.Attribute("value") is { } value)
                    {
                        string? time = xml.Attribute("start") ?? xml.Attribute("end") ?? xml.Attribute("timestamp");
                        yield return (key, value, time is not null);
                    }
                }
            }
        }
    }
}
