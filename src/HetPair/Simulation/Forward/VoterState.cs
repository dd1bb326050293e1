using System.Runtime.CompilerServices;
using HetPair.Models;
using HetPair.Numerics;
using HetPair.Simulation.Runs;

namespace HetPair.Simulation.Forward;

/// <summary>One thread's copy of the voter model: a byte for each node, 1 for up.</summary>
internal sealed class VoterState(PairSource pairs, Start start, double[] upChances)
{
    private const int MostAhead = SortedNetwork.MostDrawn;
    private readonly int[] nodes = new int[MostAhead],
        arcs = new int[MostAhead + PackedSpins.PrefetchDistance];
    private readonly ulong[] words = new ulong[MostAhead];
    private readonly byte[] byRank = HugePages.NewArray<byte>(upChances.Length),
        byNode = new byte[upChances.Length];
    private readonly WideRandom wide = new();

    /// <summary>If given, it holds the spins while no consensus can come.</summary>
    public PackedSpins? Packed { get; init; } = PackedSpins.Pay(upChances.Length) ? new(upChances.Length) : null;

    public int UpCount { get; private set; }

    public bool HasConsensus => UpCount == 0 || UpCount == byRank.Length;

    public void Reset(ref RandomStream random)
    {
        UpCount = start.Fill(byNode, upChances, ref random);
        for (int node = 0; node < byNode.Length; node++)
        {
            byRank[pairs.Sorted.Ranks[node]] = byNode[node];
        }

        wide.Seed(ref random);
    }

    /// <summary>The spin of each node. Valid until the next call.</summary>
    public byte[] Spins()
    {
        for (int node = 0; node < byNode.Length; node++)
        {
            byNode[node] = byRank[pairs.Sorted.Ranks[node]];
        }

        return byNode;
    }

    /// <summary>
    /// Makes up to <paramref name="updates"/> updates, stopping at consensus. Returns the number made.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Advance(long updates, ref RandomStream random, CancellationToken cancellation)
    {
        long made = 0;
        while (made < updates && !HasConsensus)
        {
            // No consensus can come within as many updates as the smaller side has nodes. Where those are many, it is
            // cheaper to count the up nodes afterwards than to follow their number.
            long safe = Math.Min(Math.Min(UpCount, byRank.Length - UpCount), updates - made) & ~7L;
            if (safe >= 64 + (byRank.Length / 32))
            {
                AdvanceWithoutCounting(safe, ref random, cancellation);
                made += safe;
            }
            else
            {
                // A short block wastes little where consensus comes after a few updates.
                made += ApplyAndCount(Draw(Math.Min(4L * byRank.Length, updates - made), ref random, cancellation));
            }
        }

        return made;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AdvanceWithoutCounting(long updates, ref RandomStream random, CancellationToken cancellation)
    {
        if (Packed is not { } packed)
        {
            for (; updates > 0; updates -= MostAhead)
            {
                Apply(Draw(updates, ref random, cancellation));
            }

            UpCount = byRank.AsSpan().Count((byte)1);
            return;
        }

        packed.Pack(byRank);
        for (; updates > 0; updates -= MostAhead)
        {
            packed.Apply(pairs, nodes, arcs, Draw(updates, ref random, cancellation, prefetches: false));
        }

        UpCount = packed.Unpack(byRank);
    }

    // Draws a block of at most this many pairs, and returns their number.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nuint Draw(long most, ref RandomStream random, CancellationToken cancellation, bool prefetches = true)
    {
        int count = (int)Math.Min(MostAhead, most),
            drawn = (count + SortedNetwork.Width - 1) & -SortedNetwork.Width;
        WorkMeter.Spend(drawn * pairs.NanosecondsPerUpdate, cancellation);
        wide.Fill(words, drawn);
        pairs.Draw(words.AsSpan(0, drawn), nodes.AsSpan(0, drawn), arcs.AsSpan(0, drawn), ref random, prefetches);
        return (uint)count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Apply(nuint count)
    {
        bool nodeCopies = pairs.NodeCopies;
        Span<byte> spins = byRank;
        Span<int> nodes = this.nodes,
            arcs = this.arcs,
            ends = pairs.Ends;
        for (nuint at = 0; nodeCopies && at < count; at += 4)
        {
            spins.At(nodes.At(at)) = spins.At(ends.At(arcs.At(at)));
            spins.At(nodes.At(at + 1)) = spins.At(ends.At(arcs.At(at + 1)));
            spins.At(nodes.At(at + 2)) = spins.At(ends.At(arcs.At(at + 2)));
            spins.At(nodes.At(at + 3)) = spins.At(ends.At(arcs.At(at + 3)));
        }

        for (nuint at = 0; !nodeCopies && at < count; at++)
        {
            spins.At(ends.At(arcs.At(at))) = spins.At(nodes.At(at));
        }
    }

    // Stops at consensus, and returns the number of updates made.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int ApplyAndCount(nuint count)
    {
        Span<byte> spins = byRank;
        Span<int> nodes = this.nodes,
            arcs = this.arcs,
            ends = pairs.Ends;

        // Counted from one up node, both kinds of consensus lie outside one unsigned range.
        (uint above, uint range, nuint at) = ((uint)UpCount - 1, (uint)spins.Length - 1, 0);
        for (bool nodeCopies = pairs.NodeCopies; at < count && above < range; at++)
        {
            (int node, int end) = (nodes.At(at), ends.At(arcs.At(at)));
            ref byte spin = ref spins.At(nodeCopies ? node : end);
            uint copied = spins.At(nodeCopies ? end : node);
            above += copied - spin;
            spin = (byte)copied;
        }

        UpCount = (int)above + 1;
        return (int)at;
    }
}
