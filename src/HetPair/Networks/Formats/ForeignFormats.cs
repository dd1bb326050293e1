namespace HetPair.Networks.Formats;

/// <summary>Text formats that have no reader, and whose lines could pass for links.</summary>
internal static class ForeignFormats
{
    private const string Export = "Export the network as GraphML, GML or an edge list.";
    private const string Download = "Download the file itself.";

    private static readonly (string Signature, string What, string Mend)[] Signatures =
    [
        (@"\A(<\?xml[^>]*>\s*)?<(!doctype html|html)", "a web page", Download),
        (@"\Aversion https://git-lfs", "a Git LFS pointer", Download),
        (
            @"\A(?>/\*[\s\S]*?\*/\s*|//.*\s*)*(strict\s+)?(di)?graph\b[^\[{,;\r\n]{0,200}\s*\{(?![}'])",
            "in Graphviz's DOT format",
            Export
        ),
        (@"\Adl[\s,]+(n|nr|nm|format)\s*=", "in UCINET's DL format", Export),
        (@"\Anodedef>", "in the GDF format", Export),
        (@"\A\*(node|tie) data", "in the VNA format", Export),
        (@"\A(#.*\s*)?LEDA\.GRAPH", "in the LEDA format", Export),
        (@"\A\(tlp ", "in Tulip's format", Export),
        (@"\A>>(graph|sparse)6<<", "in the graph6 format", Export),
        (@"\A(?>#.*\s*)*\S+ [1-9][0-9]*\r?\n\S+ \{", "a multiline adjacency list", Export),
        (@"\A%PDF-", "a PDF document", Export),
    ];

    public static void Refuse(Document document)
    {
        foreach ((_, string what, string mend) in Signatures.Where(entry => document.HeadMatches(entry.Signature)))
        {
            throw document.Error($"it is {what}, which is not read. {mend}");
        }
    }
}
