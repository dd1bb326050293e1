using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HetPair.Numerics;

namespace HetPair.Simulation.Dual;

/// <summary>
/// One thread's runs of the direct rule, without weights and from a random start. An <see cref="UniformRateWalkers"/> thins each
/// run in turn, and then they end side by side, each in an <see cref="LastUniformRateWalkers"/>.
/// </summary>
internal sealed class UniformRateRuns(JumpTable table, int handover, Genealogy[] genealogies) : ICoalescingRuns
{
    private readonly UniformRateWalkers manyWalkers = new(table);
    private readonly LastUniformRateWalkers[] lanes = Array.ConvertAll(
        genealogies,
        genealogy => new LastUniformRateWalkers(handover, genealogy)
    );
    private readonly List<LastUniformRateWalkers> busy = [];
    private readonly int[] origins = new int[genealogies.Length + 8],
        aims = new int[genealogies.Length + 8];
    private readonly ulong[] words = new ulong[genealogies.Length + 8];

    public void Begin(int lane, RandomStream random, CancellationToken cancellation)
    {
        ReadOnlySpan<int> left = manyWalkers.Thin(handover, genealogies[lane], ref random, cancellation);
        if (left.Length > 1)
        {
            lanes[lane].TakeOver(left, random);
            busy.Add(lanes[lane]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Finish(CancellationToken cancellation)
    {
        for (long made = 0; busy.Count > 0; )
        {
            Span<LastUniformRateWalkers> running = CollectionsMarshal.AsSpan(busy);
            nuint draw = (nuint)made % LastUniformRateWalkers.Draws;
            if (draw == 0)
            {
                cancellation.ThrowIfCancellationRequested();
                busy.ForEach(lane => lane.Draw());
            }

            if (Pick(running, draw) < 0 || table.AimAll(origins.AsSpan(0, running.Length), ref words[0], ref aims[0]))
            {
                for (int at = 0; at < running.Length; at++)
                {
                    aims[at] = running[at].AimExactly(table, (int)draw);
                }
            }

            table.Prefetch(aims.AsSpan(0, running.Length));
            if (Land(running, ++made))
            {
                busy.RemoveAll(lane => lane.Genealogy.Count == 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private long Pick(Span<LastUniformRateWalkers> running, nuint draw)
    {
        Span<int> origins = this.origins;
        Span<ulong> words = this.words;
        long doubt = 0;
        for (int at = 0; at < running.Length; at++)
        {
            origins.At(at) = running[at].Pick(draw, out words.At(at), ref doubt);
        }

        return doubt;
    }

    // Returns whether a run has ended.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private bool Land(Span<LastUniformRateWalkers> running, long number)
    {
        var jumps = new JumpTable.Jumps(table);
        bool ended = false;
        Span<int> aims = this.aims;
        for (int at = 0; at < running.Length; at++)
        {
            if (running[at].Land(jumps, aims.At(at), number))
            {
                ended = true;
            }
        }

        return ended;
    }
}
