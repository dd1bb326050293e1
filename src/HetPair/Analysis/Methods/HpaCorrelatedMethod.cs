using HetPair.Analysis.Charts;
using HetPair.Analysis.Problems;
using HetPair.Networks;

namespace HetPair.Analysis.Methods;

internal sealed class HpaCorrelatedMethod() : HpaMethod("pair approximation with degree correlations", "#009E73")
{
    public override string Summary => "The heterogeneous pair approximation, told which degrees are linked to which.";

    public override Mark Mark => Mark.DashDotted;

    public override bool NeedsLinks => true;

    public override DegreeMixing Mixing(Scenario scenario) => scenario.Mixing;
}
