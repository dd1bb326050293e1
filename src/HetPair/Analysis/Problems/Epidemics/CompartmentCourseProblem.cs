using HetPair.Analysis.Methods;
using HetPair.Analysis.Options;
using HetPair.Analysis.Quantities;
using HetPair.Models;
using HetPair.Simulation;
using HetPair.Text;
using HetPair.Theory;

namespace HetPair.Analysis.Problems.Epidemics;

/// <summary>The time course of every compartment.</summary>
internal sealed class CompartmentCourseProblem() : CourseProblem("the time course of this model", Quantity.Up)
{
    // With fewer seeds than this, runs take off at times that differ by a good part of the time of growth.
    private const double FewSeeds = 20;

    public override Quantity HeadlineOf(Question question) =>
        EpidemicQuantities.State(question.Compartments!.SeedState);

    public override bool Matches(Question question) => question.Compartments is not null;

    public override bool Supports(MethodDeclaration method) => CompartmentMethods.Supports(method);

    public override bool IsDefault(MethodDeclaration method, Scenario scenario) =>
        ModelMethods.IsDrawnByDefault(method) && CompartmentMethods.IsDefault(method, scenario);

    public override string? Refusal(MethodDeclaration method, Scenario scenario) =>
        CompartmentMethods.Refusal(method, scenario);

    public override IEnumerable<QuestionOption> Options(MethodDeclaration method, Question question) =>
        [
            .. base.Options(method, question),
            .. CompartmentMethods.Options(method),
            .. method is DegreeTheory ? [] : new[] { NodeOptions.ByNode },
        ];

    public override IEnumerable<Table?> Tables(MethodDeclaration method, Question question) =>
        [MainTable, .. NodeTables.Asked(question)];

    public override MethodResult Solve(MethodResult result, Scenario scenario)
    {
        (CompartmentModel model, Start start, Sampling sampling) = (
            CompartmentMethods.Model(scenario),
            scenario.Start,
            scenario.Sampling
        );
        double[] times = Times(scenario.Question);
        Quantity[] states = [.. model.States.Select(EpidemicQuantities.State)];
        if (scenario.Describe(result).Declaration.IsTheory)
        {
            CompartmentPrediction prediction = CompartmentMethods
                .Equations(result, model, scenario)
                .Evolve(start, times[^1], times.Length, sampling.Cancellation);
            IEnumerable<double> Fractions(int at) => prediction.Points?[at].Fractions ?? states.Select(_ => double.NaN);
            result.Set(Table.Series.Of(states, times.Select((time, at) => (double[])[time, .. Fractions(at)])));
            return CompartmentMethods.AddNodes(result, scenario, prediction.ByNode).AddNote(prediction.Note);
        }

        bool samples = result.Declaration.IsSimulation;
        CompartmentCourse course = samples
            ? CompartmentSimulation.Evolve(
                scenario.Network,
                model,
                start,
                times[^1],
                times.Length,
                sampling,
                scenario.Question.ByNode
            )
            : CompartmentMethods.Chain(scenario).Evolve(start, times[^1], times.Length, sampling.Cancellation);
        Quantity[] shown = [.. states, Quantity.Survival, .. states.Select(state => state.Surviving)];
        double[] Row(CompartmentCoursePoint point) =>
            [
                point.Time,
                .. point
                    .Fractions.Append(point.Survival)
                    .Concat(point.Surviving)
                    .SelectMany(cell => samples ? new[] { cell.Value, cell.Error } : [cell.Value]),
            ];
        result
            .Set(
                Table.Series.Of(
                    samples ? [.. shown.SelectMany(column => new[] { column, column.Error })] : shown,
                    course.Points.Select(Row)
                )
            )
            .AddNote(NoteOnSeeds(course, model, scenario))
            .AddNote(course.Note);
        return CompartmentMethods.AddNodes(
            samples ? result.Set(Quantity.Runs, course.Runs) : result,
            scenario,
            course.ByNode
        );
    }

    private static string? NoteOnSeeds(CompartmentCourse course, CompartmentModel model, Scenario scenario) =>
        course.Points[0].Fractions[model.Seed].Value * scenario.NodeCount < FewSeeds && scenario.NodeCount > FewSeeds
            ? $"From fewer than {Numbers.Count(FewSeeds)} seeds, some runs die early and the others take off "
                + "at different times, so the mean is lower and broader than one outbreak or a theory's curve. "
                + "Try more, with --up."
            : null;
}
