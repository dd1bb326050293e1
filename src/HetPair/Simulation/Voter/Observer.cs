using System.Runtime.CompilerServices;
using HetPair.Networks;
using HetPair.Simulation.Runs;

namespace HetPair.Simulation.Voter;

/// <summary>One thread's measurements of the nodes' opinions.</summary>
internal sealed class Observer(VoterProcess process, NodeGroups? groups)
{
    /// <summary>
    /// The places of the measurements. The up fraction of each group follows from <see cref="Groups"/>.
    /// </summary>
    public const int Up = 0,
        Rho = 1,
        OpinionsLeft = 2,
        Groups = 3;

    private const int NanosecondsPerArc = 2;
    private readonly Network network = process.Network;
    private readonly bool[] isHeld = new bool[process.Network.NodeCount];

    public static int Width(NodeGroups? groups) => Groups + (groups?.Names.Count ?? 0);

    public static double Seconds(Network network) => 1e-9 * Nanoseconds(network);

    /// <summary>Fills a zeroed row. With many opinions, the up fractions mean nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Measure(ReadOnlySpan<int> opinions, Span<double> row, CancellationToken cancellation)
    {
        WorkMeter.Spend(Nanoseconds(network), cancellation);
        Array.Clear(isHeld);
        long active = 0;
        for (int node = 0; node < opinions.Length; node++)
        {
            int own = opinions[node];
            isHeld[own] = true;
            foreach (int neighbour in network.Neighbours(node))
            {
                active += opinions[neighbour] != own ? 1 : 0;
            }

            if (groups?.OfNode[node] is >= 0 and int group)
            {
                row[Groups + group] += own;
            }
        }

        row[Up] = (double)opinions.Count(1) / opinions.Length;
        row[Rho] = (double)active / network.Targets.Length;
        row[OpinionsLeft] = isHeld.AsSpan().Count(true);
        for (int group = 0; group < groups?.Names.Count; group++)
        {
            row[Groups + group] /= groups.Sizes[group];
        }
    }

    private static long Nanoseconds(Network network) =>
        NanosecondsPerArc * (network.Targets.Length + (2L * network.NodeCount));
}
