using HetPair.Models.Starts;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Text;

namespace HetPair.Models;

/// <summary>The opinions of the nodes at time 0, and the zealots among them, which never change theirs.</summary>
public sealed class Start
{
    private readonly Parts parts;

    private Start(Parts parts) => this.parts = parts;

    /// <summary>The probability of each node to start up, where all nodes do so independently.</summary>
    internal double? Up => HasZealots ? null : parts.Up;

    /// <summary>The number of up nodes, zealots included, where the others are placed uniformly.</summary>
    internal int? RandomCount => parts.RandomCount + (parts.UpZealots?.Count ?? 0);

    /// <summary>Whether every run starts from the same two-opinion state.</summary>
    internal bool IsFixed => NamesUpNodes || parts.Hubs is not null;

    internal bool NamesUpNodes => parts.Named is not null;

    /// <summary>Whether the start names nodes, which a degree distribution does not have.</summary>
    internal bool NeedsLabels => NamesUpNodes || HasZealots;

    internal bool HasZealots => parts.UpZealots is not null || parts.DownZealots is not null;

    /// <summary>Whether zealots of both kinds keep the nodes from ever agreeing.</summary>
    internal bool HasOpposedZealots => parts.UpZealots is not null && parts.DownZealots is not null;

    /// <summary>The opinion of all zealots, 1 for up, where they are of one kind.</summary>
    internal int ZealotOpinion => parts.UpZealots is null ? 0 : 1;

    /// <summary>Whether there are more opinions than up and down.</summary>
    internal bool HasManyOpinions => parts.Opinions is not null || IsAllDifferent;

    internal bool IsAllDifferent => parts.IsAllDifferent;

    /// <summary>With many opinions, the probability that two nodes start alike.</summary>
    internal double AlikeChance => 1.0 / parts.Opinions ?? 0;

    /// <summary>Each node starts up with probability <paramref name="up"/>, independently.</summary>
    public static Start Random(double up = 0.5) =>
        up is >= 0 and <= 1
            ? new(new() { Up = up })
            : throw new InputException($"--up is a probability, so it must be from 0 to 1, not {Numbers.Exact(up)}.");

    /// <summary>Exactly <paramref name="count"/> nodes start up, drawn uniformly for each run.</summary>
    public static Start RandomNodes(int count) => new(new() { RandomCount = Positive(count) });

    /// <summary>The nodes with these labels start up.</summary>
    public static Start Nodes(params IEnumerable<string> labels) =>
        NamedNodes.Of(labels, "up nodes") is { } named
            ? new(new() { Named = named })
            : throw new InputException("The list of up nodes is empty. Give at least one label.");

    /// <summary>The nodes whose attribute has this value start up, as far as they are in the network.</summary>
    public static Start Where(NodeAttributes attributes, string name, string value) =>
        new(new() { Named = NamedNodes.Where(attributes, name, value) });

    /// <summary>
    /// The <paramref name="count"/> nodes of highest degree, or out-degree, start up. Among equals, earlier nodes come
    /// first.
    /// </summary>
    public static Start Hubs(int count) => new(new() { Hubs = Positive(count) });

    /// <summary>Each node starts with one of <paramref name="count"/> equally likely opinions, independently.</summary>
    public static Start Opinions(int count) =>
        count switch
        {
            < 2 => throw new InputException($"--opinions must be at least 2, or all, not {Numbers.Count(count)}."),
            2 => Random(),
            _ => new(new() { Opinions = count }),
        };

    /// <summary>Each node starts with an opinion of its own.</summary>
    public static Start AllDifferent() => new(new() { IsAllDifferent = true });

    /// <summary>
    /// This start with zealots, named by their labels: nodes that are up or down for good, whatever the start says of
    /// them. Random up nodes are drawn from the other nodes.
    /// </summary>
    public Start WithZealots(IEnumerable<string>? up = null, IEnumerable<string>? down = null)
    {
        NamedNodes? ups = NamedNodes.Of(up ?? [], "up zealots"),
            downs = NamedNodes.Of(down ?? [], "down zealots");
        if (ups?.Labels.Intersect(downs?.Labels ?? []).FirstOrDefault() is { } both)
        {
            throw new InputException($"Node '{both}' is both an up and a down zealot. Take it out of one list.");
        }

        return HasManyOpinions && (ups ?? downs) is not null
            ? throw new InputException("Zealots are up or down, so they need two opinions. Leave out --opinions.")
            : new(parts with { UpZealots = ups, DownZealots = downs });
    }

