using HetPair.Networks.Formats;
using HetPair.Networks.Formats.Input;
using HetPair.Text;

namespace HetPair.Networks;

/// <summary>
/// What a file held: a network or a degree distribution, and what was cleaned or assumed on reading it.
/// </summary>
public sealed class NetworkFile
{
    internal NetworkFile(string format, IReadOnlyList<string> notes) => (Format, Notes) = (format, notes);

    /// <summary>The name of the format, such as <c>edge-list</c>.</summary>
    public string Format { get; }

    /// <summary>The whole simple graph; null if the file holds only degrees.</summary>
    public Network? Network { get; internal init; }

    /// <summary>The distribution of a degree table or sequence; null if the file holds a network.</summary>
    public DegreeLaw? DegreeLaw { get; internal init; }

    /// <summary>What the file, or a table beside it, says about the nodes.</summary>
    public NodeAttributes Attributes { get; internal init; } = NodeAttributes.None;

    /// <summary>The number of links from a node to itself, which were dropped.</summary>
    public long Loops { get; internal init; }

    /// <summary>The number of links listed again, in either direction, which were merged.</summary>
    public long Repeats { get; internal init; }

    /// <summary>Sentences on weights or directions that were ignored, and on guesses made.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The first few links in the order of the file, with their weights if those were kept.</summary>
    internal IReadOnlyList<(string From, string To, double? Weight)> FirstLinks { get; init; } = [];

    /// <summary>The first links as people read them, such as <c>'a' → 'b' (2.5)</c>.</summary>
    internal string DescribeFirstLinks() =>
        string.Join(
            ", ",
            FirstLinks.Select(link =>
                $"'{Document.Excerpt(link.From)}' {(Network!.IsDirected ? '→' : '–')} '{Document.Excerpt(link.To)}'"
                + (link.Weight is { } weight ? $" ({Numbers.Format(weight)})" : "")
            )
        );

    /// <summary>A sentence on the loops and repeats, of which there is at least one.</summary>
    internal string DescribeDropped()
    {
        IEnumerable<string> kinds = new[] { (Count: Loops, Name: "self-loop"), (Count: Repeats, Name: "repeated link") }
            .Where(kind => kind.Count > 0)
            .Select(kind => $"{Numbers.Count(kind.Count)} {kind.Name}{(kind.Count == 1 ? "" : "s")}");
        string dropped = $"{string.Join(" and ", kinds)} {(Loops + Repeats == 1 ? "was" : "were")} dropped on reading.";
        return Repeats > 0 && Network!.IsWeighted ? dropped + " Repeats still count towards a link's weight." : dropped;
    }

    /// <summary>Reads a file, whose format, compression and encoding are detected from its content.</summary>
    /// <exception cref="InputException">The file is missing, damaged, ambiguous or without links.</exception>
    public static NetworkFile Read(string path, ReadOptions? options = null, CancellationToken cancellation = default)
    {
        using Stream stream = Bytes.Open(path);
        return Read(stream, path, options, cancellation);
    }

    /// <summary>Reads a stream to its end, and leaves it open. <paramref name="name"/> is used in messages.</summary>
    /// <exception cref="InputException">The content is damaged, ambiguous or without links.</exception>
    public static NetworkFile Read(
        Stream stream,
        string name,
        ReadOptions? options = null,
        CancellationToken cancellation = default
    ) => FileSearch.Read(stream, name, (options ?? new()) with { Cancellation = cancellation });
}
