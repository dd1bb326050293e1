using HetPair.Analysis.Problems;
using HetPair.Models;
using HetPair.Simulation;
using HetPair.Simulation.Exact;
using HetPair.Theory;

namespace HetPair.Analysis;

/// <summary>The methods for a model other than the voter model, whatever is asked of it.</summary>
internal static class ModelMethods
{
    private const double MostDefaultSeconds = 10;

    private static readonly Method[] Theories =
    [
        Method.Hmf,
        Method.Pa,
        Method.PaDegree,
        Method.Hpa,
        Method.HpaCorrelated,
        Method.Ame,
    ];

    /// <summary>The theories that are quick here, then the simulation. Correlations are left to files.</summary>
    public static IEnumerable<Method> Defaults(Scenario scenario) =>
        Theories
            .Where(method =>
                scenario.Question.Goal != Goal.Simulate
                && (method != Method.HpaCorrelated || scenario.Question.Network.Spec is null)
            )
            .Where(method =>
                method == Method.Hmf
                || RateEquations.ForecastSeconds(
                    method,
                    scenario.Law,
                    method == Method.HpaCorrelated ? scenario.Mixing : null
                ) <= MostDefaultSeconds
            )
            .Append(Method.Forward);

    public static string? Refusal(Method method, BinaryModel model, Scenario scenario) =>
        method switch
        {
            Method.Forward => null,
            Method.Exact => SpinChain.Refusal(scenario.Law.NodeCount),
            Method.Dual => "Only the voter model is dual to coalescing walks. Use forward.",
            _ => RateEquations.Refusal(method, model),
        };

    public static MethodResult NewResult(Method method, BinaryModel model, Scenario scenario) =>
        new MethodResult(method).Set("model", model.ToString()).Set("start", scenario.Start.ToString());

    public static ModelChain Chain(BinaryModel model, Scenario scenario) =>
        new(scenario.Network, model) { Progress = scenario.Sampling.Progress };

    public static RateEquations Equations(Method method, BinaryModel model, Scenario scenario) =>
        method == Method.HpaCorrelated
            ? new(model, scenario.Mixing, method) { Network = scenario.Network, Progress = scenario.Sampling.Progress }
            : new(model, scenario.Law, method)
            {
                Network = scenario.OnLaw ? null : scenario.Network,
                Progress = scenario.Sampling.Progress,
            };
}
