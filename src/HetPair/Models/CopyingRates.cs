using HetPair.Models.Walks;
using HetPair.Networks;

namespace HetPair.Models;

/// <summary>
/// All that sets the copying rules apart. On a weighted network, strengths stand for degrees. On a directed one, the
/// degree of the node that copies is its in-degree, and that of the node copied its out-degree.
/// </summary>
internal static class CopyingRates
{
    /// <summary>w(k,k'): the rate at which a node copies one given neighbour, over a link of weight 1.</summary>
    public static double CopyRate(this CopyingRule rule, double degree, double neighbourDegree, double meanDegree) =>
        1
        / rule switch
        {
            CopyingRule.Direct => degree,
            CopyingRule.Reverse => neighbourDegree,
            _ => meanDegree,
        };

    /// <summary>z_k: a node's weight in the share of up nodes that the rule conserves on average.</summary>
    public static double NodeWeight(this CopyingRule rule, double degree) =>
        degree == 0
            ? 0
            : rule switch
            {
                CopyingRule.Direct => degree,
                CopyingRule.Reverse => 1 / degree,
                _ => 1,
            };

    /// <summary>
    /// w_ij: the rate at which each node copies each neighbour, laid out as <see cref="Network.Targets"/>. Zealots
    /// copy nobody.
    /// </summary>
    public static double[] CopyRates(this CopyingRule rule, Network network, bool[]? isZealot = null)
    {
        var byNode = new NodeCopyRates(network, rule);
        var rates = new double[network.Targets.Length];
        for (int node = 0; node < network.NodeCount; node++)
        {
            if (isZealot?[node] != true)
            {
                byNode.Fill(node, rates.AsSpan(network.Offsets[node]));
            }
        }

        return rates;
    }

    /// <summary>
    /// π_i: z_i scaled to sum to 1, or on a directed network the stationary distribution of the walk.
    /// </summary>
    public static double[] NodeWeights(this CopyingRule rule, Network network, CancellationToken cancellation = default)
    {
        if (network.IsDirected)
        {
            network.RequireStronglyConnected();
            return new ClosedClasses(network).StationaryDistribution(rule.CopyRates(network), cancellation);
        }

        double[] weights = Array.ConvertAll(network.Strengths(), strength => rule.NodeWeight(strength));
        double total = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / total);
    }
}
