using HetPair.Networks.Formats.Arrays;
using HetPair.Networks.Formats.Lines;
using HetPair.Networks.Formats.Markup;
using HetPair.Networks.Formats.Tables;
using HetPair.Networks.Formats.Tables.Evidence;

namespace HetPair.Networks.Formats;

/// <summary>The formats, in the order in which their signatures are tried.</summary>
internal static class FileFormats
{
    private static readonly IFormat[] All =
    [
        .. ArrayFormat.All,
        new GraphMLFormat(),
        new GexfFormat(),
        new NodeLinkFormat(),
        new GmlFormat(),
        new DotFormat(),
        new UcinetFormat(),
        new PajekFormat(),
        new MatrixMarketFormat(),
        new KonectFormat(),
        new DimacsFormat(),
        new LglFormat(),
        new CytoscapeTableFormat(),
        new SifFormat(),
        new DegreeTableFormat(),
        new MatrixFormat(),
        new DegreeSequenceFormat(),
        new MetisFormat(),
        new AdjacencyListFormat(),
        new EdgeListFormat(areContacts: true),
        new EdgeListFormat(),
    ];

    public static IReadOnlyList<string> Names { get; } = [.. All.Select(format => format.Name)];

    public static IFormat Named(string name) =>
        All.FirstOrDefault(format => format.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"No format is called '{name}'. Give --format one of: {string.Join(", ", Names)}.");

    public static IFormat Detect(Document document) => BySignature(document) ?? Candidate.Choose(document).Format;

    /// <summary>The format that the content declares; null for a plain table.</summary>
    public static IFormat? BySignature(Document document)
    {
        ForeignFormats.RefuseText(document);
        return All.FirstOrDefault(format => format.Recognises(document));
    }
}
