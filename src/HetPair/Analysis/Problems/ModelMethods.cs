using HetPair.Analysis.Methods;
using HetPair.Analysis.Options;
using HetPair.Models;
using HetPair.Simulation.Kinetics;
using HetPair.Theory;

namespace HetPair.Analysis.Problems;

/// <summary>The methods for a model other than the voter model, whatever is asked of it.</summary>
internal static class ModelMethods
{
    private const double MostDefaultSeconds = 10;

    public static bool Supports(MethodDeclaration method) => method is EquationTheory or ForwardMethod or ExactMethod;

    /// <summary>The simulation, and the theories that are quick here. Degree correlations are left to files.</summary>
    public static bool IsDefault(
        MethodDeclaration method,
        Scenario scenario,
        double mostSeconds = MostDefaultSeconds
    ) =>
        method switch
        {
            DegreeTheory { NeedsLinks: true } when scenario.Question.Network.Spec is not null => false,
            DegreeTheory when scenario.Question.Network.IsDirected => false,
            QmfMethod when NeedsNetworkTheory(scenario) => true,
            EquationTheory theory => theory.ForecastSeconds(scenario) <= mostSeconds,
            _ => method.IsSimulation,
        };

    /// <summary>Where results are curves, more than these few would hide each other.</summary>
    public static bool IsDrawnByDefault(MethodDeclaration method) =>
        method.Method is Method.Hmf or Method.Hpa or Method.Ame or Method.Qmf or Method.HpaLinks or Method.Forward;

    /// <summary>What the method follows of weights, direction and zealots. Some models refuse the first two.</summary>
    public static IEnumerable<QuestionOption> Options(MethodDeclaration method) =>
        [
            .. method is DegreeTheory ? [] : new[] { ReadingOptions.Weighted, ReadingOptions.Directed },
            .. method.IsTheory ? [] : new[] { StartOptions.Zealots },
        ];

    /// <summary>The options that ask for results by node, if the method gives them.</summary>
    public static IEnumerable<QuestionOption> NodeResults(MethodDeclaration method) =>
        method is NetworkTheory ? [NodeOptions.ByNode, NodeOptions.GroupBy] : [];

    public static string? Refusal(MethodDeclaration method, Scenario scenario) =>
        method switch
        {
            { IsTheory: false } when IgnoresLinks(scenario) => NetworkRates.CountsNeighbours,
            ExactMethod => ExactMethod.ChainRefusal(scenario),
            EquationTheory => RateEquations.Refusal(method.Method, scenario.Question.Model!),
            _ => null,
        };

    /// <summary>
    /// Whether no theory on degrees can answer, so that the cheapest on the network runs even if it is slow.
    /// </summary>
    private static bool NeedsNetworkTheory(Scenario scenario) =>
        scenario.Network.IsWeighted
        || scenario.Network.IsDirected
        || scenario.Question.ByNode
        || scenario.Groups is not null;

    private static bool IgnoresLinks(Scenario scenario) =>
        CompartmentModel.Of(scenario.Question.Model!) is null
        && (scenario.Network.IsWeighted || scenario.Network.IsDirected);
}
