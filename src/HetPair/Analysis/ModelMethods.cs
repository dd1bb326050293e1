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
    public static IEnumerable<Method> Defaults(Setting setting) =>
        Theories
            .Where(method =>
                setting.Question.Goal != Goal.Simulate
                && (method != Method.HpaCorrelated || setting.Question.Network.Spec is null)
            )
            .Where(method =>
                method == Method.Hmf
                || RateEquations.ForecastSeconds(
                    method,
                    setting.Law,
                    method == Method.HpaCorrelated ? setting.Mixing : null
                ) <= MostDefaultSeconds
            )
            .Append(Method.Forward);

    public static string? Refusal(Method method, BinaryModel model, Setting setting) =>
        method switch
        {
            Method.Forward => null,
            Method.Exact => SpinChain.Refusal(setting.Law.NodeCount),
            Method.Dual => "Only the voter model is dual to coalescing walks. Use forward.",
            _ => RateEquations.Refusal(method, model),
        };

    public static MethodResult NewResult(Method method, BinaryModel model, Setting setting) =>
        new MethodResult(method).Set("model", model.ToString()).Set("start", setting.Start.ToString());

    public static ModelChain Chain(BinaryModel model, Setting setting) =>
        new(setting.Network, model) { Progress = setting.Sampling.Progress };

    public static RateEquations Equations(Method method, BinaryModel model, Setting setting) =>
        method == Method.HpaCorrelated
            ? new(model, setting.Mixing, method) { Network = setting.Network, Progress = setting.Sampling.Progress }
            : new(model, setting.Law, method)
            {
                Network = setting.OnLaw ? null : setting.Network,
                Progress = setting.Sampling.Progress,
            };
}
