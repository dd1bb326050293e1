using HetPair.Models;
using HetPair.Networks;

namespace HetPair.Tests.Support;

/// <summary>Two networks of six nodes, with answers from an independent solution of the full Markov chains.</summary>
/// <param name="Time">The consensus time with two opinions.</param>
/// <param name="TimeOfThree">The same with three.</param>
/// <param name="TimeOfAll">The same with one for each node.</param>
/// <param name="Influence">The influence of node 0.</param>
/// <param name="Up">The stationary up fraction with the <see cref="Zealots"/>.</param>
/// <param name="UpOfOne">The same for node 1 alone.</param>
/// <param name="Rho">The density of active links in that state.</param>
public sealed record VoterVariants(
    double Time,
    double TimeOfThree,
    double TimeOfAll,
    double Influence,
    double Up,
    double UpOfOne,
    double Rho
)
{
    public static Start Zealots { get; } = Start.Random().WithZealots(up: ["0"], down: ["5"]);

    public static MatrixTheoryData<bool, CopyingRule> Cases { get; } =
        new([false, true], Enum.GetValues<CopyingRule>());

    public static string Links(bool directed) =>
        directed ? "0-1 1-2 2-0 0-3 3-4 4-5 5-1 2-4" : "0-1 0-2 1-2 1-3 2-4 3-4 3-5 1-5";

    public static Network NetworkOf(bool directed) =>
        directed ? Directed(Links(true)) : SmallGraphs.Parse(Links(false));

    /// <summary>
    /// A network from links written as <c>a-b</c>, or with weights as <c>a-b-2</c>, by which a influences b.
    /// </summary>
    public static Network Directed(string links)
    {
        string[][] parts = [.. links.Split(' ').Select(link => link.Split('-'))];
        return parts[0].Length == 2
            ? Network.FromDirectedLinks(parts.Select(link => (link[0], link[1])))
            : Network.FromWeightedDirectedLinks(parts.Select(link => (link[0], link[1], double.Parse(link[2], null))));
    }

    /// <summary>
    /// The directed network with every link of an undirected one in both directions, and the same numbering.
    /// </summary>
    public static Network BothWays(Network network) =>
        new(network.Offsets, network.Targets, network.LinkWeights, network.Labels, directed: true);

    public static VoterVariants Of(bool directed, CopyingRule rule) =>
        (directed, rule) switch
        {
            (false, CopyingRule.Direct) => new(2.843525164, 3.492708824, 4.555818756, 0.125, 0.5, 0.5, 0.3482486528),
            (false, CopyingRule.Reverse) => new(
                3.734598172,
                4.631945977,
                6.131303624,
                0.2068965517,
                0.5,
                0.5,
                0.3600485646
            ),
            (false, _) => new(3.16800839, 3.900407058, 5.102422261, 0.1666666667, 0.5, 0.5, 0.3533950617),
            (true, CopyingRule.Direct) => new(2.733750471, 3.345796692, 4.333800935, 0.1875, 0.625, 0.5, 0.38671875),
            (true, CopyingRule.Reverse) => new(
                3.439647309,
                4.25169457,
                5.600189507,
                0.2978723404,
                0.5740740741,
                0.3333333333,
                0.4281481481
            ),
            (true, _) => new(2.921718894, 3.58311758, 4.655125927, 0.2307692308, 0.625, 0.5, 0.3940972222),
        };
}
