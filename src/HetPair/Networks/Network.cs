using System.Globalization;
using HetPair.Networks.Formats;
using HetPair.Text;

namespace HetPair.Networks;

/// <summary>An immutable, simple, undirected graph. Nodes are numbered from 0, and each has a label.</summary>
public sealed class Network
{
    private readonly Lazy<Components> components;
    private readonly Lazy<DegreeLaw> degreeLaw;
    private readonly Lazy<Dictionary<string, int>> nodesByLabel;

    /// <summary>Takes over compressed adjacency arrays. Each node's neighbours must be in rising order.</summary>
    internal Network(int[] offsets, int[] targets, double[]? linkWeights = null, Func<int, string>? labels = null)
    {
        (Offsets, Targets, LinkWeights, Labels) = (offsets, targets, linkWeights, labels);
        components = new(() => new Components(this));
        degreeLaw = new(() => Networks.DegreeLaw.FromSequence(Enumerable.Range(0, NodeCount).Select(Degree)));
        nodesByLabel = new(() => Enumerable.Range(0, NodeCount).DistinctBy(Label).ToDictionary(Label));
    }

    /// <summary>The number of nodes, N.</summary>
    public int NodeCount => Offsets.Length - 1;

    /// <summary>The number of links, each counted once.</summary>
    public int LinkCount => Targets.Length / 2;

    /// <summary>Whether links carry weights, which copying then follows.</summary>
    public bool IsWeighted => LinkWeights is not null;

    /// <summary>The number of connected components. A node without links is one.</summary>
    public int ComponentCount => components.Value.Count;

    /// <summary>Node i's neighbours are <c>Targets[Offsets[i] .. Offsets[i + 1]]</c>.</summary>
    internal int[] Offsets { get; }

    /// <summary>Every link from both ends. An index into this array is called an arc.</summary>
    internal int[] Targets { get; }

    /// <summary>The positive weight of each arc, if any.</summary>
    internal double[]? LinkWeights { get; }

    /// <summary>The label of a node; null where nodes go by their numbers.</summary>
    internal Func<int, string>? Labels { get; }

    /// <summary>Reads a network in any format. <see cref="NetworkFile"/> also tells what was cleaned.</summary>
    /// <exception cref="InputException">The file is missing, damaged, ambiguous or without links.</exception>
    public static Network Read(string path, ReadOptions? options = null, CancellationToken cancellation = default) =>
        NetworkFile.Read(path, options, cancellation).Network
        ?? throw new InputException($"'{path}' holds degrees, not links. Take the DegreeLaw of NetworkFile.Read.");

    /// <summary>Builds a network from pairs of labels of any type. Loops are dropped and repeats merged.</summary>
    public static Network FromLinks<TLabel>(IEnumerable<(TLabel From, TLabel To)> links)
        where TLabel : notnull =>
        NetworkBuilder.FromLabels(links.Select(link => (link.From, link.To, 1.0)), weighted: false);

    /// <summary>
    /// Builds a weighted network. Loops and weights of 0 are dropped, and the weights of repeats are added.
    /// </summary>
    public static Network FromWeightedLinks<TLabel>(IEnumerable<(TLabel From, TLabel To, double Weight)> links)
        where TLabel : notnull => NetworkBuilder.FromLabels(links, weighted: true);

    /// <summary>The number of a node's neighbours.</summary>
    public int Degree(int node) => Offsets[node + 1] - Offsets[node];

    /// <summary>A node's neighbours, in rising order.</summary>
    public ReadOnlySpan<int> Neighbours(int node) => Targets.AsSpan(Offsets[node], Degree(node));

    /// <summary>The name that a node had in its file, or else its number.</summary>
    public string Label(int node) => Labels?.Invoke(node) ?? node.ToString(CultureInfo.InvariantCulture);

    /// <summary>The node with this label.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public int NodeOf(string label) =>
        nodesByLabel.Value.TryGetValue(label, out int node)
            ? node
            : throw new InputException(
                $"No node of the network in use (a file's largest component) is labelled '{label}'."
                    + (
                        Spelling.Suggestion(label, nodesByLabel.Value.Keys) is [_, ..] near
                            ? near
                            : $" Its labels look like '{Label(0)}'."
                    )
            );

    /// <summary>Every link once, lower node first, with its weight (1 on an unweighted network).</summary>
    public IEnumerable<(int From, int To, double Weight)> Links()
    {
        for (int node = 0; node < NodeCount; node++)
        {
            for (int arc = Offsets[node]; arc < Offsets[node + 1]; arc++)
            {
                if (Targets[arc] > node)
                {
                    yield return (node, Targets[arc], LinkWeights?[arc] ?? 1);
                }
            }
        }
    }

    /// <summary>The component with the most nodes, with its labels and weights.</summary>
    public Network LargestComponent() => ComponentCount <= 1 ? this : components.Value.Largest();

    /// <summary>The shares of this network's degrees, P_k.</summary>
    public DegreeLaw DegreeLaw() => degreeLaw.Value;

    /// <summary>The measured degrees of each degree's neighbours, P(k'|k).</summary>
    public DegreeMixing DegreeMixing() => new(this);

    /// <summary>
    /// Writes an edge list, or GraphML to a <c>.graphml</c> name. A further <c>.gz</c> compresses it.
    /// </summary>
    /// <exception cref="InputException">The name is that of another format, or cannot name a file.</exception>
    public void Write(string path) => AtomicFile.Write(path, stream => Write(stream, path));

    /// <summary>Writes in the format that <paramref name="name"/> implies, and leaves the stream open.</summary>
    internal void Write(Stream stream, string name = "") => NetworkWriter.Write(this, stream, name);

    /// <summary>Each node's sum of link weights: its degree on an unweighted network.</summary>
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

    /// <summary>For each arc, the same link from its other end.</summary>
    internal int[] ReverseArcs()
    {
        // Rows are sorted, so walking all arcs in order meets each row's reverse arcs in order too.
        int[] next = [.. Offsets];
        return Array.ConvertAll(Targets, target => next[target]++);
    }

    /// <summary>Refuses a network on which one opinion cannot reach every node.</summary>
    internal void RequireConnected()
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
