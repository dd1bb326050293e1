namespace HetPair.Networks.Formats;

/// <summary>The formats, in the order in which they are tried: those with a signature first.</summary>
internal static class FileFormats
{
    private static readonly IFormat[] All =
    [
        new EdgeListFormat(),
    ];

    public static IReadOnlyList<string> Names { get; } = [.. All.Select(format => format.Name)];

    public static IFormat Named(string name) =>
        All.FirstOrDefault(format => format.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"No format is called '{name}'. Give --format one of: {string.Join(", ", Names)}.");

    public static IFormat Detect(Document document) => All.First(format => format.Recognises(document));
}
