using System.Globalization;

namespace HetPair.Networks;

/// <summary>The weakly or the strongly connected components of a network.</summary>
internal sealed class Components
{
    private readonly Network network;

    private Components(Network network, int[] ofNode, int count) =>
        (this.network, OfNode, Count) = (network, ofNode, count);

    public int Count { get; }

    /// <summary>
    /// Each node's component, numbered from 0. A strong component comes after all those that influence it.
    /// </summary>
    public int[] OfNode { get; }

    /// <summary>The components that remain where directions are ignored, by union-find.</summary>
    public static Components Weak(Network network)
    {
        // A root holds itself; any other node holds a lower node of its component.
        int[] parents = [.. Enumerable.Range(0, network.NodeCount)];
        int count = network.NodeCount;
        for (int node = 0; node < network.NodeCount && count > 1; node++)
        {
            foreach (int neighbour in network.Neighbours(node))
            {
                if (neighbour > node && !network.IsDirected)
                {
                    break;
                }

                int a = Root(parents, node),
                    b = Root(parents, neighbour);
                if (a != b)
                {
                    parents[Math.Max(a, b)] = Math.Min(a, b);
                    count--;
                }
            }
        }

        // Lower nodes are numbered first, so a parent's place already holds its component.
        for (int node = 0, next = 0; node < parents.Length; node++)
        {
            parents[node] = parents[node] == node ? next++ : parents[parents[node]];
        }

        return new(network, parents, count);
    }

    /// <summary>The components within which every node reaches every other, by Tarjan's search.</summary>
    public static Components Strong(Network network)
    {
        const int Closed = int.MaxValue;
        var ofNode = new int[network.NodeCount];
        var order = new int[network.NodeCount];
        var open = new Stack<int>();
        var path = new Stack<(int Node, int Arc, int Lowest)>();
        int visited = 0,
            count = 0;
        (int, int, int) Enter(int node)
        {
            open.Push(node);
            return (node, network.Offsets[node], order[node] = ++visited);
        }

        for (int first = 0; first < network.NodeCount; first++)
        {
            if (order[first] == 0)
            {
                path.Push(Enter(first));
            }

            int lowestBelow = Closed;
            while (path.TryPop(out (int Node, int Arc, int Lowest) top))
            {
                (int node, int arc, int lowest) = (top.Node, top.Arc, Math.Min(top.Lowest, lowestBelow));
                for (; arc < network.Offsets[node + 1] && order[network.Targets[arc]] != 0; arc++)
                {
                    lowest = Math.Min(lowest, order[network.Targets[arc]]);
                }

                lowestBelow = lowest;
                if (arc < network.Offsets[node + 1])
                {
                    path.Push((node, arc + 1, lowest));
                    path.Push(Enter(network.Targets[arc]));
                    lowestBelow = Closed;
                }
                else if (lowest == order[node])
                {
                    for (int member = -1; member != node; )
                    {
                        member = open.Pop();
                        (ofNode[member], order[member]) = (count, Closed);
                    }

                    count++;
                }
            }
        }

        return new(network, ofNode, count);
    }

    /// <summary>
    /// The component with the most nodes; of equals, the one with the lowest node. Nodes keep their order.
    /// </summary>
    public Network Largest()
    {
        var sizes = new int[Count];
        foreach (int component in OfNode)
        {
            sizes[component]++;
        }

        int most = sizes.Max();
        return Extract(Array.Find(OfNode, component => sizes[component] == most));
    }

    /// <summary>One component as a network, with the links inside it. Nodes keep their order.</summary>
    public Network Extract(int component)
    {
        int[] kept = [.. Enumerable.Range(0, OfNode.Length).Where(node => OfNode[node] == component)];
        var renumbered = new int[network.NodeCount];
        Array.Fill(renumbered, -1);
        for (int at = 0; at < kept.Length; at++)
        {
            renumbered[kept[at]] = at;
        }

        var offsets = new int[kept.Length + 1];
        var targets = new int[kept.Sum(network.Degree)];
        double[]? weights = network.IsWeighted ? new double[targets.Length] : null;
        int arcs = 0;
        foreach (int node in kept)
        {
            for (int arc = network.Offsets[node]; arc < network.Offsets[node + 1]; arc++)
            {
                if (renumbered[network.Targets[arc]] is >= 0 and int target)
                {
                    weights?[arcs] = network.LinkWeights![arc];
                    targets[arcs++] = target;
                }
            }

            offsets[renumbered[node] + 1] = arcs;
        }

        if (arcs < targets.Length)
        {
            (targets, weights) = (targets[..arcs], weights?[..arcs]);
        }

        Func<int, string> labels = network.Labels ?? (node => node.ToString(CultureInfo.InvariantCulture));
        return new Network(offsets, targets, weights, node => labels(kept[node]), network.IsDirected);
    }

    private static int Root(int[] parents, int node)
    {
        while (parents[node] != node)
        {
            node = parents[node] = parents[parents[node]];
        }

        return node;
    }
}
