using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics.Laplacians;

namespace HetPair.Theory.Voter;

/// <summary>The electrical network of a copying rule's random walk, which is reversible.</summary>
internal static class LinkConductances
{
    /// <summary>The Laplacian of c_ij = π_i w_ij = π_j w_ji, with the network's own layout of arcs.</summary>
    public static Laplacian Of(Network network, CopyingRule rule)
    {
        double[] weights = rule.NodeWeights(network),
            conductances = rule.CopyRates(network);
        for (int node = 0; node < weights.Length; node++)
        {
            for (int arc = network.Offsets[node]; arc < network.Offsets[node + 1]; arc++)
            {
                conductances[arc] *= weights[node];
            }
        }

        return new Laplacian(network.Offsets, network.Targets, conductances);
    }
}
