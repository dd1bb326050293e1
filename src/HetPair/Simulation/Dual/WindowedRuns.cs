using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HetPair.Numerics;

namespace HetPair.Simulation.Dual;

/// <summary>
/// One thread's runs of any rule from any start. Each is thinned in turn, and once its walkers are too few to keep the
/// memory busy, it waits to end beside the others.
/// </summary>
internal sealed class WindowedRuns : ICoalescingRuns
{
    private readonly WindowedRun manyWalkers;
    private readonly WindowedRun[] lanes;
    private readonly List<WindowedRun> busy = [];
    private readonly List<WalkerPaths> busyPaths = [];
    private readonly PrefetchBatch batch;
    private readonly Genealogy[] genealogies;
    private readonly int handover;

    public WindowedRuns(WindowParameters setting, int handover, Genealogy[] genealogies, MeetingFilter? filter)
    {
        (JumpSorter sorter, ulong[] marks) = (new(), Occupancy.For(setting.Table));
        (this.handover, this.genealogies, batch) = (handover, genealogies, new PrefetchBatch(setting));
        manyWalkers = new WindowedRun(setting, setting.Table.Sites.Length, sorter, marks, filter);
        lanes = Array.ConvertAll(genealogies, _ => new WindowedRun(setting, handover, sorter, marks, filter));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(int lane, RandomStream random, CancellationToken cancellation)
    {
        for (
            manyWalkers.Begin(genealogies[lane], random.Split(), batch);
            manyWalkers.Count > handover;
            manyWalkers.Advance()
        )
        {
            cancellation.ThrowIfCancellationRequested();
            batch.Complete(manyWalkers.WalkerPaths);
        }

        manyWalkers.Unmark();
        if (manyWalkers.Count > 1)
        {
            lanes[lane].TakeOver(manyWalkers, random);
            busy.Add(lanes[lane]);
            busyPaths.Add(lanes[lane].WalkerPaths);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Finish(CancellationToken cancellation)
    {
        while (busy.Count > 0)
        {
            if (!batch.Extend(CollectionsMarshal.AsSpan(busyPaths)))
            {
                continue;
            }

            cancellation.ThrowIfCancellationRequested();
            for (int at = busy.Count - 1; at >= 0; at--)
            {
                if (busy[at] is { WalkerPaths.IsComplete: true } run)
                {
                    run.Mark();
                    run.Advance();
                    run.Unmark();
                    if (run.Count == 1)
                    {
                        busy.RemoveAt(at);
                        busyPaths.RemoveAt(at);
                    }
                }
            }
        }
    }
}