    /// <summary>This start with nodes that are never infected. Random seeds are drawn from the other nodes.</summary>
    public Start WithImmune(params IEnumerable<string> labels) =>
        new(parts with { UpZealots = null, DownZealots = NamedNodes.Of(labels, "immune nodes") });

    /// <summary>The start in words.</summary>
    public override string ToString() => Describe("up", "down zealot");

    /// <summary>The same in a model's own words for the up state and for a node that is held down.</summary>
    internal string Describe(string state, string heldDown)
    {
        static string Several(int count, string noun) => $"{Numbers.Count(count)} {noun}{(count == 1 ? "" : "s")}";
        string start = parts switch
        {
            { Up: { } up } => $"each node {state} with probability {Numbers.Exact(up)}",
            { RandomCount: { } count } => $"{Several(count, "random node")} {state}",
            { Hubs: 1 } => $"the top hub {state}",
            { Hubs: { } count } => $"the top {Several(count, "hub")} {state}",
            { Named: { } named } => $"{named} {state}",
            { Opinions: { } count } => Several(count, "equally likely opinion"),
            _ => "an opinion for each node",
        };
        string[] zealots =
        [
            .. new[] { (Nodes: parts.UpZealots, Noun: "up zealot"), (Nodes: parts.DownZealots, Noun: heldDown) }
                .Where(kind => kind.Nodes is not null)
                .Select(kind => Several(kind.Nodes!.Count, kind.Noun)),
        ];
        return HasZealots ? $"{start}, with {string.Join(" and ", zealots)}" : start;
    }

    /// <summary>Whether all nodes are sure to start alike, given their <see cref="UpChances"/>.</summary>
    internal static bool Agrees(ReadOnlySpan<double> upChances) =>
        upChances[0] is 0 or 1 && !upChances.ContainsAnyExcept(upChances[0]);

    /// <summary>The number of opinions that a start on this many nodes draws from.</summary>
    internal double OpinionCount(double nodes) => IsAllDifferent ? nodes : parts.Opinions ?? 2;

    /// <summary>With many opinions: the start in which one of them is up and all the others are down.</summary>
    internal Start OneAgainstTheRest() => IsAllDifferent ? RandomNodes(1) : Random(1.0 / parts.Opinions!.Value);

    /// <summary>Refuses zealots and many opinions, on behalf of a method that cannot take them.</summary>
    internal void RequireTwoOpinions(bool holdsZealots = false)
    {
        if (HasManyOpinions || (HasZealots && !holdsZealots))
        {
            throw new InputException(
                HasZealots
                    ? "This method cannot hold zealots fixed. Choose one that can, or leave out the zealots."
                    : "This method takes two opinions only. Choose another, or leave out --opinions."
            );
        }
    }

    /// <summary>Refuses a start and a network with which the nodes may never agree.</summary>
    internal void RequireConsensus(Network network)
    {
        network.RequireStronglyConnected();
        if (HasOpposedZealots)
        {
            throw new InputException(
                "With zealots of both kinds the nodes never agree. Ask for the stationary state, or keep one kind."
            );
        }
    }

    internal void RequireZealots()
    {
        if (!HasZealots)
        {
            throw new InputException("Without zealots the voter model ends in consensus. Add zealots to the start.");
        }
    }

    /// <summary>
    /// The start without the named nodes that lie outside the component in use, and a note on each list.
    /// </summary>
    internal Start Within(Network whole, Network used, Action<string> note) =>
        new(
            parts with
            {
                Named = parts.Named?.Within(whole, used, note),
                UpZealots = parts.UpZealots?.Within(whole, used, note),
                DownZealots = parts.DownZealots?.Within(whole, used, note),
            }
        );

    /// <summary>Whether each node is a zealot; null if none is.</summary>
    internal bool[]? FixedNodes(Network network)
    {
        bool[]? isZealot = HasZealots ? new bool[network.NodeCount] : null;
        foreach ((int node, _) in Zealots(network))
        {
            isZealot![node] = true;
        }

        return isZealot;
    }

