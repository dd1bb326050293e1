using HetPair.Analysis.Charts;
using HetPair.Analysis.Options;
using HetPair.Analysis.Problems;
using HetPair.Theory;
using HetPair.Theory.Voter;

namespace HetPair.Analysis.Methods;

internal sealed class HpaLinksMethod()
    : NetworkTheory("pair approximation on every link", "#AA4499"),
        IPlateauTheory,
        IRelaxationTheory
{
    public override string Summary => "Neighbours are correlated, each pair in its own way, but loops are ignored.";

    public override Mark Mark => Mark.DashDotDotted;

    public override IReadOnlyList<QuestionOption> Supports => [MeasurementOptions.Pairs, .. base.Supports];

    public Plateau Solve(Scenario scenario) =>
        HpaMethod.Solve(new LinkPairSystem(scenario.Rule, scenario.Network), scenario);

    public Relaxation Relax(Scenario scenario, double up, double[] times) =>
        Relaxation.Of(new LinkPairSystem(scenario.Rule, scenario.Network), scenario, up, times);
}
