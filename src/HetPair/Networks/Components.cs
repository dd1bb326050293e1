using System.Globalization;

namespace HetPair.Networks;

/// <summary>The connected components of a network, by union-find.</summary>
internal sealed class Components
{
    private readonly Network network;

    // A root holds minus its component's size; any other node holds a lower node of its component.
    private readonly int[] parents;

    public Components(Network network)
    {
        this.network = network;
        parents = new int[network.NodeCount];
        Array.Fill(parents, -1);
        Count = network.NodeCount;
        for (int node = 0; node < network.NodeCount && Count > 1; node++)
        {
            foreach (int neighbour in network.Neighbours(node))
            {
                if (neighbour > node)
                {
                    break;
                }

                int a = Root(node),
                    b = Root(neighbour);
                if (a != b)
                {
                    (a, b) = (Math.Min(a, b), Math.Max(a, b));
                    parents[a] += parents[b];
                    parents[b] = a;
                    Count--;
                }
            }
        }
    }

    public int Count { get; }

    /// <summary>
    /// The component with the most nodes; of equals, the one with the lowest node. Nodes keep their order.
    /// </summary>
    public Network Largest()
    {
        int root = Array.IndexOf(parents, parents.Min());
        var kept = new int[-parents[root]];
        var renumbered = new int[network.NodeCount];
        var offsets = new int[kept.Length + 1];
        for (int node = 0, next = 0; node < network.NodeCount; node++)
        {
            // Lower nodes are settled first, so a node belongs if its parent does.
            bool belongs = node == root || (parents[node] >= 0 && renumbered[parents[node]] >= 0);
            renumbered[node] = belongs ? next : -1;
            if (belongs)
            {
                kept[next++] = node;
                offsets[next] = offsets[next - 1] + network.Degree(node);
            }
        }

        var targets = new int[offsets[^1]];
        double[]? weights = network.IsWeighted ? new double[targets.Length] : null;
        int arc = 0;
        foreach (int node in kept)
        {
            network.LinkWeights?.AsSpan(network.Offsets[node], network.Degree(node)).CopyTo(weights.AsSpan(arc));
            foreach (int neighbour in network.Neighbours(node))
            {
                targets[arc++] = renumbered[neighbour];
            }
        }

        Func<int, string> labels = network.Labels ?? (node => node.ToString(CultureInfo.InvariantCulture));
        return new Network(offsets, targets, weights, node => labels(kept[node]));
    }

    private int Root(int node)
    {
        while (parents[node] >= 0)
        {
            int parent = parents[node];
            if (parents[parent] >= 0)
            {
                parents[node] = parents[parent];
            }

            node = parent;
        }

        return node;
    }
}
