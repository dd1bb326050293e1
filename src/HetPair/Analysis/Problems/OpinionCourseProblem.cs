using HetPair.Analysis.Methods;
using HetPair.Analysis.Options;
using HetPair.Analysis.Quantities;
using HetPair.Models;
using HetPair.Simulation;
using HetPair.Theory;

namespace HetPair.Analysis.Problems;

/// <summary>The voter model's time course with more than two opinions.</summary>
internal sealed class OpinionCourseProblem() : CourseProblem("the time course of many opinions", Quantity.Opinions)
{
    public override bool Matches(Question question) => question.Start?.HasManyOpinions == true;

    public override bool Supports(MethodDeclaration method) =>
        method is (IRelaxationTheory and IPlateauTheory) or SimulationMethod or ExactMethod;

    public override bool IsDefault(MethodDeclaration method, Scenario scenario) =>
        method.Method is Method.Pa or Method.Hpa || method.Method == NodeCourses.DefaultSimulation(scenario.Question);

    public override string? Refusal(MethodDeclaration method, Scenario scenario) =>
        method switch
        {
            ExactMethod => ExactMethod.ChainRefusal(scenario),
            ForwardMethod => RunTables.SnapshotRefusal(scenario, Times(scenario.Question).Length),
            _ => null,
        };

    public override IEnumerable<QuestionOption> Options(MethodDeclaration method, Question question) =>
        [
            .. base.Options(method, question),
            ModelOptions.Rule,
            StartOptions.Opinions,
            .. method.Supports.Except([MeasurementOptions.Pairs]),
            .. method.IsTheory ? [] : new[] { ReadingOptions.Directed },
            .. method is ForwardMethod ? new[] { NodeOptions.ByRun, NodeOptions.Snapshots } : [],
        ];

    public override IEnumerable<Table?> Tables(MethodDeclaration method, Question question) =>
        NodeTables.Asked(question).Prepend(MainTable);

    public override MethodResult Solve(MethodResult result, Scenario scenario)
    {
        double[] times = Times(scenario.Question);
        if (!scenario.Describe(result).Declaration.IsSimulation)
        {
            (IEnumerable<double> rho, IEnumerable<double> left) = result.Declaration.IsTheory
                ? Predict(result, scenario, times)
                : SolveChain(scenario, times);
            return result.Set(
                Table.Series.Of(
                    [Quantity.Opinions, Quantity.Rho],
                    times.Zip(left, rho).Select(p => new[] { p.First, p.Second, p.Third })
                )
            );
        }

        VoterCourseSample sample = NodeCourses.Simulate(result, scenario, times);
        Quantity[] columns = [Quantity.Opinions, Quantity.Opinions.Error, Quantity.Rho, Quantity.Rho.Error];
        IEnumerable<double[]> rows = sample.Course.Points.Zip(sample.OpinionsLeft, (p, left) =>
            new[] { p.Time, left.Value, left.Error, p.Rho.Value, p.Rho.Error }
        );
        return result
            .Set(Quantity.Runs, sample.Course.Runs)
            .Set(Table.Series.Of(columns, rows))
            .AddNote(sample.Course.Note);
    }

    public override string? Conclude(IReadOnlyList<MethodResult> results, Scenario scenario)
    {
        VoterCourseProblem.NoteFiniteSize(results, scenario);
        return null;
    }

    // Two nodes differ if their walkers have not met and the sites differ, and only the last depends on the opinions.
    private static (IEnumerable<double> Rho, IEnumerable<double> Left) Predict(
        MethodResult result,
        Scenario scenario,
        double[] times
    )
    {
        Start start = scenario.Start;
        Relaxation ofTwo = ((IRelaxationTheory)result.Declaration).Relax(scenario, 0.5, times);
        Plateau plateau = ((IPlateauTheory)result.Declaration).Solve(scenario);
        double differ = 1 - start.AlikeChance;
        result.AddNote(ofTwo.Note).AddNote(plateau.Note);
        return (
            ofTwo.Rho.Select(rho => 2 * differ * rho),
            times.Select(time => plateau.OpinionsLeft(start, time) ?? double.NaN)
        );
    }

    private static (IEnumerable<double> Rho, IEnumerable<double> Left) SolveChain(Scenario scenario, double[] times)
    {
        (VoterChain chain, CancellationToken cancellation) = (
            ExactMethod.Chain(scenario),
            scenario.Sampling.Cancellation
        );
        return (
            chain.Evolve(scenario.Start, times[^1], times.Length, cancellation).Select(point => point.Rho),
            chain.OpinionsLeft(scenario.Start, times[^1], times.Length, cancellation).Select(point => point.Opinions)
        );
    }
}
