using HetPair.Models;
using HetPair.Simulation;

namespace HetPair.Analysis;

/// <summary>The time course of a model other than the voter model.</summary>
internal sealed class ModelCourseProblem(BinaryModel model, Question question) : IProblem
{
    private readonly Series series = new(question);

    public string MainTable => Series.Table;

    public IEnumerable<Method> DefaultMethods(Setting setting) =>
        ModelMethods
            .Defaults(setting)
            .Where(method => method is Method.Hmf or Method.Hpa or Method.Ame or Method.Forward);

    public string? Refusal(Method method, Setting setting) => ModelMethods.Refusal(method, model, setting);

    public Reads ReadBy(Method method) => Reads.Model | Reads.Start | Reads.Until | Reads.Points;

    public MethodResult Solve(Method method, Setting setting)
    {
        MethodResult result = ModelMethods.NewResult(method, model, setting);
        return method switch
        {
            Method.Forward => Series.Fill(
                result,
                ModelSimulation.Evolve(
                    setting.Network,
                    model,
                    setting.Start,
                    series.Until,
                    series.Points,
                    setting.Sampling
                )
            ),
            Method.Exact => Series.Fill(
                result,
                ModelMethods
                    .Chain(model, setting)
                    .Evolve(setting.Start, series.Until, series.Points, setting.Sampling.Cancellation)
            ),
            _ => series.Solve(result, ModelMethods.Equations(method, model, setting), setting),
        };
    }
}
