using System.Text;
using System.Xml;
using HetPair.Networks.Formats.Input;

namespace HetPair.Networks.Formats;

/// <summary>
/// Streams through XML within the depth limit. Document types are skipped, so no entity is ever resolved.
/// </summary>
internal static class XmlWalk
{
    public static bool HasRoot(Document document, string name) =>
        document.Head.StartsWith('<') && document.HeadMatches($@"<(\w+:)?{name}[\s>]");

    /// <summary>Calls <paramref name="visit"/> with each node, its local name in lower case, and its line.</summary>
    public static void Run(Document document, Action<XmlReader, string, int> visit)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreWhitespace = true,
            CheckCharacters = false,
        };

        // XML allows nothing before its declaration, but a blank line there does no harm.
        int blank = document.Content.AsSpan().IndexOfAnyExcept(" \t\r\n"u8),
            skipped = document.LineAt(blank) - 1;
        try
        {
            using var text = new StreamReader(Bytes.Open(document.Content[blank..]), Encoding.UTF8);
            using var xml = XmlReader.Create(text, settings);
            while (xml.Read())
            {
                int line = ((IXmlLineInfo)xml).LineNumber + skipped;
                visit(
                    xml.Depth <= Limits.Depth ? xml : throw document.TooDeep(line),
                    xml.LocalName.ToLowerInvariant(),
                    line
                );
            }
        }
        catch (XmlException error)
        {
            string cause = error.Message.Split(". ")[0].Split(" Line ")[0].TrimEnd('.');
            string mend = cause.Contains("undeclared entity", StringComparison.Ordinal)
                ? "Entities are never resolved: write the text out."
                : "Mend it, or get the file again.";
            throw document.Error(
                Math.Max(1, error.LineNumber) + skipped,
                $"the XML is damaged or cut short ({cause[..Math.Min(cause.Length, 160)]}). {mend}"
            );
        }
    }

    public static bool Opens(this XmlReader xml) => xml.NodeType == XmlNodeType.Element;

    public static bool Closes(this XmlReader xml) => xml.NodeType == XmlNodeType.EndElement || xml.IsEmptyElement;

    /// <summary>An attribute by its name in any letter case.</summary>
    public static string? Attribute(this XmlReader xml, string name)
    {
        string? value = xml.GetAttribute(name);
        while (value is null && xml.MoveToNextAttribute())
        {
            value = xml.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase) ? xml.Value : null;
        }

        xml.MoveToElement();
        return value;
    }

    public static bool Says(this XmlReader xml, string attribute, string value) =>
        value.Equals(xml.Attribute(attribute)?.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>The count that an attribute declares, if it does.</summary>
    public static long? Count(this XmlReader xml, string attribute) =>
        long.TryParse(xml.Attribute(attribute), provider: null, out long count) ? count : null;
}
