using System.Text;
using System.Xml;
using HetPair.Networks.Formats.Input;

namespace HetPair.Networks.Formats.Markup;

/// <summary>
/// Streams through XML within the depth limit. Document types are skipped, so no entity is ever resolved.
/// </summary>
internal sealed class XmlCursor(Document document, XmlReader xml, int linesAbove)
{
    private string ownNamespace = "";

    public int Line => ((IXmlLineInfo)xml).LineNumber + linesAbove;

    private bool IsOwn =>
        xml.NamespaceURI.Length == 0
        || xml.NamespaceURI == ownNamespace
        || (ownNamespace.Length == 0 && xml.Prefix.Length == 0);

    public static bool HasRoot(Document document, string name) =>
        document.Head.StartsWith('<') && document.HeadMatches($@"<(\w+:)?{name}[\s>]");

    /// <summary>Calls <paramref name="read"/> at each element of this name that is not inside another.</summary>
    public static void Run(Document document, string root, Action<XmlCursor> read)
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
            var cursor = new XmlCursor(document, xml, skipped);
            while (cursor.Read())
            {
                if (
                    xml.NodeType == XmlNodeType.Element
                    && xml.LocalName.Equals(root, StringComparison.OrdinalIgnoreCase)
                )
                {
                    cursor.ownNamespace = xml.NamespaceURI;
                    read(cursor);
                }
            }
        }
        catch (XmlException error)
        {
            string cause = error.Message.Split(". ")[0].Split(" Line ")[0].TrimEnd('.');
            string advice = cause.Contains("undeclared entity", StringComparison.Ordinal)
                ? "Entities are never resolved: write the text out."
                : "Correct it, or get the file again.";
            throw document.Error(
                Math.Max(1, error.LineNumber) + skipped,
                $"the XML is damaged or cut short ({cause[..Math.Min(cause.Length, 160)]}). {advice}"
            );
        }
    }

    /// <summary>
    /// Moves to each child of the current element, and gives its name in lower case. Other namespaces are passed over.
    /// </summary>
    public IEnumerable<string> Children()
    {
        bool empty = xml.IsEmptyElement;
        for (int depth = xml.Depth; !empty && Read() && xml.Depth > depth; )
        {
            if (xml.Depth == depth + 1 && xml.NodeType == XmlNodeType.Element && IsOwn)
            {
                yield return xml.LocalName.ToLowerInvariant();
            }
        }
    }

    /// <summary>Moves to each child of one name.</summary>
    public IEnumerable<string> Children(string name) => Children().Where(child => child == name);

    /// <summary>Reads the current element, and gives the text directly inside it, if any.</summary>
    public string? Text()
    {
        StringBuilder? text = null;
        bool empty = xml.IsEmptyElement;
        for (int depth = xml.Depth; !empty && Read() && xml.Depth > depth; )
        {
            if (xml.Depth == depth + 1 && xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                (text ??= new()).Append(xml.Value);
            }
        }

        return text?.ToString();
    }

    /// <summary>An attribute by its name in any letter case.</summary>
    public string? Attribute(string name)
    {
        string? value = xml.GetAttribute(name);
        while (value is null && xml.MoveToNextAttribute())
        {
            value = IsOwn && xml.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase) ? xml.Value : null;
        }

        xml.MoveToElement();
        return value;
    }

    /// <summary>An attribute that holds a keyword, in lower case.</summary>
    public string? Keyword(string name) => Attribute(name)?.Trim().ToLowerInvariant();

    /// <summary>The count that an attribute declares, if it does.</summary>
    public long? Count(string name) => long.TryParse(Attribute(name), provider: null, out long count) ? count : null;

    /// <summary>The direction that an attribute states, if it does.</summary>
    public Direction? Direction(string name) => Directions.Parse(Attribute(name));

    private bool Read() => xml.Read() && (xml.Depth <= Limits.Depth ? true : throw document.TooDeep(Line));
}
