using System.Numerics.Tensors;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation.Dual;

namespace HetPair.Simulation.Voter;

/// <summary>The voter model on one connected network from one start: what every simulator of it needs.</summary>
internal sealed class VoterProcess
{
    private readonly Lazy<double[]> copyRates;
    private readonly Lazy<Walk> walk;

    public VoterProcess(Network network, CopyingRule rule, Start start)
    {
        network.RequireConnected();
        (Network, Rule, Start) = (network, rule, start);
        UpChances = start.UpChances(network);
        NodeWeights = rule.NodeWeights(network);
        (copyRates, walk) = (new(() => rule.CopyRates(network)), new(() => new Walk(this)));
        RatesByNode = new NodeCopyRates(network, rule);
        JumpRates = new double[network.NodeCount];
        var rates = new double[network.DegreeLaw().MaxDegree];
        double noise = 0;
        for (int node = 0; node < JumpRates.Length; node++)
        {
            JumpRates[node] = RatesByNode.Fill(node, rates);
            MeanJumpRate += NodeWeights[node] * JumpRates[node];
            noise += NodeWeights[node] * NodeWeights[node] * JumpRates[node];
        }

        // Mean field, slowed as by the pair approximation, which a ring would slow without bound.
        double kappa = network.DegreeLaw().SecondMoment / network.DegreeLaw().MeanDegree;
        double slowing = (kappa - 1) / Math.Max(kappa - 2, 1e-9);
        RoughTime = 1.5 / noise * Math.Clamp(slowing, 1, 1 + (network.NodeCount / 8.0));
    }

    public Network Network { get; }

    public CopyingRule Rule { get; }

    public Start Start { get; }

    public double[] UpChances { get; }

    /// <summary>z_i, summing to 1.</summary>
    public double[] NodeWeights { get; }

    /// <summary>w_ij for each arc.</summary>
    public double[] CopyRates => copyRates.Value;

    public NodeCopyRates RatesByNode { get; }

    /// <summary>Whether a node copies all its neighbours at one rate.</summary>
    public bool CopiesUniformly => Rule != CopyingRule.Reverse && !Network.IsWeighted;

    public Walk Walk => walk.Value;

    /// <summary>Σ_j w_ij: the rate at which each node copies, and so at which a walker leaves it.</summary>
    public double[] JumpRates { get; }

    /// <summary>The jump rate of a walker that has forgotten its start.</summary>
    public double MeanJumpRate { get; }

    /// <summary>The order of the consensus time, for forecasts of cost and for time grids alone.</summary>
    public double RoughTime { get; }

    /// <summary>The chance that the less likely opinion wins: the smaller of ω and 1 − ω.</summary>
    public double UnderdogChance()
    {
        double up = TensorPrimitives.Dot<double>(NodeWeights, UpChances);
        return up <= 0.5 ? up : NodeWeights.Zip(UpChances, (weight, chance) => weight * (1 - chance)).Sum();
    }

    /// <summary>For a start that is not fixed, the chance that n given nodes start alike, for n from 1 to N.</summary>
    public IEnumerable<double> AgreeChances()
    {
        // Running products, since a difference of log factorials has no digits left at ten million nodes.
        (double allUp, double allDown, int nodes) = (1, 1, Network.NodeCount);
        for (int seen = 0; seen < nodes; seen++)
        {
            allUp *= Start.Up ?? Math.Max(0, Start.RandomCount!.Value - seen) / (double)(nodes - seen);
            allDown *= 1 - Start.Up ?? Math.Max(0, nodes - Start.RandomCount!.Value - seen) / (double)(nodes - seen);
            yield return seen == 0 ? 1 : allUp + allDown;
        }
    }
}
