using HetPair.Models;
using HetPair.Simulation;

namespace HetPair.Analysis.Problems;

/// <summary>The time course of a model other than the voter model.</summary>
internal sealed class ModelCourseProblem(BinaryModel model, Question question) : IProblem
{
    private readonly Series series = new(question);

    public string MainTable => Series.Table;

    public IEnumerable<Method> DefaultMethods(Scenario scenario) =>
        ModelMethods
            .Defaults(scenario)
            .Where(method => method is Method.Hmf or Method.Hpa or Method.Ame or Method.Forward);

    public string? Refusal(Method method, Scenario scenario) => ModelMethods.Refusal(method, model, scenario);

    public Reads ReadBy(Method method) => Reads.Model | Reads.Start | Reads.Until | Reads.Points;

    public MethodResult Solve(Method method, Scenario scenario)
    {
        MethodResult result = ModelMethods.NewResult(method, model, scenario);
        return method switch
        {
            Method.Forward => Series.Fill(
                result,
                ModelSimulation.Evolve(
                    scenario.Network,
                    model,
                    scenario.Start,
                    series.Until,
                    series.Points,
                    scenario.Sampling
                )
            ),
            Method.Exact => Series.Fill(
                result,
                ModelMethods
                    .Chain(model, scenario)
                    .Evolve(scenario.Start, series.Until, series.Points, scenario.Sampling.Cancellation)
            ),
            _ => series.Solve(result, ModelMethods.Equations(method, model, scenario), scenario),
        };
    }
}
