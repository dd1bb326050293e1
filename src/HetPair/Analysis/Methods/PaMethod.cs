using HetPair.Analysis.Charts;
using HetPair.Analysis.Problems;
using HetPair.Theory;
using HetPair.Theory.Voter;

namespace HetPair.Analysis.Methods;

internal sealed class PaMethod() : DegreeTheory("pair approximation", "#D55E00"), IPlateauTheory, IRelaxationTheory
{
    public override string Summary => "Neighbours are correlated, in the same way on every link.";

    public override Mark Mark => Mark.Dashed;

    public Plateau Solve(Scenario scenario) => HomogeneousPair.Solve(VoterSystem(scenario));

    public Relaxation Relax(Scenario scenario, double up, double[] times)
    {
        DegreePairSystem system = CourseSystem(scenario);
        return new(times.Select(time => Plateau.Parabola((2 * up) - 1) * HomogeneousPair.RhoAfter(system, time)));
    }
}
