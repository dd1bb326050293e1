using HetPair.Models;
using HetPair.Networks;

namespace HetPair.Theory.Closures.Links;

/// <summary>
/// How strongly each node of a network acts on each other. Every link is seen from both ends, so one that points one
/// way only has the weight 0 in the other.
/// </summary>
internal sealed class Couplings
{
    /// <param name="network">The network.</param>
    /// <param name="weights">The weight of each of its arcs.</param>
    public Couplings(Network network, double[] weights)
    {
        (Classes, Skeleton, Weights) = (new NodeClasses(network), network, weights);
        if (network.IsDirected)
        {
            Network outward = network.Transpose();
            List<int> offsets = [0],
                targets = [];
            List<double> both = [];
            for (int node = 0; node < network.NodeCount; node++)
            {
                int[] linked = [.. network.Neighbours(node), .. outward.Neighbours(node)];
                foreach (int other in linked.Distinct().Order())
                {
                    int place = network.Neighbours(node).BinarySearch(other);
                    targets.Add(other);
                    both.Add(place < 0 ? 0 : weights[network.Offsets[node] + place]);
                }

                offsets.Add(targets.Count);
            }

            (Skeleton, Weights) = (new Network([.. offsets], [.. targets]), [.. both]);
        }
    }

    public NodeClasses Classes { get; }

    /// <summary>The links without their directions.</summary>
    public Network Skeleton { get; }

    /// <summary>
    /// For each arc of the <see cref="Skeleton"/>, the weight with which its target acts on its node.
    /// </summary>
    public double[] Weights { get; }

    /// <summary>For each arc, the same link from its other end.</summary>
    public int[] Reverse => field ??= Skeleton.ReverseArcs();

    /// <summary>The links' weights, each times the reach of the node that acts along it.</summary>
    public static Couplings Of(Network network, CompartmentModel model)
    {
        double[] reach = Array.ConvertAll(network.Transpose().Strengths(), model.Reach),
            weights = new double[network.Targets.Length];
        for (int arc = 0; arc < weights.Length; arc++)
        {
            weights[arc] = (network.LinkWeights?[arc] ?? 1) * reach[network.Targets[arc]];
        }

        return new Couplings(network, weights);
    }
}
