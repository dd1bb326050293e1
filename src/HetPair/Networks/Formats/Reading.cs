using HetPair.Networks.Formats.Input;
using HetPair.Networks.Formats.Nodes;
using HetPair.Text;

namespace HetPair.Networks.Formats;

/// <summary>Collects what a format finds in a document, and applies the rules that all formats share.</summary>
internal sealed class Reading(Document document)
{
    private const int LinksShown = 5;
    private const int ShortestLine = 4;
    private const int BytesPerLink = 16;
    private const int BytesPerWeightedLink = 40;
    private readonly List<string> notes = [];
    private readonly List<(int From, int To, double? Weight)> firstLinks = [];
    private readonly OrderedDictionary<string, Dictionary<int, string>> attributes = [];
    private bool columnsUsed;

    public LinkCollector Links { get; } = new(document);

    public Relations Relations { get; } = new(document.IsBinary ? null : document.Options.Entry);

    /// <summary>The nodes of a format that names them.</summary>
    public LabelTable Nodes { get; } = new();

    /// <summary>The nodes of a format that numbers them, in place of <see cref="Nodes"/>.</summary>
    public (int Count, Func<int, string> Labels)? NumberedNodes { get; set; }

    /// <summary>Labels to show in place of the ids. They are used if every node has its own.</summary>
    public Dictionary<int, string> Names { get; } = [];

    public DegreeLaw? DegreeLaw { get; set; }

    /// <summary>What the file says about the direction of the links that come next.</summary>
    public Direction Direction { get; set; }

    /// <summary>The links met so far, with loops and repeats.</summary>
    public long Records { get; private set; }

    /// <summary>The entries of <c>--columns</c>, which thereby has had an effect.</summary>
    public string[]? TakeColumns()
    {
        columnsUsed = true;
        string[]? columns = document.Options.Columns?.Split(',', StringSplitOptions.TrimEntries);
        return columns is null or { Length: 2 } || (columns.Length == 3 && document.Options.Weighted)
            ? columns
            : throw new InputException(
                $"--columns takes the two ends, as in 2,3, and with --weighted a third for the weight, not "
                    + $"'{document.Options.Columns}'."
            );
    }

    public void Note(string note) => notes.Add(note);

    /// <summary>Makes room for links before they are read, or refuses them if they cannot fit in memory.</summary>
    public void Expect(long links)
    {
        int bytesEach = document.Options.Weighted ? BytesPerWeightedLink : BytesPerLink;
        Bytes.RequireMemory(document.Content.Count + ((double)links * bytesEach), document.Name);
        Links.Reserve((int)Math.Min(links + 1, document.Content.Count / ShortestLine), Direction);
    }

    /// <summary>Adds a block of links without weights, given as consecutive pairs of nodes.</summary>
    public void LinkPairs(ReadOnlySpan<long> ends, long line)
    {
        document.Options.Cancellation.ThrowIfCancellationRequested();
        for (; firstLinks.Count < LinksShown && !ends.IsEmpty; ends = ends[2..])
        {
            Link((int)ends[0], (int)ends[1], weight: null, line);
        }

        Records += ends.Length / 2;
        Links.AddPairs(ends, Direction);
    }

    /// <summary>Adds a link. Its weight is null where it has none, and NaN where that is not a number.</summary>
    public void Link(int from, int to, double? weight, long line)
    {
        if (Records++ % 4096 == 0)
        {
            document.Options.Cancellation.ThrowIfCancellationRequested();
        }

        if (!Relations.IsWanted)
        {
            return;
        }

        if (firstLinks.Count < LinksShown && from != to)
        {
            firstLinks.Add(document.Options.Transpose ? (to, from, weight) : (from, to, weight));
        }

        Links.Add(from, to, weight, Direction, line);
    }

    /// <summary>Gives a node an attribute, unless it has that one already or the value is empty.</summary>
    public void Attribute(int node, string name, string? value)
    {
        if (string.IsNullOrWhiteSpace(value))
        {
            return;
        }

        if (!attributes.TryGetValue(name, out Dictionary<int, string>? values))
        {
            attributes.Add(name, values = []);
        }

        values.TryAdd(node, value.Trim());
    }

    /// <summary>Checks the number of nodes that a header claims, before any memory is spent on them.</summary>
    public int DeclaredNodes(long count, long line) =>
        count <= Math.Clamp(document.Content.Count, Limits.UnlistedNodes, Limits.Nodes)
            ? (int)count
            : throw document.Error(
                line,
                $"the header claims {Numbers.Count(count)} nodes. The limit is {Numbers.Count(Limits.Nodes)}, "
                    + $"or {Numbers.Count(Limits.UnlistedNodes)} in a file with fewer bytes than nodes. "
                    + "Check the header."
            );

