using System.Numerics.Tensors;
using HetPair.Networks;

namespace HetPair.Theory.Closures;

/// <summary>A start as the closures read it.</summary>
/// <param name="States">The number of states.</param>
/// <param name="ByClass">The fraction of each class in each state, at <c>class * States + state</c>.</param>
/// <param name="Placement">Where the states lie in the network; null if neighbours start independently.</param>
internal sealed record ClosureStart(int States, double[] ByClass, Placement? Placement = null)
{
    /// <summary>A table of down and up, from the probabilities of up.</summary>
    public static double[] Binary(double[] up) => [.. up.SelectMany(chance => (double[])[1 - chance, chance])];

    public ReadOnlySpan<double> Of(int nodeClass) => ByClass.AsSpan(nodeClass * States, States);
}

/// <summary>The neighbourhoods that a start gives the nodes of each degree in an undirected network.</summary>
/// <param name="network">The network.</param>
/// <param name="byNode">Each node's probability of each state, at <c>node * states + state</c>.</param>
/// <param name="poolOf">A key for each degree. Degrees with the same key share their nodes.</param>
internal sealed class Placement(Network network, double[] byNode, Func<int, int>? poolOf = null)
{
    private readonly int states = byNode.Length / network.NodeCount;
    private readonly Func<int, int> poolOf = poolOf ?? (degree => degree);
    private readonly Dictionary<int, double[]> pairsByPool = [];
    private ILookup<int, int>? nodesByPool;

    public Network Network => network;

    public Placement Pooled(Func<int, int> keyOf) => new(network, byNode, keyOf);

    public double Chance(int node, int state) => byNode[(node * states) + state];

    public IEnumerable<int> NodesOf(int degree) =>
        (nodesByPool ??= Enumerable.Range(0, network.NodeCount).ToLookup(node => poolOf(network.Degree(node))))[
            poolOf(degree)
        ];

    /// <summary>
    /// Of the links at nodes of this degree, the fraction with state s at that node and s' at the other, at
    /// <c>s * states + s'</c>.
    /// </summary>
    public double[] Pairs(int degree)
    {
        if (!pairsByPool.TryGetValue(poolOf(degree), out double[]? pairs))
        {
            pairsByPool[poolOf(degree)] = pairs = new double[states * states];
            foreach (int node in NodesOf(degree))
            {
                foreach (int other in network.Neighbours(node))
                {
                    Count(node, other, pairs);
                }
            }

            double total = Math.Max(1, pairs.Sum());
            TensorPrimitives.Divide(pairs, total, pairs);
        }

        return pairs;
    }

    /// <summary>The same over all links.</summary>
    public double[] Pairs(NodeClasses classes) =>
        classes.AverageOverEnds([.. classes.Degrees.SelectMany(degree => Pairs(degree))]);

    /// <summary>Adds one link to a table of pairs of states.</summary>
    public void Count(int node, int other, Span<double> pairs)
    {
        for (int pair = 0, s = 0; s < states; s++)
        {
            for (int t = 0; t < states; t++)
            {
                pairs[pair++] += Chance(node, s) * Chance(other, t);
            }
        }
    }
}
