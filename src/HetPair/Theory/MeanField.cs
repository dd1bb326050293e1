using HetPair.Models;
using HetPair.Networks;
using HetPair.Theory.Voter;

namespace HetPair.Theory;

/// <summary>Heterogeneous mean field (<c>hmf</c>) for the voter model, after Sood and Redner.</summary>
public static class MeanField
{
    /// <summary>The state in which neighbours are independent, so that half of all links are active.</summary>
    public static Plateau Solve(DegreeLaw law, CopyingRule rule = CopyingRule.Direct) =>
        Solve(new DegreePairSystem(rule, law));

    /// <summary>
    /// The consensus time on a strongly connected network, from the <see cref="NodeOpinions.Influence"/> of its nodes.
    /// This serves directed networks, many opinions, and zealots of one kind.
    /// </summary>
    public static double ConsensusTime(
        Network network,
        CopyingRule rule,
        Start start,
        CancellationToken cancellation = default
    ) =>
        new WalkerMeanField(
            network,
            rule,
            start,
            isQuenched: false,
            NodeOpinions.Influence(network, rule, cancellation)
        ).ConsensusTime();

    internal static Plateau Solve(PairSystem system) => Plateau.Uniform(system, 0.5);
}
