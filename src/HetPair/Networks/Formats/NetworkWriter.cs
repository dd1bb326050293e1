using System.IO.Compression;
using System.Text;
using System.Xml;
using HetPair.Text;

namespace HetPair.Networks.Formats;

/// <summary>Writes edge lists and GraphML.</summary>
internal static class NetworkWriter
{
    private const string GraphMLNamespace = "http://graphml.graphdrawing.org/xmlns";

    private static readonly string[] NotWritten =
    [
        ".gml",
        ".net",
        ".paj",
        ".gexf",
        ".mtx",
        ".json",
        ".dot",
        ".xls",
        ".xlsx",
        ".zip",
        ".bz2",
        ".xz",
        ".zst",
        ".tar",
        ".tgz",
    ];

    /// <summary>Refuses a name that would promise other programs a format that is not written.</summary>
    public static void CheckName(string name)
    {
        string extension = Path.GetExtension(
            name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name
        );
        if (NotWritten.Contains(extension, StringComparer.OrdinalIgnoreCase))
        {
            throw new InputException(
                $"Cannot write '{name}' as {extension}. "
                    + "End its name in .txt or .csv for an edge list, or in .graphml; a further .gz compresses it."
            );
        }
    }

    public static void Write(Network network, Stream stream, string name)
    {
        CheckName(name);
        if (name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase))
        {
            using var packed = new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true);
            Write(network, packed, name[..^3]);
            return;
        }

        using var text = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        if (name.EndsWith(".graphml", StringComparison.OrdinalIgnoreCase))
        {
            WriteGraphML(network, text);
        }
        else
        {
            WriteEdgeList(network, text, name.EndsWith(".csv", StringComparison.OrdinalIgnoreCase));
        }
    }

    private static void WriteEdgeList(Network network, StreamWriter text, bool csv)
    {
        string[] labels = [.. Enumerable.Range(0, network.NodeCount).Select(network.Label)];
        bool hasNumbers = labels.Any(label => Numbers.TryParse(label, out _));
        labels = Array.ConvertAll(labels, label => Quoted(label, hasNumbers));
        char separator = csv ? ',' : ' ';

        // Without a header, words or a third column could be taken for something else.
        if (csv || network.IsWeighted || labels.Any(label => !label.All(char.IsAsciiDigit)))
        {
            string header = network.IsWeighted ? "source target weight" : "source target";
            text.WriteLine(csv ? header.Replace(' ', ',') : "# " + header);
        }

        foreach ((int from, int to, double weight) in network.Links())
        {
            text.Write(labels[from]);
            text.Write(separator);
            text.Write(labels[to]);
            text.WriteLine(network.IsWeighted ? separator + Numbers.Exact(weight) : "");
        }
    }

    // A bare word among numbers would look like damage.
    private static string Quoted(string label, bool amongNumbers) =>
        label.All(c => amongNumbers ? char.IsAsciiDigit(c) : char.IsLetterOrDigit(c) || c is '_' or '-' or '.')
            ? label
            : $"\"{label.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static void WriteGraphML(Network network, StreamWriter text)
    {
        using var xml = XmlWriter.Create(text, new XmlWriterSettings { Indent = true, NewLineChars = "\n" });
        void Open(string element, params ReadOnlySpan<string> attributes)
        {
            xml.WriteStartElement(element, GraphMLNamespace);
            for (int i = 0; i < attributes.Length; i += 2)
            {
                xml.WriteAttributeString(attributes[i], attributes[i + 1]);
            }
        }

        Open("graphml");
        if (network.IsWeighted)
        {
            Open("key", "id", "weight", "for", "edge", "attr.name", "weight", "attr.type", "double");
            xml.WriteEndElement();
        }

        Open("graph", "edgedefault", "undirected");
        for (int node = 0; node < network.NodeCount; node++)
        {
            Open("node", "id", network.Label(node));
            xml.WriteEndElement();
        }

        foreach ((int from, int to, double weight) in network.Links())
        {
            Open("edge", "source", network.Label(from), "target", network.Label(to));
            if (network.IsWeighted)
            {
                Open("data", "key", "weight");
                xml.WriteString(Numbers.Exact(weight));
                xml.WriteEndElement();
            }

            xml.WriteEndElement();
        }

        xml.WriteEndDocument();
    }
}
