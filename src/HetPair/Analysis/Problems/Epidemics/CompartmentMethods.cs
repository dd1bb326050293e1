using HetPair.Analysis.Methods;
using HetPair.Analysis.Options;
using HetPair.Analysis.Quantities;
using HetPair.Models;
using HetPair.Simulation;
using HetPair.Simulation.Exact;
using HetPair.Theory;

namespace HetPair.Analysis.Problems.Epidemics;

/// <summary>The methods for a compartmental model, whatever is asked of it.</summary>
internal static class CompartmentMethods
{
    private const double MostDefaultSeconds = 10;

    public static bool Supports(MethodDeclaration method) =>
        method is ForwardMethod or ExactMethod
        || (method is EquationTheory && CompartmentEquations.Refusal(method.Method) is null);

    /// <summary>The simulation, and the theories that are quick here. Degree correlations are left to files.</summary>
    public static bool IsDefault(
        MethodDeclaration method,
        Scenario scenario,
        double mostSeconds = MostDefaultSeconds
    ) =>
        method switch
        {
            DegreeTheory { NeedsLinks: true } when scenario.Question.Network.Spec is not null => false,
            QmfMethod when scenario.Network.IsWeighted || scenario.Network.IsDirected || scenario.Question.ByNode =>
                true,
            DegreeTheory when scenario.Question.Network.IsDirected => false,
            EquationTheory => ForecastSeconds(method, scenario) <= mostSeconds,
            _ => method.IsSimulation,
        };

    public static string? Refusal(MethodDeclaration method, Scenario scenario) =>
        method is ExactMethod ? ConfigurationChain.Refusal(scenario.NodeCount, Model(scenario).States.Count) : null;

    /// <summary>The options that the method follows in every question.</summary>
    public static IEnumerable<QuestionOption> Options(MethodDeclaration method) =>
        [
            ModelOptions.Model,
            StartOptions.Any,
            StartOptions.Zealots,
            .. method is DegreeTheory ? [] : new[] { ReadingOptions.Weighted, ReadingOptions.Directed },
        ];

    /// <summary>The model, with a state for immune nodes if the start has any.</summary>
    public static CompartmentModel Model(Scenario scenario) => scenario.Question.Compartments!.For(scenario.Start);

    public static CompartmentEquations Equations(MethodResult result, CompartmentModel model, Scenario scenario) =>
        scenario.NetworkFor(result.Declaration) is { } network
            ? new(model, network, result.Method) { Progress = scenario.Sampling.Progress }
            : new(model, scenario.Law, result.Method) { Progress = scenario.Sampling.Progress };

    public static CompartmentChain Chain(Scenario scenario) =>
        new(scenario.Network, scenario.Question.Compartments!) { Progress = scenario.Sampling.Progress };

    /// <summary>
    /// Adds the table <c>by_node</c>, if it was asked for and there are values. It is ranked by the risk if there is
    /// one, and else by the probability of the seeds' state.
    /// </summary>
    public static MethodResult AddNodes(
        MethodResult result,
        Scenario scenario,
        IReadOnlyList<double> byState,
        IReadOnlyList<double>? risk = null
    )
    {
        if (!scenario.Question.ByNode || byState.Count == 0)
        {
            return result;
        }

        long runs = (long)(result[Quantity.Runs] ?? 0);

        // The risk of a certain seed or an immune node is known without runs.
        double[] seeded = scenario.Start.UpChances(scenario.Network, holdsZealots: true);
        bool[]? immune = scenario.Start.FixedNodes(scenario.Network);
        double Error(int node, double share) =>
            risk is not null && (seeded[node] == 1 || immune?[node] == true)
                ? 0
                : Estimate.OfShare(share * runs, runs).Error;
        IEnumerable<(Quantity, Func<int, double>)> WithError((Quantity Quantity, Func<int, double> Of) column) =>
            runs == 0 || (risk is not null && column.Quantity != EpidemicQuantities.Risk)
                ? [column]
                : [column, (column.Quantity.Error, node => Error(node, column.Of(node)))];
        CompartmentModel model = Model(scenario);
        IEnumerable<(Quantity Quantity, Func<int, double>)> columns = Columns(model, byState, risk)
            .OrderBy(column => risk is null && column.Quantity.Name != model.SeedState);
        return result.Set(NodeTables.ByNode(scenario, [.. columns.SelectMany(WithError)]));
    }

    /// <summary>Adds a theory's table <c>by_degree</c>, if it has values.</summary>
    public static MethodResult AddDegrees(
        MethodResult result,
        Scenario scenario,
        IReadOnlyList<double> byState,
        IReadOnlyList<double>? risk = null
    )
    {
        (Quantity Quantity, Func<int, double> Of)[] columns = [.. Columns(Model(scenario), byState, risk)];
        return byState.Count == 0
            ? result
            : result.Set(
                Table.ByDegree.Of(
                    [.. columns.Select(column => column.Quantity)],
                    scenario.Law.Degrees.Select((k, c) => (double[])[k, .. columns.Select(column => column.Of(c))])
                )
            );
    }

    private static IEnumerable<(Quantity Quantity, Func<int, double> Of)> Columns(
        CompartmentModel model,
        IReadOnlyList<double> byState,
        IReadOnlyList<double>? risk
    )
    {
        int states = model.States.Count;
        if (risk is not null)
        {
            yield return (EpidemicQuantities.Risk, row => risk[row]);
        }

        foreach ((int state, string name) in model.States.Index())
        {
            yield return (EpidemicQuantities.State(name), row => byState[(row * states) + state]);
        }
    }

    public static double ForecastSeconds(MethodDeclaration method, Scenario scenario) =>
        scenario.NetworkIfDrawn is { } network
            ? CompartmentEquations.ForecastSeconds(method.Method, Model(scenario), network)
            : CompartmentEquations.ForecastSeconds(method.Method, Model(scenario), scenario.Law);
}