    /// <summary>Each zealot, with 1 if it is up and 0 if it is down.</summary>
    internal IEnumerable<(int Node, double Up)> Zealots(Network network) =>
        (parts.UpZealots?.In(network) ?? [])
            .Select(node => (node, 1.0))
            .Concat((parts.DownZealots?.In(network) ?? []).Select(node => (node, 0.0)));

    /// <summary>Each node's probability to start up: 0 or 1 for a fixed start, and for a zealot.</summary>
    /// <param name="network">The network.</param>
    /// <param name="holdsZealots">
    /// Whether the caller holds <see cref="FixedNodes"/> fixed. If not, zealots are refused.
    /// </param>
    internal double[] UpChances(Network network, bool holdsZealots = false)
    {
        RequireTwoOpinions(holdsZealots);
        (int Node, double Up)[] zealots = [.. Zealots(network)];
        int free = network.NodeCount - zealots.Length;
        if (free == 0 && HasZealots)
        {
            throw new InputException("Every node is a zealot, so nothing can change. Name fewer zealots.");
        }

        CheckCount(free);
        var chances = new double[network.NodeCount];
        Array.Fill(chances, parts.Up ?? (double)(parts.RandomCount ?? 0) / free);
        IEnumerable<int> upNodes = parts.Hubs is { } hubs
            ? Enumerable.Range(0, network.NodeCount).OrderByDescending(network.Transpose().Degree).Take(hubs)
            : parts.Named?.In(network) ?? [];
        foreach ((int node, double up) in upNodes.Select(node => (node, 1.0)).Concat(zealots))
        {
            chances[node] = up;
        }

        return chances;
    }

    /// <summary>
    /// The up fraction in each class of <paramref name="law"/>. A start by labels needs the network behind it.
    /// </summary>
    internal double[] UpByDegree(DegreeLaw law, Network? network = null)
    {
        RequireTwoOpinions();
        CheckCount(law.NodeCount);
        var shares = new double[law.Degrees.Count];
        if (!IsFixed)
        {
            Array.Fill(shares, Up ?? RandomCount!.Value / law.NodeCount);
        }
        else if (parts.Hubs is { } count)
        {
            double left = count;
            for (int c = shares.Length - 1; c >= 0 && left > 1e-9; c--)
            {
                double size = law.NodeCount * law.Shares[c];
                shares[c] = Math.Min(1, left / size);
                left -= size;
            }
        }
        else
        {
            Network named = network
                ?? throw new InputException(
                    "A degree distribution has no labels to start from. Use --up or --up-hubs, or give a network file."
                );
            foreach (int c in parts.Named!.In(named).Select(node => law.ClassOf(named.Degree(node))))
            {
                shares[c] = Math.Min(1, shares[c] + (1 / (law.NodeCount * law.Shares[c])));
            }
        }

        return shares;
    }

    /// <summary>
    /// Draws a state, 1 for up, from the <see cref="UpChances"/> of a network. Returns the number of up nodes.
    /// </summary>
    internal int Fill(Span<byte> state, ReadOnlySpan<double> upChances, ref RandomStream random) =>
        RandomCount is { } count
            ? StartDraws.FillCount(state, count, HasZealots ? upChances : default, ref random)
            : StartDraws.FillIndependently(state, upChances, ref random);

    private static int Positive(int count) =>
        count > 0
            ? count
            : throw new InputException($"The number of up nodes must be at least 1, not {Numbers.Count(count)}.");

    private void CheckCount(double nodes)
    {
        if ((parts.RandomCount ?? parts.Hubs) > nodes)
        {
            throw new InputException(
                $"The start has {this}, but the network has only {Numbers.Count(nodes)} nodes"
                    + $"{(HasZealots ? " that are not zealots" : "")}. Ask for fewer."
            );
        }
    }

    // Exactly one of the first six is set.
    private readonly record struct Parts(
        double? Up,
        int? RandomCount,
        NamedNodes? Named,
        int? Hubs,
        int? Opinions,
        bool IsAllDifferent,
        NamedNodes? UpZealots,
        NamedNodes? DownZealots
    );
}
