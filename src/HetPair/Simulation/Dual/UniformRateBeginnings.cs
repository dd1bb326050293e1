using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HetPair.Numerics;
using HetPair.Simulation.Runs;
using HetPair.Simulation.Voter;

namespace HetPair.Simulation.Dual;

/// <summary>
/// Beginnings of the direct rule, without weights and from a random start. <see cref="UniformRateWalkers"/> thins each
/// run in turn, and then they go on side by side, each in a <see cref="UniformRateLane"/>.
/// </summary>
/// <param name="table">The walk.</param>
/// <param name="handover">The walkers left when a run enters its lane.</param>
/// <param name="last">The walkers left at the end.</param>
/// <param name="laneCount">The runs side by side, up to <see cref="RowBlocks.MostDrawn"/>.</param>
internal sealed class UniformRateBeginnings(JumpTable table, int handover, int last, int laneCount) : IBeginnings
{
    private readonly UniformRateWalkers manyWalkers = new(table);
    private readonly UniformRateLane[] lanes =
    [
        .. Enumerable.Range(0, laneCount).Select(_ => new UniformRateLane(handover, last)),
    ];
    private readonly List<UniformRateLane> busy = [];
    private readonly int[] origins = new int[RowBlocks.MostDrawn],
        aims = new int[RowBlocks.MostDrawn];
    private readonly ulong[] words = new ulong[RowBlocks.MostDrawn];

    public void Run(ReadOnlySpan<Beginning> runs, CancellationToken cancellation)
    {
        busy.Clear();
        foreach (Beginning run in runs)
        {
            ReadOnlySpan<int> left = manyWalkers.Thin(handover, run.Genealogy, ref run.Random, cancellation);
            if (left.Length <= last)
            {
                left.CopyTo(run.Sites);
                continue;
            }

            UniformRateLane lane = lanes[busy.Count];
            lane.TakeOver(run, left);
            busy.Add(lane);
            if (busy.Count == lanes.Length)
            {
                FinishLanes(cancellation);
            }
        }

        FinishLanes(cancellation);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FinishLanes(CancellationToken cancellation)
    {
        for (long made = 0; busy.Count > 0; )
        {
            Span<UniformRateLane> running = CollectionsMarshal.AsSpan(busy);
            nuint draw = (nuint)made % UniformRateLane.Draws;
            if (draw == 0)
            {
                WorkMeter.Spend(
                    busy.Count * UniformRateLane.Draws * Coalescence.NanosecondsPerUniformJump,
                    cancellation
                );
                busy.ForEach(lane => lane.Draw());
            }

            if (
                Pick(running, draw) < 0
                || table.AimInDoubt(ref origins[0], ref words[0], ref aims[0], running.Length) != 0
            )
            {
                for (int at = 0; at < running.Length; at++)
                {
                    aims[at] = running[at].AimExactly(table, (int)draw);
                }
            }

            table.Prefetch(aims.AsSpan(0, running.Length));
            if (Land(running, ++made))
            {
                busy.RemoveAll(lane => lane.IsOver);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private long Pick(Span<UniformRateLane> running, nuint draw)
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
    private bool Land(Span<UniformRateLane> running, long number)
    {
        PackedInts.Reader rows = table.PlainRows;
        bool ended = false;
        Span<int> aims = this.aims;
        for (int at = 0; at < running.Length; at++)
        {
            if (running[at].Land(rows[aims.At(at)], number))
            {
                ended = true;
            }
        }

        return ended;
    }
}
