using HetPair.Analysis.Methods;
using HetPair.Analysis.Options;
using HetPair.Analysis.Quantities;
using HetPair.Models.Walks;
using HetPair.Networks;
using HetPair.Simulation;
using HetPair.Simulation.Exact;
using HetPair.Text;
using HetPair.Theory;

namespace HetPair.Analysis.Problems;

/// <summary>The stationary state of the voter model with zealots of both kinds.</summary>
internal sealed class ZealotProblem() : Problem("the stationary state with zealots", Quantity.Rho, Commands.Measuring)
{
    public override bool Matches(Question question) => question.Start?.HasOpposedZealots == true;

    public override bool Supports(MethodDeclaration method) =>
        method is IWalkerMeanField or SimulationMethod or ExactMethod;

    public override bool IsDefault(MethodDeclaration method, Scenario scenario) =>
        method.IsTheory || method is DualMethod;

    public override string? Refusal(MethodDeclaration method, Scenario scenario) =>
        method is IWalkerMeanField { IsQuenched: false } && scenario.Network.StrongComponentCount > 1
            ? "It needs a network in which every node can reach every other."
            : null;

    public override IEnumerable<QuestionOption> Options(MethodDeclaration method, Question question) =>
        [
            ModelOptions.Rule,
            StartOptions.Any,
            StartOptions.Zealots,
            ReadingOptions.Directed,
            .. method.Supports,
            .. method is IWalkerMeanField { IsQuenched: false }
                ? []
                : new[] { NodeOptions.ByNode, NodeOptions.GroupBy },
            .. method.IsSimulation ? new[] { NodeOptions.ByRun } : [],
        ];

    public override IEnumerable<Table?> Tables(MethodDeclaration method, Question question) =>
        NodeTables.Asked(question).Append(method.IsTheory ? null : Table.Distribution);

    public override MethodResult Solve(MethodResult result, Scenario scenario)
    {
        Network network = scenario.Network;
        if (
            network.StrongComponentCount > 1
            && new ClosedClasses(network, scenario.Start.FixedNodes(network)).Members.Length
                > scenario.Start.Zealots(network).Count()
        )
        {
            scenario.Notes.Add(
                "No zealot reaches some of the nodes, so the stationary state also depends on the start."
            );
        }

        return scenario.Describe(result).Declaration switch
        {
            SimulationMethod method => Simulate(result, method, scenario),
            IWalkerMeanField theory => Predict(result, theory, scenario),
            _ => SolveExactly(result, scenario),
        };
    }

    public override string? Conclude(IReadOnlyList<MethodResult> results, Scenario scenario) =>
        results.Any(result => result.Declaration.IsTheory) && Verdict.Truth(results, Quantity.Rho) is { } truth
            ? Verdict.Against(
                truth,
                results,
                [new(Quantity.Up, "the fraction up"), new(Quantity.Rho, "the density of active links")],
                scenario
            )
            : null;

    private static MethodResult Simulate(MethodResult result, SimulationMethod method, Scenario scenario)
    {
        // The walks' own linear equations give each node's mean without error, and sooner than runs could.
        bool samplesNodes = method.Simulator == Simulator.Forward;
        RunDetails details = samplesNodes ? scenario.Details : new() { ByRun = scenario.Question.ByRun };
        IReadOnlyList<double>? up =
            !samplesNodes && (scenario.Question.ByNode || scenario.Groups is not null) ? scenario.StationaryUp : null;
        ZealotSample sample = ZealotState.Sample(
            scenario.Network,
            scenario.Rule,
            scenario.Start,
            scenario.Sampling,
            method.Simulator,
            details
        );
        result.Set(Quantity.Up, sample.Up).Set(Quantity.Rho, sample.Rho).Set(Quantity.Runs, sample.Runs);
        result.Set(Table.Distribution.Of(Quantity.Probability, sample.Distribution));
        if (details.ByRun)
        {
            RunTables.Add(result, sample);
        }

        if (!samplesNodes)
        {
            return up is null ? result : NodeTables.AddUp(result, scenario, up);
        }

        NodeTables.AddGroups(result.Set(Quantity.MeasuredAt, sample.Time), scenario, Quantity.Up, (group, _) =>
            sample.UpByGroup[group]
        );
        return details.ByNode ? result.Set(NodeTables.ByNode(scenario, Quantity.NodeUp, sample.UpByNode)) : result;
    }

    private static MethodResult Predict(MethodResult result, IWalkerMeanField theory, Scenario scenario)
    {
        IReadOnlyList<double>? exact = theory.IsQuenched ? scenario.StationaryUp : null;
        (IReadOnlyList<double> up, double rho) =
            scenario.Network.StrongComponentCount > 1
                ? (exact!, NodeOpinions.IndependentRho(scenario.Network, exact!))
                : theory.Walkers(scenario).Stationary(exact);
        result.Set(Quantity.Up, up.Average()).Set(Quantity.Rho, rho);
        result.AddNote(theory.IsQuenched ? NodeCourses.ExactUp : null);
        return theory.IsQuenched ? NodeTables.AddUp(result, scenario, up) : result;
    }

    private static MethodResult SolveExactly(MethodResult result, Scenario scenario)
    {
        NodeTables.AddUp(result.Set(Quantity.Up, scenario.StationaryUp.Average()), scenario, scenario.StationaryUp);
        if (scenario.NodeCount > SpinChain.MostNodes)
        {
            return result
                .Set(Quantity.Rho, (double?)null)
                .AddNote(
                    "The density of active links needs the whole chain, which takes at most "
                        + $"{Numbers.Count(SpinChain.MostNodes)} nodes. Simulation gives it."
                );
        }

        ZealotSolution state = ExactMethod.Chain(scenario).Stationary(scenario.Start, scenario.Sampling.Cancellation);
        return result
            .Set(Quantity.Rho, state.Rho)
            .Set(
                Table.Distribution.Of(
                    [Quantity.Probability],
                    state.Distribution.Select(bin => new[] { bin.Magnetization, bin.Probability })
                )
            );
    }
}
