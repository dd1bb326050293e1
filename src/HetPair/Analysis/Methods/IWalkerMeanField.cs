using HetPair.Analysis.Problems;
using HetPair.Theory.Voter;

namespace HetPair.Analysis.Methods;

/// <summary>A mean field of the voter model that follows directions and takes zealots.</summary>
internal interface IWalkerMeanField
{
    /// <summary>
    /// Whether it uses each node's own copying rates, and so knows every node's mean opinion exactly.
    /// </summary>
    bool IsQuenched { get; }

    WalkerMeanField Walkers(Scenario scenario) =>
        new(scenario.Network, scenario.Rule, scenario.Start, IsQuenched, scenario.Influence);
}
