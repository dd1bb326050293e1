using HetPair.Simulation;
using HetPair.Simulation.Exact;
using HetPair.Theory;

namespace HetPair.Analysis.Voter;

/// <summary>What each method means for the voter model.</summary>
internal static class VoterMethods
{
    public static IReadOnlyList<Method> All { get; } =
    [Method.Hmf, Method.Pa, Method.Hpa, Method.HpaCorrelated, Method.HpaLinks];

    public static PairSystem System(Method method, Setting setting, int mostExact = 2048) =>
        method switch
        {
            Method.HpaLinks => new LinkPairSystem(setting.Rule, setting.Network),
            Method.HpaCorrelated => new DegreePairSystem(
                setting.Rule,
                setting.Mixing.Law,
                setting.Mixing,
                setting.Network
            ),
            _ => new DegreePairSystem(
                setting.Rule,
                setting.Law,
                network: setting.OnLaw ? null : setting.Network,
                mostExact: mostExact
            ),
        };

    public static Plateau Solve(Method method, Setting setting) =>
        method switch
        {
            Method.Hmf => MeanField.Solve(System(method, setting)),
            Method.Pa => HomogeneousPair.Solve(System(method, setting)),
            _ => HeterogeneousPair.Solve(
                System(method, setting),
                setting.Sampling.Cancellation,
                progress: setting.Sampling.Progress
            ),
        };

    public static VoterChain Chain(Setting setting, double fitness = 1) =>
        new(setting.Network, setting.Rule, fitness) { Progress = setting.Sampling.Progress };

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

    public static string? ExactRefusal(Setting setting) => SpinChain.Refusal(setting.Network.NodeCount);

    public static ResultTable PairTable(IEnumerable<DegreePair> pairs) =>
        new(
            ["degree", "neighbour_degree", "rho"],
            pairs.Select(pair => new[] { pair.Degree, pair.NeighbourDegree, pair.Rho })
        )
        {
            Keys = 2,
        };
}