    /// <summary>Refuses a file that holds another number of something than it declares.</summary>
    public void RequireCount(long declared, long found, string what)
    {
        if (declared != found)
        {
            throw document.Error(
                $"it declares {Numbers.Count(declared)} {what} but holds {Numbers.Count(found)}. "
                    + "It may be cut short: get it again, or correct its header."
            );
        }
    }

    /// <summary>Makes the nodes those numbered in turn from <paramref name="first"/>.</summary>
    public void NumberNodes(int count, int first = 1) => NumberedNodes = (count, node => Numbers.Exact(node + first));

    /// <summary>
    /// Makes the nodes the rows of a matrix, and after them its columns if they are another kind of node. Returns the
    /// node of the first column.
    /// </summary>
    public int NumberMatrix(long rows, long columns, bool bipartite, long line, int first = 1)
    {
        int height = DeclaredNodes(rows, line),
            width = DeclaredNodes(columns, line);
        if (!bipartite)
        {
            NumberNodes(height, first);
            Links.ListsBothEnds = true;
            return 0;
        }

        NumberedNodes = (DeclaredNodes(height + width, line), node =>
            node < height ? $"row{node + first}" : $"column{node - height + first}"
        );
        Direction = Direction.BothWays;
        Note("The rows and the columns of the matrix were read as the two sides of a bipartite network.");
        return height;
    }

    /// <param name="format">The format's name.</param>
    /// <param name="nodeTable">A table of node attributes that comes with the file, if any.</param>
    public NetworkFile Finish(string format, NodeTable? nodeTable)
    {
        if (IdleOption() is { } idle)
        {
            throw document.Error($"{idle} has no effect on a file of format {format}. Leave it out.");
        }

        Links.WeightChoice.RequireFound();
        Relations.Finish(document, notes);
        if (DegreeLaw is not null)
        {
            return DegreeLaw.MaxDegree < DegreeLaw.NodeCount
                ? new NetworkFile(format, notes) { DegreeLaw = DegreeLaw }
                : throw document.Error(
                    $"read as degrees, it has {DegreeLaw.MaxDegree}, which needs more nodes than there are. "
                        + "If it describes a larger network, give its size with --nodes."
                );
        }

        if (Links.IsEmpty)
        {
            throw document.Error(
                $"it has no links{(Links.Loops > 0 ? " other than loops" : "")}. "
                    + "Give a file with at least one link between two nodes."
            );
        }

        (int count, Func<int, string> ids) = NumberedNodes ?? (Nodes.Count, Nodes.Labels());
        Func<int, string> labels = NamesOfAll(count) ?? ids;
        Network network = Links.Build(count, labels, notes);
        if (LookAlikeLabels.Find(Nodes.Words) is { } alike)
        {
            Note(alike);
        }

        NodeAttributes own = NodeAttributes.FromColumns(
            count,
            labels,
            attributes.Select(column => (column.Key, (Func<int, string?>)column.Value.GetValueOrDefault))
        );
        return new NetworkFile(format, notes)
        {
            Network = network,
            Attributes = nodeTable is null ? own : own.With(nodeTable.Match(network, ids, notes)),
            Loops = Links.Loops,
            Repeats = Links.Repeats,
            FirstLinks = firstLinks.ConvertAll(link =>
                (labels(link.From), labels(link.To), document.Options.Weighted ? link.Weight : null)
            ),
        };
    }

    private Func<int, string>? NamesOfAll(int count)
    {
        if (Names.Count != count || Names.Values.Distinct().Count() != count)
        {
            return null;
        }

        string[] names = [.. Enumerable.Range(0, count).Select(node => Names[node])];
        return node => names[node];
    }

    private string? IdleOption() =>
        (document.Options, HasLinks: DegreeLaw is null) switch
        {
            ({ Columns: not null }, _) when !columnsUsed => "--columns",
            ({ Nodes: not null }, HasLinks: true) => "--nodes",
            ({ Weighted: true }, HasLinks: false) => "--weighted",
            ({ Directed: true }, HasLinks: false) => "--directed",
            ({ NodeTable: not null }, HasLinks: false) => "--node-table",
            _ => Relations.IsIdle ? "--entry" : null,
        };
}
