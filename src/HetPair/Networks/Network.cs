using System.Globalization;
using HetPair.Networks.Formats;
using HetPair.Text;

namespace HetPair.Networks;

/// <summary>
/// An immutable, simple graph. Nodes are numbered from 0, and each has a label. On a directed network a link from a to
/// b lets a influence b, and a node's neighbours are the nodes that influence it.
/// </summary>
public sealed class Network
{
    private readonly Lazy<Components> components;
    private readonly Lazy<Components> strongComponents;
    private readonly Lazy<Network> transposed;
    private readonly Lazy<DegreeLaw> degreeLaw;
    private readonly Lazy<Dictionary<string, int>> nodesByLabel;

    /// <summary>Takes over compressed adjacency arrays. Each node's neighbours must be in rising order.</summary>
    internal Network(
        int[] offsets,
        int[] targets,
        double[]? linkWeights = null,
        Func<int, string>? labels = null,
        bool directed = false,
        Network? transpose = null
    )
    {
        (Offsets, Targets, LinkWeights, Labels, IsDirected) = (offsets, targets, linkWeights, labels, directed);
        components = new(() => Components.Weak(this));
        strongComponents = directed ? new(() => Components.Strong(this)) : components;
        transposed = new(() => directed ? transpose ?? NetworkBuilder.Transpose(this) : this);
        degreeLaw = new(() => Networks.DegreeLaw.FromSequence(Enumerable.Range(0, NodeCount).Select(Degree)));
        nodesByLabel = new(() => Enumerable.Range(0, NodeCount).DistinctBy(Label).ToDictionary(Label));
    }

    /// <summary>The number of nodes, N.</summary>
    public int NodeCount => Offsets.Length - 1;

    /// <summary>The number of links. Two nodes that point to each other on a directed network have two.</summary>
    public int LinkCount => IsDirected ? Targets.Length : Targets.Length / 2;

    /// <summary>Whether influence follows a link one way only.</summary>
    public bool IsDirected { get; }

    /// <summary>Whether links carry weights, which copying then follows.</summary>
    public bool IsWeighted => LinkWeights is not null;

    /// <summary>The number of connected components, whatever the directions. A node without links is one.</summary>
    public int ComponentCount => components.Value.Count;

    /// <summary>The number of strongly connected components, within which every node can reach every other.</summary>
    public int StrongComponentCount => strongComponents.Value.Count;

    /// <summary>Node i's neighbours are <c>Targets[Offsets[i] .. Offsets[i + 1]]</c>.</summary>
    internal int[] Offsets { get; }

    /// <summary>
    /// For each node, the nodes that influence it: an undirected link is there from both ends, and a directed one from
    /// its head. An index into this array is called an arc.
    /// </summary>
    internal int[] Targets { get; }

    /// <summary>The positive weight of each arc, if any.</summary>
    internal double[]? LinkWeights { get; }

    /// <summary>Whether all nodes have one degree, and links have neither weights nor directions.</summary>
    internal bool IsRegular => !IsWeighted && !IsDirected && DegreeLaw().Degrees.Count == 1;

    internal Components StrongComponents => strongComponents.Value;

    /// <summary>The label of a node; null where nodes go by their numbers.</summary>
    internal Func<int, string>? Labels { get; }

    /// <summary>Reads a network in any format. <see cref="NetworkFile"/> also tells what was cleaned.</summary>
    /// <exception cref="InputException">The file is missing, damaged, ambiguous or without links.</exception>
    public static Network Read(string path, ReadOptions? options = null, CancellationToken cancellation = default) =>
        NetworkFile.Read(path, options, cancellation).Network
        ?? throw new InputException($"'{path}' holds degrees, not links. Take the DegreeLaw of NetworkFile.Read.");

    /// <summary>
    /// Builds a directed network, in which each link lets its first node influence its second. Loops are dropped and
    /// repeats merged.
    /// </summary>
    public static Network FromDirectedLinks<TLabel>(IEnumerable<(TLabel From, TLabel To)> links)
        where TLabel : notnull =>
        NetworkBuilder.FromLabels(links.Select(link => (link.From, link.To, 1.0)), weighted: false, directed: true);

    /// <summary>Builds a directed network with weights, which are treated as in an undirected one.</summary>
    public static Network FromWeightedDirectedLinks<TLabel>(IEnumerable<(TLabel From, TLabel To, double Weight)> links)
        where TLabel : notnull => NetworkBuilder.FromLabels(links, weighted: true, directed: true);

    /// <summary>Builds a network from pairs of labels of any type. Loops are dropped and repeats merged.</summary>
    public static Network FromLinks<TLabel>(IEnumerable<(TLabel From, TLabel To)> links)
        where TLabel : notnull =>
        NetworkBuilder.FromLabels(links.Select(link => (link.From, link.To, 1.0)), weighted: false);

    /// <summary>
    /// Builds a weighted network. Loops and weights of 0 are dropped, and the weights of repeats are added.
    /// </summary>
    public static Network FromWeightedLinks<TLabel>(IEnumerable<(TLabel From, TLabel To, double Weight)> links)
        where TLabel : notnull => NetworkBuilder.FromLabels(links, weighted: true);

    /// <summary>The number of a node's neighbours: its in-degree on a directed network.</summary>
    public int Degree(int node) => Offsets[node + 1] - Offsets[node];

    /// <summary>A node's neighbours, in rising order.</summary>
    public ReadOnlySpan<int> Neighbours(int node) => Targets.AsSpan(Offsets[node], Degree(node));

    /// <summary>The name that a node had in its file, or else its number.</summary>
    public string Label(int node) => Labels?.Invoke(node) ?? node.ToString(CultureInfo.InvariantCulture);

