using HetPair.Analysis.Options;
using HetPair.Analysis.Problems;
using HetPair.Models;
using HetPair.Simulation;
using HetPair.Simulation.Exact;

namespace HetPair.Analysis.Methods;

internal sealed class ExactMethod() : MethodDeclaration(MethodKind.Exact, "exact solution", "#882255")
{
    // About what the default effort of a simulation takes.
    private const double MostDefaultSeconds = 1.5;

    public override string Summary => "The model's own equations are solved, with no sampling and no approximation.";

    public override IReadOnlyList<QuestionOption> Supports => [ReadingOptions.Weighted];

    /// <summary>Why the Markov chain on all states cannot be solved here; null if it can.</summary>
    public static string? ChainRefusal(Scenario scenario) => SpinChain.Refusal(scenario.NodeCount);

    /// <summary>The same for consensus and fixation, which need only count the up nodes among twins.</summary>
    public static string? AbsorptionRefusal(Scenario scenario) =>
        !scenario.Start.HasZealots && double.IsFinite(VoterChain.Seconds(scenario.Network))
            ? null
            : ChainRefusal(scenario);

    /// <summary>
    /// Whether the effort is left open, and solving for consensus or fixation costs less than sampling.
    /// </summary>
    public static bool IsCheaperThanRuns(Scenario scenario) =>
        scenario.Question is { Sampling.HasDefaultEffort: true, Networks: null or 1 }
        && scenario is { Network.IsDirected: false, Start: { HasZealots: false, HasManyOpinions: false } }
        && VoterChain.Seconds(scenario.Network) <= MostDefaultSeconds;

    public static VoterChain Chain(Scenario scenario, double fitness = 1) =>
        new(scenario.Network, scenario.Rule, fitness) { Progress = scenario.Sampling.Progress };

    public static ModelChain Chain(Scenario scenario, BinaryModel model) =>
        new(scenario.Network, model) { Progress = scenario.Sampling.Progress };
}
