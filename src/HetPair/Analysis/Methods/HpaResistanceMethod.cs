using System.Runtime.CompilerServices;
using HetPair.Analysis.Charts;
using HetPair.Analysis.Options;
using HetPair.Analysis.Problems;
using HetPair.Simulation;
using HetPair.Text;
using HetPair.Theory;
using HetPair.Theory.Voter;

namespace HetPair.Analysis.Methods;

internal class HpaResistanceMethod(string title, string colour)
    : MethodDeclaration(MethodKind.Theory, title, colour),
        IPlateauTheory
{
    private const double MostDefaultSeconds = 5;

    // The forecast, both methods and the verdict share one solution.
    private static readonly ConditionalWeakTable<Scenario, ResistanceSolver> Solvers = [];

    public HpaResistanceMethod()
        : this("resistance closure", "#661100") { }

    public override string Summary =>
        "Neighbours are correlated as the hitting times of a random walk imply, which see every loop and bottleneck.";

    public override Mark Mark => Mark.LongDashDotted;

    public override bool AssumesRandomLinks => false;

    public override IReadOnlyList<QuestionOption> Supports => [MeasurementOptions.Pairs, ReadingOptions.Weighted];

    public static ResistanceSolver SolverOf(Scenario scenario) => Solvers.GetValue(scenario, NewSolver);

    public override bool IsQuick(Scenario scenario) =>
        SolverOf(scenario).IsAffordable(MostDefaultSeconds / (scenario.Question.Networks ?? 1));

    public Plateau Solve(Scenario scenario)
    {
        ResistanceSolver solver = SolverOf(scenario);
        Plateau plateau = solver.Plateau(withModes: this is HpaSpectralMethod);
        if (!solver.IsExact && plateau.SolverError is { } error)
        {
            scenario.Notes.Add(
                "The hitting times of the resistance closure were estimated by iteration. Its results are within "
                    + $"{Numbers.Percent(error)} of those from exact hitting times."
            );
        }

        return plateau;
    }

    private static ResistanceSolver NewSolver(Scenario scenario)
    {
        Sampling sampling = scenario.Sampling;
        return ResistanceClosure.Solver(
            scenario.Network,
            scenario.Rule,
            sampling.Threads,
            sampling.Progress,
            sampling.Cancellation
        );
    }
}
