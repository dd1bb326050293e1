using HetPair.Analysis.Charts;
using HetPair.Analysis.Problems;
using HetPair.Theory;

namespace HetPair.Analysis.Methods;

internal sealed class HmfMethod()
    : DegreeTheory("heterogeneous mean field", "#E69F00"),
        IPlateauTheory,
        IRelaxationTheory,
        IWalkerMeanField
{
    public override string Summary => "Nodes of one degree are alike, and the states of neighbours are independent.";

    public override Mark Mark => Mark.Dotted;

    public bool IsQuenched => false;

    public override double ForecastSeconds(Scenario scenario) => 0;

    public Plateau Solve(Scenario scenario) => MeanField.Solve(VoterSystem(scenario));

    public Relaxation Relax(Scenario scenario, double up, double[] times) =>
        new(times.Select(_ => Plateau.Parabola((2 * up) - 1) * 0.5));
}
