using System.Text;
using System.Text.RegularExpressions;
using HetPair.Networks.Formats.Markup;
using HetPair.Networks.Formats.Tables;

namespace HetPair.Networks.Formats;

/// <summary>Known formats that have no reader. They are refused by name, and not as damaged text.</summary>
internal static class ForeignFormats
{
    private const int OpeningBytes = 256;
    private const int SearchedBytes = 10_000_000;
    private const string Export = "Export the network as GraphML, GML or an edge list.";
    private const string Unpack = "Unpack it first.";
    private const string SaveTable = "Save the table as CSV or Parquet.";
    private const string Download = "The download probably failed: download the file itself.";

    // These are matched against the opening bytes, as Latin-1.
    private static readonly (string Signature, string What, string Advice)[] Binary =
    [
        (@"\A\xE2\x9B\xBE gt", "a graph-tool file", Export),
        (@"\A\x80[\x02-\x05]", "a Python pickle", $"Nothing is ever unpickled. {Export}"),
        (@"\A(RD[ABX][23]\n)?X\n\0\0\0", "an R data file", Export),
        (@"\A\x89HDF\r\n", "an HDF5 file", Export),
        (@"\ACDF[\x01\x02\x05]", "a NetCDF file", Export),
        (@"\A(ARROW1\0|FEA1)", "an Arrow or Feather file", SaveTable),
        (@"\A(ORC[\0-\x08\x11]|Obj\x01)", "an ORC or Avro file", SaveTable),
        (@"\ASQLite format 3", "an SQLite database", SaveTable),
        (@"\A(<stata_dta>|[\x71-\x73][\x01\x02]\x01\0)", "a Stata file", SaveTable),
        (@"\A\$FL[23]@", "an SPSS file", SaveTable),
        (
            @"\A[\0-\x35]\0\0\0[\s\S]{8}[\0\x01]\0\0\0[\x02-\x40]\0\0\0[A-Za-z]",
            "a MATLAB file of level 4",
            "Save it with -v7."
        ),
        (@"\A7z\xBC\xAF", "a 7-Zip archive", Unpack),
        (@"\ARar!\x1A", "a RAR archive", Unpack),
        (@"\A(\x04\x22\x4D\x18|\x1F\x9D|\x5D\0\0|LZIP\x01)", "compressed by lz4, compress, lzma or lzip", Unpack),
        (@"\A(\x89PNG|\xFF\xD8\xFF|GIF8[79]a)", "a picture", Export),
        (@"\A%PDF-", "a PDF document", Export),
    ];

    private static readonly (string Signature, string What, string Advice)[] Text =
    [
        (@"\A(<\?xml[^>]*>\s*)?(<!--[^>]*>\s*)?<(!doctype html|html|head|body|Error>)", "a web page", Download),
        (@"\A%PDF-", "a PDF document", Export),
        (@"\A\{\\rtf", "a Rich Text document", "Save it as plain text."),
        (@"\A(ccopy_reg|\([ld]p0)\n", "a Python pickle", Export),
        (@"\A(RDA[23]\n)?A\n[23]\n\d{6}\n", "an R data file", Export),
        (@"\Aversion https://git-lfs", "a Git LFS pointer", Download),
        (@"\A(/annex/objects/|(\.\./)*\.git/annex/)", "a git-annex pointer", Download),
        (
            @"\A(?=[\s\S]{0,400}\z)(\{\s*""(message|error|detail)""|error code:"
                + @"|(error\W*|http\S*\s+)?([345]\d\d\W+)?((page |file )?not found"
                + @"|forbidden|unauthori[sz]ed|access denied|bad (request|gateway)|too many requests|invalid request"
                + @"|internal (server )?error|service unavailable|gateway time-?out|moved permanently|rate limit)\b)",
            "an error message from a web server",
            Download
        ),
        (@"\A(?=<)[\s\S]{0,2000}<graph\b[^>]*xgmml", "in the XGMML format", Export),
        (@"\A\{[^\r\n]*\}[ \t]*[\r\n]+\{", "in the JSON Lines format", SaveTable),
        (@"\A\[\s*\{\s*""(numberVerification|CXVersion|metaData)""", "in Cytoscape's CX format", Export),
        (@"\A(.*\|.*\r?\n\|? ?:?---+:? ?\||<table[ >])", "a Markdown or HTML table", SaveTable),
        (@"\A(?>%.*\s*)*\\(begin|documentclass)[{\[]", "LaTeX", SaveTable),
        (@"\A(?>--.*\s*)*((create|drop) table |insert into |create ?\()", "SQL or Cypher", SaveTable),
        (@"\A(graph|flowchart) (TD|TB|BT|LR|RL);?\s+\w.*--", "a Mermaid diagram", Export),
        (@"\A(---\s*)?(nodes|edges|links):\s*\n\s*- ", "YAML", Export),
        (@"\A(?>#.*\s*)*\*Nodes.*\s+id\*int", "in the Network Workbench format", Export),
        (@"\A(\w+ ?:.*\s+){2,9}\w+_SECTION", "in the TSPLIB format", Export),
        (@"\A33D32945 STP", "in the SteinLib format", Export),
        (@"\Anodedef>", "in the GDF format", Export),
        (@"\A\*(node|tie) data", "in the VNA format", Export),
        (@"\A(#.*\s*)?LEDA\.GRAPH", "in the LEDA format", Export),
        (@"\A\(tlp ", "in Tulip's format", Export),
        (
            @"\A(>>(di)?(graph|sparse)6<<|(?!\w+\|\w+\s*\z)[:&]?[?-~]+\s*\z|(:[?-~]+\s+){2})",
            "a single word, or in the graph6 or sparse6 format",
            Export
        ),
        (@"\A(?>#.*\s*)*\S+ [1-9][0-9]*\r?\n\S+ \{", "a multiline adjacency list", Export),
        (@"\A(?>%.*\s*)*@relation\s", "in Weka's ARFF format", SaveTable),
        (@"\A(?>#.*\s*)*(@prefix\s|<http\S+> <http)", "RDF", Export),
        (@"\A(?>c\b[^\r\n]*\s*)*p cnf ", "a DIMACS formula", Export),
        (@"\A(---\s*)?!!python/", "YAML with Python objects", Export),
        (
            @"\A.*\r?\n(\s+\d+){4,5}\s*\n[rpci][suhzr][ae](\s+\d+){3}",
            "in the Harwell-Boeing format",
            "Get it as Matrix Market."
        ),
    ];

