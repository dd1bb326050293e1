using System.Runtime.CompilerServices;
using HetPair.Numerics;

namespace HetPair.Simulation.Dual;

/// <summary>
/// A run of any rule from any start, a window of time after another. <see cref="WalkerPaths"/> are drawn through the window
/// and then replayed in order of time, and a walker that lands on another loses the rest of its path.
/// A thread's runs share the sorter, the filter and the marks of <see cref="Occupancy"/>, which so stay in cache.
/// </summary>
internal sealed class WindowedRun(
    WindowParameters setting,
    int most,
    JumpSorter sorter,
    ulong[] marks,
    MeetingFilter? filter
)
{
    private const int Gone = -1,
        FewJumps = 4096,
        JumpsInCache = 32_768;
    private readonly int[] sites = HugePages.NewArray<int>(most);
    private Genealogy genealogy = null!;
    private int count;

    public WalkerPaths WalkerPaths { get; } = new(most);

    public int Count => count;

    /// <summary>Starts a walker on every node, and marks them.</summary>
    public void Begin(Genealogy history, RandomStream random, PrefetchBatch batch)
    {
        (genealogy, count) = (history, sites.Length);
        setting.Table.Sites.CopyTo(sites, 0);
        Mark();
        WalkerPaths.Seed(random);
        WalkerPaths.Place(sites, batch);
        Open(count, 0, 0.25);
    }

    /// <summary>Goes on with a run that has just opened a window.</summary>
    public void TakeOver(WindowedRun run, RandomStream random)
    {
        (genealogy, count) = (run.genealogy, run.count);
        Array.Copy(run.sites, sites, count);
        Array.Copy(run.WalkerPaths.Next, WalkerPaths.Next, count);
        WalkerPaths.Seed(random);
        Open(count, 0, run.WalkerPaths.Window);
    }

    /// <summary>Marks this run's walkers, as it must before it advances.</summary>
    public void Mark() => Occupancy.Mark(marks, sites.AsSpan(0, count));

    /// <summary>Leaves the marks clear for another run.</summary>
    public void Unmark() => Occupancy.Clear(marks, sites.AsSpan(0, count));

    /// <summary>Replays a window whose paths are complete, and opens the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance()
    {
        (int walkers, int jumps, double window) = (count, WalkerPaths.Jumps.Length, WalkerPaths.Window);
        if (filter is not null && count <= MeetingFilter.MostWalkers)
        {
            Replay(sorter.Sort(filter.Sift(sites.AsSpan(0, walkers), WalkerPaths.Jumps), window), window);
            CatchUp(filter.LastSites[..walkers]);
        }
        else
        {
            Replay(sorter.Sort(WalkerPaths.Jumps, window), window);
        }

        // Opening a window visits every walker, so a longer one costs less for each jump, until it outgrows the cache
        // or many paths are cut short.
        double byCache = Math.Max(Math.Clamp(2 * count, FewJumps, JumpsInCache), count / 4) / (jumps + 1.0);
        double byLosses = (1 + (count / 8)) / (walkers - count + 0.5);
        double origin = window;
        if (jumps == 0)
        {
            origin = WalkerPaths.Next.Take(count).Min(jump => jump.Time);
            genealogy.Stay(origin - window, origin - window, count, genealogy.OnUp);
        }

        Open(walkers, origin, window * Math.Clamp(Math.Min(byCache, byLosses), 0.25, 2));
    }

    private void Open(int walkers, double origin, double window) =>
        WalkerPaths.Open(sites.AsSpan(0, walkers), origin, Math.Min(window, setting.LongestWindow));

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
        Span<ulong> occupied = marks;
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
            if (Occupancy.Move(occupied, from, to) == 1)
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

    // Makes up for the jumps that the filter left out.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CatchUp(ReadOnlySpan<int> lastSites)
    {
        for (int walker = 0; walker < lastSites.Length; walker++)
        {
            if (sites[walker] != Gone)
            {
                Occupancy.Move(marks, sites[walker], lastSites[walker]);
                sites[walker] = lastSites[walker];
            }
        }
    }
}
