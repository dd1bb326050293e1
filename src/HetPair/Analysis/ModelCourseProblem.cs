using HetPair.Models;
using HetPair.Simulation;
using HetPair.Theory;

namespace HetPair.Analysis;

/// <summary>The time course of a model other than the voter model.</summary>
internal sealed class ModelCourseProblem(BinaryModel model, Question question) : IProblem
{
    private readonly double[] times = TimeCourse.Grid(question.Until ?? 0, question.Points ?? 21);

    public string MainTable => "series";

    public IEnumerable<Method> DefaultMethods(Setting setting) =>
        ModelMethods.Defaults(setting).Where(method => method is Method.Hmf or Method.Hpa or Method.Ame or Method.Forward);

    public string? Refusal(Method method, Setting setting) => ModelMethods.Refusal(method, model, setting);

    public Reads ReadBy(Method method) => Reads.Model | Reads.Start | Reads.Until | Reads.Points;

    public MethodResult Solve(Method method, Setting setting)
    {
        CancellationToken cancellation = setting.Sampling.Cancellation;
        MethodResult result = ModelMethods.NewResult(method, model, setting);
        MethodResult Series(IEnumerable<double[]> rows) => result.Set("series", new ResultTable(["time", "up", "rho"], rows));
        if (method == Method.Forward)
        {
            TimeCourse course = ModelSimulation.Evolve(setting.Network, model, setting.Start, times[^1], times.Length, setting.Sampling);
            return result.Set("runs", course.Runs).Set("series", new ResultTable(
                ["time", "up", "up_error", "rho", "rho_error"],
                course.Points.Select(point => new[] { point.Time, point.Up.Value, point.Up.Error, point.Rho.Value, point.Rho.Error })));
        }

        if (method == Method.Exact)
        {
            return Series(new ModelChain(setting.Network, model).Evolve(setting.Start, times[^1], times.Length, cancellation)
                .Select(point => new[] { point.Time, point.Up.Value, point.Rho.Value }));
        }

        TheoryCourse theory = ModelMethods.Equations(method, model, setting).Evolve(setting.Start, times[^1], times.Length, cancellation);
        return Series(theory.Points?.Select(point => new[] { point.Time, point.Up, point.Rho })
            ?? times.Select(time => new[] { time, double.NaN, double.NaN })).AddNote(theory.Note);
    }
}
