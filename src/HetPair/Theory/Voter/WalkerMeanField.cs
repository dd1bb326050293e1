using HetPair.Models;
using HetPair.Models.Walks;
using HetPair.Networks;

namespace HetPair.Theory.Voter;

/// <summary>
/// Mean field for directions and zealots, on a strongly connected network. Walkers are spread by π and leave node i at
/// the rate J_i, so two meet at the rate 2/τ = 2 Σ π_i² J_i, and one stops on a zealot at the rate α = Σ π_z J_z.
/// </summary>
internal sealed class WalkerMeanField
{
    private readonly Network network;
    private readonly Start start;
    private readonly bool[]? isZealot;
    private readonly double freeWeight,
        stopRate,
        upStopRate;

    /// <summary>A quenched mean field takes J_i from each node's links; the other from its degree alone.</summary>
    public WalkerMeanField(
        Network network,
        CopyingRule rule,
        Start start,
        bool isQuenched,
        IReadOnlyList<double> influence
    )
    {
        (this.network, this.start) = (network, start);
        (Influence, isZealot) = (influence, start.FixedNodes(network));
        double[] strengths = network.Strengths();
        double mean = strengths.Average(),
            noise = 0;
        double[] jumpRates = isQuenched
            ? WalkEquations.ExitRates(network, rule.CopyRates(network))
            : Array.ConvertAll(strengths, strength => strength * rule.CopyRate(strength, mean, mean));
        foreach (int node in FreeNodes)
        {
            freeWeight += Influence[node];
            noise += Influence[node] * Influence[node] * jumpRates[node];
        }

        foreach ((int node, double up) in start.Zealots(network))
        {
            stopRate += Influence[node] * jumpRates[node];
            upStopRate += up * Influence[node] * jumpRates[node];
        }

        Tau = freeWeight / noise;
    }

    /// <summary>π_i, as it would be without zealots.</summary>
    private IReadOnlyList<double> Influence { get; }

    public double Tau { get; }

    private IEnumerable<int> FreeNodes => Enumerable.Range(0, network.NodeCount).Where(node => isZealot?[node] != true);

    /// <summary>The π-weighted up fraction of the nodes that are not zealots, at the start.</summary>
    public double UpShare()
    {
        double[] upChances = start.UpChances(network, holdsZealots: true);
        return Math.Clamp(FreeNodes.Sum(node => Influence[node] * upChances[node]) / freeWeight, 0, 1);
    }

    public OpinionShares Shares() =>
        start.HasManyOpinions
            ? OpinionShares.OfMany(start, Influence.Select(weight => (1.0, weight)))
            : OpinionShares.OfTwo(UpShare());

    /// <summary>
    /// With zealots of one kind, T = Σ_n (1 − pⁿ) / (n(n − 1)/τ + nα), where a fraction p starts on their side.
    /// </summary>
    public double ConsensusTime()
    {
        start.RequireConsensus(network);
        if (!start.HasZealots)
        {
            return Tau * Shares().TimeFactor;
        }

        double agreeing = start.ZealotOpinion == 1 ? UpShare() : 1 - UpShare();
        return Enumerable
            .Range(1, FreeNodes.Count())
            .Sum(walkers => (1 - Math.Pow(agreeing, walkers)) / (walkers * (((walkers - 1) / Tau) + stopRate)));
    }

    /// <summary>
    /// Each node's probability to be up in the long run, and ρ. Two nodes that are not zealots are independent unless
    /// their walkers meet before one stops, which has the probability 1/(1 + ατ).
    /// </summary>
    /// <param name="exact">
    /// Those probabilities, if known. Otherwise a walker stops on each zealot in proportion to π_z J_z.
    /// </param>
    public (IReadOnlyList<double> Up, double Rho) Stationary(IReadOnlyList<double>? exact = null)
    {
        start.RequireZealots();
        double[] chances = start.UpChances(network, holdsZealots: true);
        IReadOnlyList<double> up = exact
            ?? [.. chances.Select((own, node) => isZealot![node] ? own : upStopRate / stopRate)];
        double apart = stopRate * Tau / (1 + (stopRate * Tau));
        return (up, NodeOpinions.IndependentRho(network, up, (a, b) => isZealot![a] || isZealot[b] ? 1 : apart));
    }
}
