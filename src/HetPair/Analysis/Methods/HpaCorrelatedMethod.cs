using HetPair.Analysis.Problems;
using HetPair.Networks;

namespace HetPair.Analysis.Methods;

internal sealed class HpaCorrelatedMethod() : HpaMethod("hpa with degree correlations", "#009E73")
{
    public override string Summary => "The heterogeneous pair approximation, told which degrees are linked to which.";

    public override bool NeedsLinks => true;

    public override DegreeMixing Mixing(Scenario scenario) => scenario.Mixing;
}
