using HetPair.Text;

namespace HetPair.Networks.Formats;

/// <summary>Collects what a format finds in a document, and applies the rules that all formats share.</summary>
internal sealed class Reading(Document document)
{
    private static readonly char[] Marks = [.. "[](){},;"];
    private readonly NetworkBuilder builder = new(document.Options.Weighted);
    private readonly bool weighted = document.Options.Weighted;
    private readonly List<string> notes = [];
    private long zeros;
    private bool hasWeights;
    private bool columnsUsed;

    /// <summary>The nodes of a format that names them.</summary>
    public LabelTable Nodes { get; } = new();

    /// <summary>The nodes of a format that numbers them, in place of <see cref="Nodes"/>.</summary>
    public (int Count, Func<int, string> Labels)? NumberedNodes { get; set; }

    /// <summary>Labels to show in place of the ids. They are used if every node has its own.</summary>
    public Dictionary<int, string> Names { get; } = [];

    public DegreeLaw? DegreeLaw { get; set; }

    public bool Directed { get; set; }

    /// <summary>Whether a link should be listed from both ends, so that it has a direction if it is not.</summary>
    public bool ListsBothEnds { get; set; }

    /// <summary>The name of the column or attribute that was taken as the weight.</summary>
    public string? WeightName { get; set; }

    /// <summary>Whether each record is an event, so that the weights of all repeats add up.</summary>
    public bool Events { get; set; }

    /// <summary>The links met so far, with loops and repeats.</summary>
    public long Records { get; private set; }

    /// <summary>The entries of <c>--columns</c>, which thereby has had an effect.</summary>
    public string[]? TakeColumns()
    {
        columnsUsed = true;
        string[]? columns = document.Options.Columns?.Split(',', StringSplitOptions.TrimEntries);
        return columns is null or { Length: 2 } || (columns.Length == 3 && weighted)
            ? columns
            : throw new InputException(
                $"--columns takes the two ends, as in 2,3, and with --weighted a third for the weight, not "
                    + $"'{document.Options.Columns}'."
            );
    }

    public void Note(string note) => notes.Add(note);

    /// <summary>Adds a link. Its weight is null where it has none, and NaN where that is not a number.</summary>
    public void Link(int from, int to, double? weight, long line)
    {
        if (Records++ % 4096 == 0)
        {
            document.Options.Cancellation.ThrowIfCancellationRequested();
        }

        hasWeights |= weight is not (null or 1);
        zeros += weight == 0 ? 1 : 0;
        if (weighted && weight is not (>= 0 and < 1e150))
        {
            string fault = weight switch
            {
                null => "a missing weight",
                < 0 => $"the negative weight {Numbers.Exact(weight.Value)}",
                _ => "a weight that is not a plain number (below 1e150, without units or thousands separators)",
            };
            throw document.Error(
                line,
                $"the link has {fault}. Give every link a weight of 0 or more, or drop --weighted."
            );
        }

        builder.Add(from, to, weighted ? weight!.Value : 1);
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

    /// <summary>
    /// Refuses a guessed reading of plain text in which brackets or separators have stuck to numbers.
    /// </summary>
    public void RefuseStrayMarks()
    {
        string[] marked =
        [
            .. Nodes.Words.Where(word =>
                word.Trim(Marks) is { Length: > 0 } bare && bare.Length < word.Length && bare.All(char.IsAsciiDigit)
            ),
        ];
        if (document.IsGuessed && 2 * marked.Length > Nodes.Words.Count)
        {
            throw document.Error(
                $"it has labels such as '{Document.Excerpt(marked[0])}', which would be another node than "
                    + $"{marked[0].Trim(Marks)}. Remove the brackets and separators, or give --format if they belong "
                    + "to the labels."
            );
        }
    }

    /// <summary>Whether every link so far was listed as often from one end as from the other.</summary>
    public bool IsSymmetric()
    {
        var balance = default(ArcBalance);
        ReadOnlySpan<int> ends = builder.Ends;
        for (int end = 0; end < ends.Length; end += 2)
        {
            balance.Add(ends[end], ends[end + 1]);
        }

        return balance.IsEven;
    }

    /// <summary>Makes the nodes those numbered from 1 to <paramref name="count"/>.</summary>
    public void NumberNodes(int count) => NumberedNodes = (count, node => Numbers.Exact(node + 1));

    /// <summary>Makes the nodes the rows of a rectangular matrix, and after them its columns.</summary>
    public void NumberSides(int rows, int columns)
    {
        NumberedNodes = (rows + columns, node => node < rows ? $"row{node + 1}" : $"column{node - rows + 1}");
        Note("The matrix is not square, so its rows and its columns are the two sides of a bipartite network.");
    }

    public NetworkFile Finish(string format)
    {
        ReadOptions options = document.Options;
        string? idle =
            options.Columns is not null && !columnsUsed ? "--columns"
            : options.Nodes is not null && DegreeLaw is null ? "--nodes"
            : weighted && DegreeLaw is not null ? "--weighted"
            : null;
        if (idle is not null)
        {
            throw document.Error($"{idle} has no effect on a file of format {format}. Leave it out.");
        }

        if (DegreeLaw is not null)
        {
            return DegreeLaw.MaxDegree < DegreeLaw.NodeCount
                ? new NetworkFile(format, notes) { DegreeLaw = DegreeLaw }
                : throw document.Error(
                    $"read as degrees, it has {DegreeLaw.MaxDegree}, which needs more nodes than there are. "
                        + "If it describes a larger network, give its size with --nodes."
                );
        }

        if (builder.Ends.IsEmpty)
        {
            throw document.Error(
                $"it has no links{(builder.Loops > 0 ? " other than loops" : "")}. "
                    + "Give a file with at least one link between two nodes."
            );
        }

        NoteWeightsAndDirections();
        if (LookAlikeLabels.Find(Nodes.Words) is { } alike)
        {
            Note(alike);
        }

        (int count, Func<int, string> labels) = NumberedNodes ?? (Nodes.Count, Nodes.Labels());
        if (Names.Count == count && Names.Values.Distinct().Count() == count)
        {
            string[] names = [.. Enumerable.Range(0, count).Select(node => Names[node])];
            labels = node => names[node];
        }

        Network network = builder.Build(count, labels);
        return new NetworkFile(format, notes)
        {
            Network = network,
            Loops = builder.Loops,
            Repeats = builder.Repeats,
        };
    }

    private void NoteWeightsAndDirections()
    {
        if (Directed || (ListsBothEnds && !IsSymmetric()))
        {
            Note("Directions are ignored: two nodes are linked if either points to the other.");
        }

        if (hasWeights && !weighted)
        {
            Note("Link weights are ignored. Add --weighted to make copying follow them.");
        }

        if (weighted && WeightName?.Contains("weight", StringComparison.OrdinalIgnoreCase) == false)
        {
            Note($"Took '{Document.Excerpt(WeightName)}' as the weight of a link.");
        }

        if (zeros > 0)
        {
            Note($"Links of weight 0 ({Numbers.Count(zeros)}) {(weighted ? "were dropped" : "count like any other")}.");
        }

        if (weighted && !Events && RepeatedWeights.Settle(builder.Ends, builder.Weights) is { } note)
        {
            Note(note);
        }
    }
}