    // Formats that are zip archives show by the name of a member.
    private static readonly (string Member, string What, string Advice)[] Zipped =
    [
        (@"^META-INF/manifest\.xml$", "an OpenDocument file", "Save it as .xlsx or CSV."),
        (@"^(word/document|ppt/presentation)\.xml$", "a Word or PowerPoint document", SaveTable),
        (@"^Index/Document\.iwa$", "an Apple Numbers file", "Export it as .xlsx or CSV."),
        (@"^Project_xml$", "a Gephi project", Export),
        (@"^CytoscapeSession", "a Cytoscape session", Export),
        (@"^[^/]+/data\.pkl$", "a PyTorch file", "Nothing is ever unpickled. Save edge_index with numpy.save."),
    ];

    public static void RefuseBinary(ReadOnlySpan<byte> content, string name)
    {
        ReadOnlySpan<byte> opening = content[..Math.Min(content.Length, OpeningBytes)];
        if (Ascii.IsValid(opening) && !opening.ContainsAnyInRange((byte)0, (byte)8))
        {
            return;
        }

        string head = Encoding.Latin1.GetString(opening);
        Refuse(name, Binary.Where(entry => Regex.IsMatch(head, entry.Signature)));
    }

    public static void RefuseZip(IEnumerable<string> members, string name) =>
        Refuse(name, Zipped.Where(entry => members.Any(member => Regex.IsMatch(member, entry.Member))));

    public static void RefuseText(Document document)
    {
        Refuse(document.Name, Text.Where(entry => document.HeadMatches(entry.Signature)));
        if (IsTrivialGraph(document))
        {
            Refuse(document.Name, [("", "in the Trivial Graph Format", Export)]);
        }

        if (document.HeadMatches(@"\A<(\?xml|\w+ xmlns|\w+>\s*<)") && !XmlCursor.HasRoot(document, "(graphml|gexf)"))
        {
            string root = Regex.Match(document.Head, @"<([\w:]+)").Groups[1].Value;
            Refuse(document.Name, [("", $"XML of the kind '{Document.Excerpt(root)}'", Export)]);
        }
    }

    // One line for each node, a lone #, and then links between those nodes.
    private static bool IsTrivialGraph(Document document)
    {
        ReadOnlySpan<byte> content = document.Content.AsSpan(0, Math.Min(document.Content.Count, SearchedBytes));
        if (document.Head.StartsWith('#') || (content.IndexOf("\n#\n"u8) < 0 && content.IndexOf("\n#\r"u8) < 0))
        {
            return false;
        }

        var nodes = new HashSet<string>();
        var rows = new Rows(document) { Lenient = true };
        while (rows.NextLine() && !rows.IsComment && (rows.Count == 0 || nodes.Add(rows.Text(0)))) { }

        return rows.LineText == "#" && rows.Next() && nodes.Contains(rows.Text(0)) && nodes.Contains(rows.Text(1));
    }

    private static void Refuse(string name, IEnumerable<(string Signature, string What, string Advice)> matches)
    {
        foreach ((_, string what, string advice) in matches)
        {
            throw new InputException($"'{name}': it is {what}, which is not read. {advice}");
        }
    }
}
