using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HetPair.Numerics;

namespace HetPair.Simulation.Dual;

/// <summary>
/// One thread's runs of any rule from any start. Each is thinned in turn, and once its walkers are too few to keep the
/// memory busy, it waits to end beside the others.
/// </summary>
internal sealed class WindowedWalks : IWalks
{
    private readonly WindowedRun crowd;
    private readonly WindowedRun[] lanes;
    private readonly List<WindowedRun> busy = [];
    private readonly List<Paths> busyPaths = [];
    private readonly Burst burst;
    private readonly Genealogy[] genealogies;
    private readonly int handover;

    public WindowedWalks(WindowSetting setting, int handover, Genealogy[] genealogies, JumpSieve? sieve)
    {
        (JumpSorter sorter, ulong[] marks) = (new(), Occupancy.For(setting.Table));
        (this.handover, this.genealogies, burst) = (handover, genealogies, new Burst(setting));
        crowd = new WindowedRun(setting, setting.Table.Sites.Length, sorter, marks, sieve);
        lanes = Array.ConvertAll(genealogies, _ => new WindowedRun(setting, handover, sorter, marks, sieve));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(int lane, RandomStream random, CancellationToken cancellation)
    {
        for (crowd.Begin(genealogies[lane], random.Split(), burst); crowd.Count > handover; crowd.Advance())
        {
            cancellation.ThrowIfCancellationRequested();
            burst.Complete(crowd.Paths);
        }

        crowd.Unmark();
        if (crowd.Count > 1)
        {
            lanes[lane].TakeOver(crowd, random);
            busy.Add(lanes[lane]);
            busyPaths.Add(lanes[lane].Paths);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Finish(CancellationToken cancellation)
    {
        while (busy.Count > 0)
        {
            if (!burst.Extend(CollectionsMarshal.AsSpan(busyPaths)))
            {
                continue;
            }

            cancellation.ThrowIfCancellationRequested();
            for (int at = busy.Count - 1; at >= 0; at--)
            {
                if (busy[at] is { Paths.IsComplete: true } run)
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
