using System.Runtime.CompilerServices;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation.Voter;

namespace HetPair.Simulation.Forward;

/// <summary>
/// Draws who copies whom in proportion to w_ij. Unlike <see cref="PairSource"/> it allows for nodes that never copy or
/// are never copied, and spends no updates on them.
/// </summary>
internal sealed class CopyingEvents
{
    private const int ArcsInCache = 200_000;
    private readonly AliasTable byRate;

    public CopyingEvents(VoterProcess process)
    {
        Network network = process.Network;
        List<(int, int)> pairs = [];
        List<double> rates = [];
        for (int node = 0; node < network.NodeCount; node++)
        {
            for (int arc = network.Offsets[node]; process.JumpRates[node] > 0 && arc < network.Offsets[node + 1]; arc++)
            {
                pairs.Add((node, network.Targets[arc]));
                rates.Add(process.CopyRates[arc]);
            }
        }

        (Pairs, TotalRate, byRate) = ([.. pairs], rates.Sum(), new AliasTable([.. rates]));
    }

    /// <summary>The updates in a unit of time.</summary>
    public double TotalRate { get; }

    public (int Copier, int Source)[] Pairs { get; }

    /// <summary>The nominal price of an update.</summary>
    public int NanosecondsPerUpdate => Pairs.Length > ArcsInCache ? 20 : 5;

    /// <summary>Turns random words into as many indices of <see cref="Pairs"/>, and asks for their memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(Span<ulong> words, Span<int> picks)
    {
        for (int at = 0; at < words.Length; at++)
        {
            picks[at] = AliasTable.Split(ref words[at], Pairs.Length);
        }

        bool outgrowsCache = Pairs.Length > ArcsInCache;
        if (outgrowsCache)
        {
            byRate.Prefetch(picks);
        }

        byRate.PickAll(ref picks[0], ref words[0], (uint)words.Length);
        if (outgrowsCache)
        {
            Unchecked.Prefetch(ref Pairs[0], picks);
        }
    }
}
