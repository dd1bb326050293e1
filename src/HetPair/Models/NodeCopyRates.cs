using System.Runtime.CompilerServices;
using HetPair.Networks;

namespace HetPair.Models;

/// <summary>w_ij for one node at a time, which spares a large network a number for each arc.</summary>
internal sealed class NodeCopyRates
{
    private readonly Network network;
    private readonly CopyingRule rule;
    private readonly double[] strengths,
        outStrengths;
    private readonly double mean;

    public NodeCopyRates(Network network, CopyingRule rule)
    {
        (this.network, this.rule, strengths) = (network, rule, network.Strengths());
        outStrengths = network.IsDirected && rule == CopyingRule.Reverse ? network.Transpose().Strengths() : strengths;
        mean = strengths.Average();
    }

    /// <summary>Writes the rate at which a node copies each of its neighbours, and returns their sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Fill(int node, Span<double> rates)
    {
        double sum = 0;
        for (int at = 0, arc = network.Offsets[node]; arc < network.Offsets[node + 1]; at++, arc++)
        {
            // Only the reverse rule looks at the neighbour, which costs a cache miss.
            double other = rule == CopyingRule.Reverse ? outStrengths[network.Targets[arc]] : 0;
            sum += rates[at] = (network.LinkWeights?[arc] ?? 1) * rule.CopyRate(strengths[node], other, mean);
        }

        return sum;
    }
}
