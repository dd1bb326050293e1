using HetPair.Simulation;
using HetPair.Theory;

namespace HetPair.Analysis.Problems;

/// <summary>The times that a question asks about, and the table <c>series</c> of a result at those times.</summary>
internal sealed class Series(Question question)
{
    public const string Table = "series";

    public double[] Times { get; } = TimeGrid.Of(question.Until ?? 0, question.Points ?? TimeGrid.DefaultPoints);

    public double Until => Times[^1];

    public int Points => Times.Length;

    public static MethodResult Fill(MethodResult result, IEnumerable<CoursePoint> course) =>
        result.Set(
            Table,
            new ResultTable(["time", "up", "rho"], course.Select(point => new[] { point.Time, point.Up, point.Rho }))
        );

    public static MethodResult Fill(MethodResult result, CourseSample course) =>
        result
            .Set("runs", course.Runs)
            .Set(
                Table,
                new ResultTable(
                    ["time", "up", "up_error", "rho", "rho_error"],
                    course.Points.Select(point =>
                        new[] { point.Time, point.Up.Value, point.Up.Error, point.Rho.Value, point.Rho.Error }
                    )
                )
            )
            .AddNote(course.Note);

    /// <summary>Solves a theory's equations. If that fails, the rows are undefined and the note says why.</summary>
    public MethodResult Solve(MethodResult result, RateEquations equations, Scenario scenario)
    {
        TheoryCourse course = equations.Evolve(scenario.Start, Until, Points, scenario.Sampling.Cancellation);
        return Fill(result, course.Points ?? Times.Select(time => new CoursePoint(time, double.NaN, double.NaN)))
            .AddNote(course.Note);
    }
}