    /// <summary>The node with this label.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public int NodeOf(string label) =>
        FindNode(label)
        ?? throw new InputException(
            $"No node of the network in use (a file's largest component) is labelled '{label}'.{AdviceOnLabel(label)}"
        );

    /// <summary>
    /// Every link once, with its weight (1 on an unweighted network). An undirected link has its lower node first.
    /// </summary>
    public IEnumerable<(int From, int To, double Weight)> Links()
    {
        Network outward = Transpose();
        for (int node = 0; node < NodeCount; node++)
        {
            for (int arc = outward.Offsets[node]; arc < outward.Offsets[node + 1]; arc++)
            {
                if (IsDirected || outward.Targets[arc] > node)
                {
                    yield return (node, outward.Targets[arc], outward.LinkWeights?[arc] ?? 1);
                }
            }
        }
    }

    /// <summary>The component with the most nodes, with its labels and weights.</summary>
    public Network LargestComponent() => ComponentCount <= 1 ? this : components.Value.Largest();

    /// <summary>The strongly connected component with the most nodes, with its labels and weights.</summary>
    public Network LargestStrongComponent() => StrongComponentCount <= 1 ? this : strongComponents.Value.Largest();

    /// <summary>
    /// The network with every link turned round, in which a node's neighbours are the nodes that it influences here.
    /// An undirected network is its own transpose.
    /// </summary>
    public Network Transpose() => transposed.Value;

    /// <summary>The shares of this network's degrees, P_k.</summary>
    /// <exception cref="InputException">The network is directed.</exception>
    public DegreeLaw DegreeLaw()
    {
        RequireUndirected();
        return degreeLaw.Value;
    }

    /// <summary>The measured degrees of each degree's neighbours, P(k'|k).</summary>
    /// <exception cref="InputException">The network is directed.</exception>
    public DegreeMixing DegreeMixing()
    {
        RequireUndirected();
        return new(this);
    }

    /// <summary>
    /// Writes an edge list, or GraphML to a <c>.graphml</c> name. A further <c>.gz</c> compresses it.
    /// </summary>
    /// <exception cref="InputException">The name is that of another format, or cannot name a file.</exception>
    public void Write(string path) => AtomicFile.Write(path, stream => Write(stream, path));

    /// <summary>Writes in the format that <paramref name="name"/> implies, and leaves the stream open.</summary>
    internal void Write(Stream stream, string name = "") => NetworkWriter.Write(this, stream, name);

    /// <summary>
    /// The distribution of <see cref="Degree"/>, which on a directed network is no input for a theory.
    /// </summary>
    internal DegreeLaw InDegreeLaw() => degreeLaw.Value;

    /// <summary>A sentence, after a space, for a message about a label that no node has.</summary>
    internal string AdviceOnLabel(string label) =>
        Spelling.Suggestion(label, nodesByLabel.Value.Keys) is [_, ..] near
            ? near
            : $" Its labels look like '{Label(0)}'.";

    /// <summary>The node with this label, if there is one.</summary>
    internal int? FindNode(string label) => nodesByLabel.Value.TryGetValue(label, out int node) ? node : null;

    /// <summary>The summed weight with which each node is influenced: its degree on an unweighted network.</summary>
    internal double[] Strengths()
    {
        var strengths = new double[NodeCount];
        for (int node = 0; node < NodeCount; node++)
        {
            for (int arc = Offsets[node]; arc < Offsets[node + 1]; arc++)
            {
                strengths[node] += LinkWeights?[arc] ?? 1;
            }

            // Rates are ratios of strengths, and must stay within what a double holds.
            if (strengths[node] is (> 0 and < 1e-100) or > 1e100)
            {
                throw new InputException(
                    $"The weights of the links of node {Label(node)} sum to {Numbers.Exact(strengths[node])}, outside "
                        + "the range from 1e-100 to 1e100. Rescale the weights, or leave out --weighted."
                );
            }
        }

        return strengths;
    }

    /// <summary>For each arc, the same link from its other end: an arc of <see cref="Transpose"/>.</summary>
    internal int[] ReverseArcs()
    {
        // Rows are sorted, so walking all arcs in order meets each row's reverse arcs in order too.
        int[] next = [.. Transpose().Offsets];
        return Array.ConvertAll(Targets, target => next[target]++);
    }

    /// <summary>Refuses a directed network, on behalf of a method that cannot follow direction.</summary>
    internal void RequireUndirected()
    {
        if (IsDirected)
        {
            throw new InputException(
                "This method cannot follow the direction of links. Choose one that can, or leave out --directed."
            );
        }
    }

    /// <summary>Refuses all but a connected, undirected network.</summary>
    internal void RequireConnected()
    {
        RequireUndirected();
        RequireWeaklyConnected();
    }

    /// <summary>Refuses a network on which some node's opinion cannot reach every other node.</summary>
    internal void RequireStronglyConnected()
    {
        RequireWeaklyConnected();
        if (StrongComponentCount > 1)
        {
            throw new InputException(
                $"The network has {Numbers.Count(StrongComponentCount)} strongly connected components, so some nodes "
                    + "never reach others. Take the largest of them."
            );
        }
    }

    /// <summary>Refuses a network that falls apart even where directions are ignored.</summary>
    internal void RequireWeaklyConnected()
    {
        if (LinkCount == 0)
        {
            throw new InputException(
                "The network has no links, so nothing can spread. Give one with at least one link."
            );
        }

        if (ComponentCount > 1)
        {
            throw new InputException(
                $"The network has {Numbers.Count(ComponentCount)} components, which never reach "
                    + "one another. Take its LargestComponent()."
            );
        }
    }
}
