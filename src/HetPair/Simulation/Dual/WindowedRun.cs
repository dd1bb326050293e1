using System.Runtime.CompilerServices;
using HetPair.Numerics;

namespace HetPair.Simulation.Dual;

/// <summary>
/// A run of any rule from any start, a window of time after another. <see cref="Paths"/> are drawn through the window
/// and then replayed in order of time, and a walker that lands on another loses the rest of its path.
/// </summary>
internal sealed class WindowedRun(WindowSetting setting, int most, JumpSorter sorter)
{
    private const int Gone = -1,
        FewJumps = 4096,
        JumpsInCache = 32_768;
    private readonly ulong[] marks = Occupancy.For(setting.Table);
    private readonly int[] sites = new int[most];
    private Genealogy genealogy = null!;
    private int count;

    public Paths Paths { get; } = new(setting.Table, setting.Waits, most);

    public int Count => count;

    /// <summary>Starts a walker on every node.</summary>
    public void Begin(Genealogy history, RandomStream random)
    {
        (genealogy, count) = (history, sites.Length);
        Array.Fill(marks, ulong.MaxValue);
        setting.Table.Sites.CopyTo(sites, 0);
        Paths.Seed(random);
        Paths.Place(sites);
        Open(0, 0.25);
    }

    /// <summary>Goes on with a run that has just opened a window.</summary>
    public void TakeOver(WindowedRun run, RandomStream random)
    {
        (genealogy, count) = (run.genealogy, run.count);
        run.marks.CopyTo(marks, 0);
        Array.Copy(run.sites, sites, count);
        Array.Copy(run.Paths.Next, Paths.Next, count);
        Paths.Seed(random);
        Open(0, run.Paths.Window);
    }

    /// <summary>Replays a window whose paths are complete, and opens the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance()
    {
        (int walkers, int jumps, double window) = (count, Paths.Jumps.Length, Paths.Window);
        Replay(sorter.Sort(Paths.Jumps, window), window);
        if (count < walkers)
        {
            DropGone(walkers);
        }

        // Opening a window visits every walker, so a longer one costs less for each jump, until it outgrows the cache
        // or many paths are cut short.
        double byCache = Math.Max(Math.Clamp(2 * count, FewJumps, JumpsInCache), count / 4) / (jumps + 1.0);
        double byLosses = (1 + (count / 8)) / (walkers - count + 0.5);
        double origin = window;
        if (jumps == 0)
        {
            origin = Paths.Next.Take(count).Min(jump => jump.Time);
            genealogy.Stay(origin - window, origin - window, count, genealogy.OnUp);
        }

        Open(origin, window * Math.Clamp(Math.Min(byCache, byLosses), 0.25, 2));
    }

    private void Open(double origin, double window) =>
        Paths.Open(count, origin, Math.Min(window, setting.LongestWindow));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Replay(Span<Jump> jumps, double window)
    {
        double since = 0;
        int onUp = genealogy.OnUp;
        for (int at = 0; count > 1 && (at = ReplayUntilChange(jumps, at, ref onUp)) < jumps.Length; at++)
        {
            genealogy.Stay(jumps[at].Time - since, jumps[at].Time - since, count, onUp);
            since = jumps[at].Time;
        }

        genealogy.Stay(window - since, window - since, count, onUp);
    }

    // Returns the place of the first jump that changes how time is weighted, once it is made.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int ReplayUntilChange(Span<Jump> jumps, int at, ref int onUp)
    {
        Span<ulong> marks = this.marks;
        Span<int> sites = this.sites;
        (byte[]? startsUp, int left, int stop) = (setting.StartsUp, count, Math.Max(1, genealogy.NextWeightedCount));
        bool disagreed = Genealogy.Disagree(left, onUp);
        for (; at < jumps.Length; at++)
        {
            ref int site = ref sites.At(jumps.At(at).Walker);
            (int from, int to) = (site, jumps.At(at).Site);
            if (from == Gone)
            {
                continue;
            }

            site = to;
            if (Occupancy.Move(marks, from, to) == 1)
            {
                site = Gone;
                left--;
            }

            if (startsUp is not null)
            {
                onUp += (site == Gone ? 0 : startsUp.At(to)) - startsUp.At(from);
                stop = Genealogy.Disagree(left, onUp) == disagreed ? stop : left;
            }

            if (left <= stop)
            {
                break;
            }
        }

        count = left;
        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DropGone(int walkers)
    {
        // The last walker takes the number of each that has gone.
        for (int at = 0, found; (found = sites.AsSpan(at..walkers).IndexOf(Gone)) >= 0;)
        {
            at += found;
            walkers--;
            (sites[at], Paths.Next[at]) = (sites[walkers], Paths.Next[walkers]);
        }
    }
}
