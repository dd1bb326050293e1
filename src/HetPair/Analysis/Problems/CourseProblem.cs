using HetPair.Analysis.Methods;
using HetPair.Analysis.Options;
using HetPair.Analysis.Quantities;
using HetPair.Models;
using HetPair.Simulation;
using HetPair.Text;
using HetPair.Theory;

namespace HetPair.Analysis.Problems;

/// <summary>What all time courses have in common: their times, and the table <c>series</c>.</summary>
internal abstract class CourseProblem(string subject, Quantity headline) : Problem(subject, headline, Goal.Evolve)
{
    public override Table MainTable => Table.Series;

    public override void Check(Question question) => Times(question);

    public override IEnumerable<QuestionOption> Options(MethodDeclaration method, Question question) =>
        [StartOptions.Any, MeasurementOptions.Until, MeasurementOptions.Points];

    protected static double[] Times(Question question) =>
        TimeGrid.Of(question.Until ?? 0, question.Points ?? TimeGrid.DefaultPoints);

    protected static MethodResult Fill(MethodResult result, IEnumerable<CoursePoint> course) =>
        result.Set(Table.Series.Of([Quantity.Up, Quantity.Rho], course.Select(p => new[] { p.Time, p.Up, p.Rho })));

    protected static MethodResult Fill(MethodResult result, CourseSample course)
    {
        Quantity[] ofSurvivors = course.Surviving is null
            ? []
            : [Quantity.Survival, Quantity.Up.Surviving, Quantity.Rho.Surviving];
        Quantity[] shown = [Quantity.Up, Quantity.Rho, .. ofSurvivors];
        double[] Row(SampledPoint all, int at)
        {
            Estimate[] cells = course.Surviving?[at] is { } alive
                ? [all.Up, all.Rho, alive.Survival, alive.Up, alive.Rho]
                : [all.Up, all.Rho];
            return [all.Time, .. cells.SelectMany(cell => new[] { cell.Value, cell.Error })];
        }

        return result
            .Set(Quantity.Runs, course.Runs)
            .Set(
                Table.Series.Of(
                    [.. shown.SelectMany(column => new[] { column, column.Error })],
                    course.Points.Select(Row)
                )
            )
            .AddNote(
                course.Surviving?[^1] is { Survival.Value: > 0 and < 1 } last
                    ? $"By t = {Numbers.Format(last.Time)}, "
                        + $"{Numbers.Percent(1 - last.Survival.Value)} of the runs have reached an "
                        + "absorbing state. They count in up and rho, and not in up_surviving and rho_surviving."
                    : null
            )
            .AddNote(course.Note);
    }

    /// <summary>
    /// Solves a theory's rate equations, for the voter model if none is given. If that fails, the rows are undefined
    /// and the note says why.
    /// </summary>
    protected static MethodResult Integrate(MethodResult result, BinaryModel? model, Scenario scenario)
    {
        double[] times = Times(scenario.Question);
        RateEquations equations = ((EquationTheory)result.Declaration).Equations(model, scenario);
        TheoryCourse course = equations.Evolve(scenario.Start, times[^1], times.Length, scenario.Sampling.Cancellation);
        Fill(result, course.Points ?? times.Select(time => new CoursePoint(time, double.NaN, double.NaN)))
            .AddNote(course.Note);
        bool byNode = model is not null && scenario.Question.ByNode && course.UpByNode.Count > 0;
        return byNode
            ? result.Set(NodeTables.ByNode(scenario, (Quantity.NodeUp, node => course.UpByNode[node])))
            : result;
    }
}
