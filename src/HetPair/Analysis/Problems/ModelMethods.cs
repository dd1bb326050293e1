using HetPair.Analysis.Methods;
using HetPair.Theory;

namespace HetPair.Analysis.Problems;

/// <summary>The methods for a model other than the voter model, whatever is asked of it.</summary>
internal static class ModelMethods
{
    private const double MostDefaultSeconds = 10;

    public static bool Supports(MethodDeclaration method) => method is DegreeTheory or ForwardMethod or ExactMethod;

    /// <summary>The simulation, and the theories that are quick here. Degree correlations are left to files.</summary>
    public static bool IsDefault(MethodDeclaration method, Scenario scenario) =>
        method is DegreeTheory theory
            ? (!theory.NeedsLinks || scenario.Question.Network.Spec is null)
                && theory.ForecastSeconds(scenario) <= MostDefaultSeconds
            : method.IsSimulation;

    /// <summary>Where results are curves, more than these few would hide each other.</summary>
    public static bool IsDrawnByDefault(MethodDeclaration method) =>
        method.Method is Method.Hmf or Method.Hpa or Method.Ame or Method.Forward;

    public static string? Refusal(MethodDeclaration method, Scenario scenario) =>
        method switch
        {
            ExactMethod => ExactMethod.ChainRefusal(scenario),
            DegreeTheory => RateEquations.Refusal(method.Method, scenario.Question.Model!),
            _ => null,
        };
}
