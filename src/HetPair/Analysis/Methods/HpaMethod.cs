using HetPair.Analysis.Options;
using HetPair.Analysis.Problems;
using HetPair.Theory;
using HetPair.Theory.Voter;

namespace HetPair.Analysis.Methods;

internal class HpaMethod(string title, string colour) : DegreeTheory(title, colour), IPlateauTheory, IRelaxationTheory
{
    public HpaMethod()
        : this("heterogeneous pair approximation", "#0072B2") { }

    public override string Summary => "Neighbours are correlated, in a way that depends on both their degrees.";

    public override IReadOnlyList<QuestionOption> Supports => [MeasurementOptions.Pairs];

    public Plateau Solve(Scenario scenario) => Solve(VoterSystem(scenario), scenario);

    public Relaxation Relax(Scenario scenario, double up, double[] times) =>
        Relaxation.Of(CourseSystem(scenario), scenario, up, times);

    public static Plateau Solve(PairSystem system, Scenario scenario) =>
        HeterogeneousPair.Solve(system, scenario.Sampling.Cancellation, progress: scenario.Sampling.Progress);
}
