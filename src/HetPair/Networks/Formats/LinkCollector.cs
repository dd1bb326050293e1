using HetPair.Text;

namespace HetPair.Networks.Formats;

/// <summary>Makes a simple graph of the links that a format finds, by the rules for weights and direction.</summary>
internal sealed class LinkCollector(Document document)
{
    private const double LargestWeight = 1e150;
    private readonly bool weighted = document.Options.Weighted;
    private readonly bool directed = document.Options.Directed;
    private readonly bool transpose = document.Options.Transpose;
    private readonly NetworkBuilder links = new(document.Options.Weighted, document.Options.Directed);

    // The undirected links of a directed network. Their repeats are merged before each becomes two links.
    private readonly NetworkBuilder twoWay = new(document.Options.Weighted);
    private bool hasWeights;
    private bool hasOneWayLinks;

    public long Loops => links.Loops + twoWay.Loops;

    public long Repeats => links.Repeats + twoWay.Repeats;

    /// <summary>The number of links of weight 0.</summary>
    public long Zeros { get; private set; }

    public bool IsEmpty => links.Ends.IsEmpty && twoWay.Ends.IsEmpty;

    /// <summary>Whether a link should be listed from both ends, so that it has a direction if it is not.</summary>
    public bool ListsBothEnds { get; set; }

    /// <summary>Whether each record is an event, so that the weights of all repeats add up.</summary>
    public bool AreEvents { get; set; }

    /// <summary>The name of the column or attribute that was taken as the weight.</summary>
    public string? WeightName { get; set; }

    public WeightChoice WeightChoice { get; } = new(document);

    /// <summary>Adds a link. Its weight is null where it has none, and NaN where that is not a number.</summary>
    public void Add(int from, int to, double? weight, Direction direction, long line)
    {
        hasWeights |= weight is not (null or 1);
        hasOneWayLinks |= direction == Direction.OneWay;
        Zeros += weight == 0 && from != to ? 1 : 0;
        if (weighted && weight is not (>= 0 and < LargestWeight))
        {
            throw BadWeight(weight, line);
        }

        BuilderFor(direction).Add(transpose ? to : from, transpose ? from : to, weighted ? weight!.Value : 1);
    }

    /// <summary>Adds links without weights, given as consecutive pairs of nodes.</summary>
    public void AddPairs(ReadOnlySpan<long> ends, Direction direction)
    {
        hasOneWayLinks |= direction == Direction.OneWay;
        NetworkBuilder builder = BuilderFor(direction);
        int first = transpose ? 1 : 0;
        for (int end = 0; end < ends.Length; end += 2)
        {
            builder.Add((int)ends[end + first], (int)ends[end + 1 - first]);
        }
    }

    public void Reserve(int count, Direction direction) => BuilderFor(direction).Reserve(count);

    /// <summary>Whether every link so far was listed as often from one end as from the other.</summary>
    public bool IsSymmetric()
    {
        var balance = default(ArcBalance);
        ReadOnlySpan<int> ends = links.Ends;
        for (int end = 0; end < ends.Length; end += 2)
        {
            balance.Add(ends[end], ends[end + 1]);
        }

        return balance.IsEven;
    }

    public Network Build(int nodeCount, Func<int, string> labels, List<string> notes)
    {
        notes.AddRange(Remarks());
        if (!directed)
        {
            return BuildUndirected(links, nodeCount, labels, notes);
        }

        if (!twoWay.Ends.IsEmpty)
        {
            foreach ((int from, int to, double weight) in BuildUndirected(twoWay, nodeCount, labels, notes).Links())
            {
                links.Add(from, to, weight);
                links.Add(to, from, weight);
            }
        }

        Network network = links.Build(nodeCount, labels);
        if (weighted && links.Repeats > 0 && !AreEvents)
        {
            notes.Add(RepeatedWeights.WereAdded);
        }

        return network;
    }

    private NetworkBuilder BuilderFor(Direction direction) =>
        directed && direction == Direction.BothWays ? twoWay : links;

    private Network BuildUndirected(NetworkBuilder builder, int nodeCount, Func<int, string> labels, List<string> notes)
    {
        if (!weighted || AreEvents)
        {
            return builder.Build(nodeCount, labels);
        }

        // Settling the weights sorts all links, which a list without repeats is spared.
        if (!IsSymmetric() && builder.Build(nodeCount, labels) is var network && builder.Repeats == 0)
        {
            return network;
        }

        if (RepeatedWeights.Settle(builder.Ends, builder.Weights) is { } note)
        {
            notes.Add(note);
        }

        return builder.Build(nodeCount, labels);
    }

    private IEnumerable<string> Remarks()
    {
        if (!directed && (hasOneWayLinks || (ListsBothEnds && !IsSymmetric())))
        {
            yield return "Directions are ignored: two nodes are linked if either points to the other. "
                + "Add --directed to follow them.";
        }

        if (!twoWay.Ends.IsEmpty)
        {
            string which = links.Ends.IsEmpty ? "all" : Numbers.Count(twoWay.Ends.Length / 2);
            yield return $"According to the file, {which} of its links are undirected. Each of them runs both ways.";
        }

        if (hasWeights && !weighted)
        {
            yield return "Link weights are ignored. Add --weighted to follow them.";
        }

        if (
            weighted
            && !WeightChoice.IsNamed
            && WeightName?.Contains("weight", StringComparison.OrdinalIgnoreCase) == false
        )
        {
            yield return $"Took '{Document.Excerpt(WeightName)}' as the weight of a link. "
                + "--weight-name chooses another.";
        }

        if (Zeros > 0)
        {
            string fate = weighted ? "were dropped" : "count like any other";
            yield return $"Links of weight 0 ({Numbers.Count(Zeros)}) {fate}.";
        }
    }

    private InputException BadWeight(double? weight, long line)
    {
        WeightChoice.RequireFound();
        string fault = weight switch
        {
            null => "a missing weight",
            < 0 => $"the negative weight {Numbers.Exact(weight.Value)}",
            _ => "a weight that is not a plain number (below 1e150, without units or thousands separators)",
        };
        return document.Error(
            line,
            $"the link has {fault}. Give every link a weight of 0 or more, or leave out --weighted."
        );
    }
}
