using HetPair.Analysis.Charts;
using HetPair.Analysis.Problems;
using HetPair.Networks;

namespace HetPair.Analysis.Methods;

internal sealed class HpaCorrelatedMethod() : HpaMethod("pair approximation with degree correlations", "#009E73")
{
    public override string Summary =>
        "Neighbours are correlated according to both their degrees, which are paired as in the network.";

    public override Mark Mark => Mark.DashDotted;

    public override bool NeedsLinks => true;

    public override DegreeMixing Mixing(Scenario scenario) => scenario.Mixing;
}
