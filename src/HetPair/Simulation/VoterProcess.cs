using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation.Dual;
using MathNet.Numerics;

namespace HetPair.Simulation;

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
        RoughTime = 1.5 / noise * Math.Min((kappa - 1) / Math.Max(kappa - 2, 1e-9), 1 + (network.NodeCount / 8.0));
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

    /// <summary>
    /// The chance that <paramref name="count"/> given nodes all start alike, for a start that is not fixed.
    /// </summary>
    public double AgreeChance(int count)
    {
        if (Start.Up is { } up)
        {
            return Math.Pow(up, count) + Math.Pow(1 - up, count);
        }

        int nodes = Network.NodeCount;
        double AllAmong(int some) => count > some ? 0 : Math.Exp(LogFalling(some) - LogFalling(nodes));
        double LogFalling(int from) => SpecialFunctions.FactorialLn(from) - SpecialFunctions.FactorialLn(from - count);
        return count == 1 ? 1 : AllAmong(Start.RandomCount!.Value) + AllAmong(nodes - Start.RandomCount.Value);
    }
}
