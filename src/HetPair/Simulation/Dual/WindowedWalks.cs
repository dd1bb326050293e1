using System.Runtime.CompilerServices;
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
    private readonly Genealogy[] genealogies;
    private readonly int handover;

    public WindowedWalks(WindowSetting setting, int handover, Genealogy[] genealogies)
    {
        var sorter = new JumpSorter();
        (this.handover, this.genealogies) = (handover, genealogies);
        crowd = new WindowedRun(setting, setting.Table.Sites.Length, sorter);
        lanes = Array.ConvertAll(genealogies, _ => new WindowedRun(setting, handover, sorter));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(int lane, RandomStream random, CancellationToken cancellation)
    {
        crowd.Begin(genealogies[lane], random.Split());
        for (Paths paths = crowd.Paths; crowd.Count > handover; crowd.Advance())
        {
            cancellation.ThrowIfCancellationRequested();
            while (!paths.IsComplete)
            {
                paths.Aim();
                paths.Land();
            }
        }

        if (crowd.Count > 1)
        {
            lanes[lane].TakeOver(crowd, random);
            busy.Add(lanes[lane]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Finish(CancellationToken cancellation)
    {
        while (busy.Count > 0)
        {
            foreach (WindowedRun run in busy)
            {
                run.Paths.Aim();
            }

            for (int at = busy.Count - 1; at >= 0; at--)
            {
                WindowedRun run = busy[at];
                run.Paths.Land();
                if (run.Paths.IsComplete)
                {
                    cancellation.ThrowIfCancellationRequested();
                    run.Advance();
                    if (run.Count == 1)
                    {
                        busy.RemoveAt(at);
                    }
                }
            }
        }
    }
}
