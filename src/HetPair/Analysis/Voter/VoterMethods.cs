using HetPair.Analysis.Problems;
using HetPair.Simulation;
using HetPair.Simulation.Exact;
using HetPair.Theory;
using HetPair.Theory.Voter;

namespace HetPair.Analysis.Voter;

/// <summary>What each method means for the voter model.</summary>
internal static class VoterMethods
{
    public static IReadOnlyList<Method> All { get; } =
    [Method.Hmf, Method.Pa, Method.Hpa, Method.HpaCorrelated, Method.HpaLinks];

    public static PairSystem System(Method method, Scenario scenario, int mostExact = 2048) =>
        method switch
        {
            Method.HpaLinks => new LinkPairSystem(scenario.Rule, scenario.Network),
            Method.HpaCorrelated => new DegreePairSystem(
                scenario.Rule,
                scenario.Mixing.Law,
                scenario.Mixing,
                scenario.Network
            ),
            _ => new DegreePairSystem(
                scenario.Rule,
                scenario.Law,
                network: scenario.OnLaw ? null : scenario.Network,
                mostExact: mostExact
            ),
        };

    public static Plateau Solve(Method method, Scenario scenario) =>
        method switch
        {
            Method.Hmf => MeanField.Solve(System(method, scenario)),
            Method.Pa => HomogeneousPair.Solve(System(method, scenario)),
            _ => HeterogeneousPair.Solve(
                System(method, scenario),
                scenario.Sampling.Cancellation,
                progress: scenario.Sampling.Progress
            ),
        };

    public static VoterChain Chain(Scenario scenario, double fitness = 1) =>
        new(scenario.Network, scenario.Rule, fitness) { Progress = scenario.Sampling.Progress };

    /// <summary>
    /// What a method reads beyond the rule: weights if it sees links, and pairs if it tells degrees apart.
    /// </summary>
    public static Reads ReadBy(Method method) =>
        Reads.Rule
        | method switch
        {
            Method.Hmf or Method.Pa or Method.PaDegree or Method.Ame => Reads.Nothing,
            Method.Hpa or Method.HpaCorrelated => Reads.Pairs,
            Method.HpaLinks => Reads.Pairs | Reads.Weights,
            _ => Reads.Weights,
        };

    public static Simulator SimulatorOf(Method method) => method == Method.Dual ? Simulator.Dual : Simulator.Forward;

    public static string? ExactRefusal(Scenario scenario) => SpinChain.Refusal(scenario.Network.NodeCount);

    public static ResultTable PairTable(IEnumerable<DegreePair> pairs) =>
        new(
            ["degree", "neighbour_degree", "rho"],
            pairs.Select(pair => new[] { pair.Degree, pair.NeighbourDegree, pair.Rho })
        )
        {
            Keys = 2,
        };
}
