using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Text;

namespace HetPair.Models;

/// <summary>Which nodes are up at time 0.</summary>
public sealed class Start
{
    private readonly string[]? labels;
    private readonly int? hubs;

    private Start(double? up = null, int? randomCount = null, string[]? labels = null, int? hubs = null) =>
        (Up, RandomCount, this.labels, this.hubs) = (up, randomCount, labels, hubs);

    /// <summary>The chance of each node to start up, where nodes start independently.</summary>
    internal double? Up { get; }

    /// <summary>The number of up nodes, where they are placed uniformly.</summary>
    internal int? RandomCount { get; }

    /// <summary>Whether every run starts from the same state.</summary>
    internal bool IsFixed => Up is null && RandomCount is null;

    /// <summary>Whether the start names nodes, which a degree law does not have.</summary>
    internal bool NeedsLabels => labels is not null;

    /// <summary>Each node starts up with probability <paramref name="up"/>, independently.</summary>
    public static Start Random(double up = 0.5) =>
        up is >= 0 and <= 1
            ? new Start(up: up)
            : throw new InputException($"--up is a probability, so it must be from 0 to 1, not {Numbers.Exact(up)}.");

    /// <summary>Exactly <paramref name="count"/> nodes start up, drawn uniformly for each run.</summary>
    public static Start RandomNodes(int count) => new(randomCount: Positive(count));

    /// <summary>The nodes with these labels start up.</summary>
    public static Start Nodes(params IEnumerable<string> labels) =>
        labels.Distinct().ToArray() is [_, ..] named
            ? new Start(labels: named)
            : throw new InputException("The list of up nodes is empty. Give at least one label.");

    /// <summary>
    /// The <paramref name="count"/> nodes of highest degree start up. Among equals, earlier nodes come first.
    /// </summary>
    public static Start Hubs(int count) => new(hubs: Positive(count));

    /// <summary>The start in words.</summary>
    public override string ToString() =>
        Up is { } up ? $"each node up with probability {Numbers.Exact(up)}"
        : RandomCount is { } count ? $"{Numbers.Count(count)} random {(count == 1 ? "node" : "nodes")} up"
        : hubs is { } top ? $"the top {(top == 1 ? "hub" : $"{Numbers.Count(top)} hubs")} up"
        : labels is [string only] ? $"node {only} up"
        : $"{Numbers.Count(labels!.Length)} named nodes up";

    /// <summary>Whether all nodes are sure to start alike, given their <see cref="UpChances"/>.</summary>
    internal static bool Agrees(ReadOnlySpan<double> upChances) =>
        upChances[0] is 0 or 1 && !upChances.ContainsAnyExcept(upChances[0]);

    /// <summary>Each node's chance to start up: 0 or 1 for a fixed start.</summary>
    internal double[] UpChances(Network network)
    {
        CheckCount(network.NodeCount);
        var chances = new double[network.NodeCount];
        if (!IsFixed)
        {
            Array.Fill(chances, Up ?? (double)RandomCount!.Value / network.NodeCount);
            return chances;
        }

        IEnumerable<int> upNodes = labels?.Select(network.NodeOf)
            ?? Enumerable.Range(0, network.NodeCount).OrderByDescending(network.Degree).Take(hubs!.Value);
        foreach (int node in upNodes)
        {
            chances[node] = 1;
        }

        return chances;
    }

    /// <summary>
    /// The up share in each class of <paramref name="law"/>. A start by labels needs the law's network.
    /// </summary>
    internal double[] UpByDegree(DegreeLaw law, Network? network = null)
    {
        CheckCount(law.NodeCount);
        var shares = new double[law.Degrees.Count];
        if (!IsFixed)
        {
            Array.Fill(shares, Up ?? RandomCount!.Value / law.NodeCount);
        }
        else if (hubs is { } count)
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
            foreach (int c in labels!.Select(label => law.ClassOf(named.Degree(named.NodeOf(label)))))
            {
                shares[c] = Math.Min(1, shares[c] + (1 / (law.NodeCount * law.Shares[c])));
            }
        }

        return shares;
    }

    /// <summary>
    /// Draws a state, 1 for up, from the <see cref="UpChances"/> of a network. Returns the number of up nodes.
    /// </summary>
    internal int Fill(Span<byte> state, ReadOnlySpan<double> upChances, ref RandomStream random)
    {
        if (RandomCount is { } count)
        {
            // Floyd's sampling of a subset.
            state.Clear();
            for (int last = state.Length - count; last < state.Length; last++)
            {
                int node = random.NextBelow(last + 1);
                state[state[node] == 0 ? node : last] = 1;
            }

            return count;
        }

        int up = 0;
        for (int node = 0; node < state.Length; node++)
        {
            up += state[node] = random.NextDouble() < upChances[node] ? (byte)1 : (byte)0;
        }

        return up;
    }

    private static int Positive(int count) =>
        count > 0
            ? count
            : throw new InputException($"The number of up nodes must be at least 1, not {Numbers.Count(count)}.");

    private void CheckCount(double nodes)
    {
        if ((RandomCount ?? hubs) > nodes)
        {
            throw new InputException(
                $"The start has {this}, but the network has only {Numbers.Count(nodes)} nodes. Ask for fewer."
            );
        }
    }
}
