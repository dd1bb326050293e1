using HetPair.Analysis.Methods;
using HetPair.Analysis.Options;
using HetPair.Analysis.Quantities;
using HetPair.Models;
using HetPair.Simulation;
using HetPair.Text;
using HetPair.Theory;

namespace HetPair.Analysis.Problems;

/// <summary>The voter model's time course.</summary>
internal sealed class VoterCourseProblem() : CourseProblem("the voter model's time course", Quantity.Rho)
{
    private const double MostDefaultSeconds = 10;
    private const string NoTrajectory =
        "This is no trajectory: a run of coalescing walks follows a few pairs of nodes, and gives a noisy estimate of "
        + "the mean. For one trajectory, use --method forward.";

    public override bool Supports(MethodDeclaration method) =>
        method is IRelaxationTheory or DegreeTheory or QmfMethod or SimulationMethod or ExactMethod;

    public override bool IsDefault(MethodDeclaration method, Scenario scenario) =>
        method.Method is Method.Pa or Method.Hpa
        || method.Method == NodeCourses.DefaultSimulation(scenario.Question)
        || (
            method is QmfMethod
            && NodeCourses.AreNeeded(scenario.Question)
            && !NodeCourses.AsksForRuns(scenario.Question)
            && NodeCourses.Seconds(scenario, Times(scenario.Question)) < MostDefaultSeconds
        );

    public override string? Refusal(MethodDeclaration method, Scenario scenario) =>
        method switch
        {
            ExactMethod => ExactMethod.ChainRefusal(scenario),
            ForwardMethod => RunTables.SnapshotRefusal(scenario, Times(scenario.Question).Length),
            DegreeTheory => RateEquations.Refusal(method.Method, BinaryModel.Voter(scenario.Rule)),
            _ => null,
        };

    public override IEnumerable<QuestionOption> Options(MethodDeclaration method, Question question) =>
        [
            .. base.Options(method, question),
            ModelOptions.Rule,
            .. method
                .Supports.Except(question.Start is { Up: null } ? [MeasurementOptions.Pairs] : [])
                .Except([ReadingOptions.Directed]),
            .. method is QmfMethod || !method.IsTheory
                ? new[] { ReadingOptions.Directed, StartOptions.Zealots, NodeOptions.ByNode, NodeOptions.GroupBy }
                : [],
            .. method is ForwardMethod ? new[] { NodeOptions.ByRun, NodeOptions.Snapshots } : [],
        ];

    public override IEnumerable<Table?> Tables(MethodDeclaration method, Question question) =>
        [MainTable, VoterProblem.PairsIfAsked(method, question), .. NodeTables.Asked(question)];

    public override MethodResult Solve(MethodResult result, Scenario scenario)
    {
        (Start start, Sampling sampling, double[] times) = (
            scenario.Start,
            scenario.Sampling,
            Times(scenario.Question)
        );
        switch (scenario.Describe(result).Declaration)
        {
            case SimulationMethod when NodeCourses.AreNeeded(scenario.Question):
                return Fill(result, NodeCourses.Simulate(result, scenario, times).Course);
            case QmfMethod:
                return Fill(result, NodeCourses.Solve(result, scenario, times)).AddNote(NodeCourses.ExactUp);
            case SimulationMethod { Simulator: var simulator }:
                result.AddNote(simulator == Simulator.Dual && sampling.Runs == 1 ? NoTrajectory : null);
                return Fill(
                    result,
                    ActiveLinks.Evolve(
                        scenario.Network,
                        scenario.Rule,
                        start,
                        times[^1],
                        times.Length,
                        sampling,
                        simulator
                    )
                );
            case ExactMethod:
                if (scenario.Question.ByNode || scenario.Groups is not null)
                {
                    NodeCourses.Solve(result, scenario, times);
                }

                return Fill(
                    result,
                    ExactMethod.Chain(scenario).Evolve(start, times[^1], times.Length, sampling.Cancellation)
                );
            case IRelaxationTheory theory when start.Up is { } up:
                Relaxation course = theory.Relax(scenario, up, times);
                Fill(result, times.Zip(course.Rho, (time, rho) => new CoursePoint(time, up, rho))).AddNote(course.Note);
                return course.Pairs is null ? result : result.Set(VoterProblem.PairTable(course.Pairs));
            default:
                return Integrate(result, null, scenario);
        }
    }

    public override string? Conclude(IReadOnlyList<MethodResult> results, Scenario scenario)
    {
        NoteFiniteSize(results, scenario);
        return null;
    }

    public static void NoteFiniteSize(IReadOnlyList<MethodResult> results, Scenario scenario)
    {
        if (
            results.Any(result => result.Declaration.IsTheory)
            && !scenario.Question.Network.IsDirected
            && !scenario.Start.HasZealots
            && MeanField.Solve(scenario.Law, scenario.Rule).Tau is { } tau
            && scenario.Question.Until > 0.05 * tau
        )
        {
            scenario.Notes.Add(
                "The theories describe an infinite network. In this one, the active links also die out towards "
                    + $"consensus, over a time of order {Numbers.Format(tau, digits: 2)}."
            );
        }
    }
}
