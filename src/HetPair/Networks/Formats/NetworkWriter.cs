using System.IO.Compression;
using System.Text;
using System.Xml;
using HetPair.Networks.Formats.Tables;
using HetPair.Text;

namespace HetPair.Networks.Formats;

/// <summary>Writes edge lists and GraphML.</summary>
internal static class NetworkWriter
{
    private const string GraphMLNamespace = "http://graphml.graphdrawing.org/xmlns";

    private static readonly string[] NotWritten = (
        "gml net paj pajek gexf mtx mm json jsonl cyjs cx dot gv metis graph lgl dimacs col clq gr dl sif adjlist "
        + "gdf vna tgf tlp gw leda xgmml g6 s6 gt mat npy npz parquet feather arrow h5 hdf5 pkl pickle gpickle rds "
        + "rdata xls xlsx ods pdf png svg html zip bz2 xz zst 7z rar tar tgz graphmlz"
    ).Split(' ');

    /// <summary>Refuses a name that would promise other programs a format that is not written.</summary>
    public static void CheckName(string name)
    {
        string extension = Path.GetExtension(EndsIn(name, ".gz") ? name[..^3] : name);
        if (NotWritten.Contains(extension.TrimStart('.'), StringComparer.OrdinalIgnoreCase))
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
        if (EndsIn(name, ".gz"))
        {
            using var packed = new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true);
            Write(network, packed, name[..^3]);
            return;
        }

        string[] labels = Labels(network);
        using var text = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        if (EndsIn(name, ".graphml") || EndsIn(name, ".xml"))
        {
            WriteGraphML(network, labels, text);
            return;
        }

        char tabOrSpace = EndsIn(name, ".tsv") ? '\t' : ' ';
        WriteEdgeList(network, labels, text, EndsIn(name, ".csv") ? ',' : tabOrSpace);
    }

    private static bool EndsIn(string name, string extension) =>
        name.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    // No format that is written can hold every character, and readers trim labels.
    private static string[] Labels(Network network)
    {
        string[] labels = [.. Enumerable.Range(0, network.NodeCount).Select(network.Label)];
        if (labels.All(label => Printable(label) == label))
        {
            return labels;
        }

        labels = Array.ConvertAll(labels, Printable);
        return labels.CountBy(label => label).FirstOrDefault(label => label.Value > 1).Key is { } twice
            ? throw new InputException(
                $"Two nodes would both be written as '{Document.Excerpt(twice)}'. Give one another label."
            )
            : labels;
    }

    private static string Printable(string label)
    {
        if (label.Length > 0 && !label.AsSpan().ContainsAnyExceptInRange('!', '~'))
        {
            return label;
        }

        bool IsLost(int at) =>
            char.IsControl(label[at])
            || label[at] is '\uFFFE' or '\uFFFF'
            || (char.IsWhiteSpace(label[at]) && (at == 0 || at == label.Length - 1))
            || (
                char.IsSurrogate(label[at])
                && !char.IsSurrogatePair(label, at)
                && !(at > 0 && char.IsSurrogatePair(label, at - 1))
            );
        return label.Length == 0
            ? "(empty)"
            : string.Concat(label.Select((character, at) => IsLost(at) ? $"\\u{(int)character:X4}" : $"{character}"));
    }

    private static void WriteEdgeList(Network network, string[] labels, StreamWriter text, char separator)
    {
        bool isTable = separator != ' ';
        bool hasNumbers = labels.Any(label => Numbers.TryParse(label, out _));
        labels = Array.ConvertAll(labels, label => Quoted(SpreadsheetText.Protect(label), hasNumbers));
        string weightName = network.IsWeighted ? separator + "weight" : "";
        string type = isTable && network.IsDirected ? separator + "Directed" : "";
        if (network.IsDirected && !isTable)
        {
            text.WriteLine("# directed");
        }

        // Without a header, words or a third column could be taken for something else.
        if (isTable || network.IsWeighted || network.IsDirected || labels.Any(label => !label.All(char.IsAsciiDigit)))
        {
            string typeName = type.Length > 0 ? separator + "type" : "";
            text.WriteLine($"{(isTable ? "" : "# ")}source{separator}target{weightName}{typeName}");
        }

        foreach ((int from, int to, double weight) in network.Links())
        {
            text.Write(labels[from]);
            text.Write(separator);
            text.Write(labels[to]);
            text.Write(network.IsWeighted ? separator + Numbers.Exact(weight) : "");
            text.WriteLine(type);
        }
    }

    // A bare word among numbers would look like damage, and quotes keep 7.0 and NA as they are.
    private static string Quoted(string label, bool amongNumbers) =>
        label.All(c => amongNumbers ? char.IsAsciiDigit(c) : char.IsLetterOrDigit(c) || c is '_' or '-' or '.')
        && !Cells.IsMissing(label)
            ? label
            : $"\"{label.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static void WriteGraphML(Network network, string[] labels, StreamWriter text)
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

        Open("graph", "edgedefault", network.IsDirected ? "directed" : "undirected");
        for (int node = 0; node < network.NodeCount; node++)
        {
            Open("node", "id", labels[node]);
            xml.WriteEndElement();
        }

        foreach ((int from, int to, double weight) in network.Links())
        {
            Open("edge", "source", labels[from], "target", labels[to]);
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
