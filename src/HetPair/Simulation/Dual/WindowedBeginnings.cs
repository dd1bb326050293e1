using System.Runtime.CompilerServices;
using HetPair.Numerics;
using HetPair.Simulation.Runs;

namespace HetPair.Simulation.Dual;

/// <summary>
/// Beginnings under any rule and from any start, a window of time after another. <see cref="WalkerPaths"/> are drawn
/// through the window and then replayed in order of time, and a walker that lands on another loses the rest of its
/// path.
/// </summary>
/// <param name="tables">The walk.</param>
/// <param name="last">The most walkers left at the end.</param>
/// <param name="filter">If given, spares most jumps their replay once walkers are few.</param>
internal sealed class WindowedBeginnings(SiteTables tables, int last, MeetingFilter? filter) : IBeginnings
{
    private const int Gone = -1,
        FewJumps = 4096,
        JumpsInCache = 32_768;
    private readonly int[] sites = HugePages.NewArray<int>(tables.Jumps.Sites.Length);
    private readonly ulong[] marks = Occupancy.For(tables.Jumps);
    private readonly WalkerPaths paths = new(tables);
    private readonly JumpSorter sorter = new();
    private Genealogy genealogy = null!;
    private int count;

    public void Run(ReadOnlySpan<Beginning> runs, CancellationToken cancellation)
    {
        foreach (Beginning run in runs)
        {
            (genealogy, count) = (run.Genealogy, sites.Length);
            tables.Jumps.Sites.CopyTo(sites, 0);
            if (count > last)
            {
                Array.Fill(marks, ulong.MaxValue);
                paths.Seed(run.Random.Split());
                paths.Place(sites);
                WorkMeter.Spend((long)count * Coalescence.NanosecondsPerWindowedJump, cancellation);
                for (Open(count, 0, 0.25); count > last; Advance())
                {
                    paths.Complete();
                    WorkMeter.Spend((paths.Jumps.Length + 1L) * Coalescence.NanosecondsPerWindowedJump, cancellation);
                }
            }

            sites.AsSpan(0, count).CopyTo(run.Sites);
        }
    }

    // Replays a window whose paths are complete, and opens the next.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance()
    {
        (int walkers, int jumps, double window) = (count, paths.Jumps.Length, paths.Window);
        if (filter is not null && count <= MeetingFilter.MostWalkers)
        {
            // The filter knows where walkers stand only at the end of the window, so the run goes on until then.
            Replay(sorter.Sort(filter.Sift(sites.AsSpan(0, walkers), paths.Jumps), window), window, 1);
            CatchUp(filter.LastSites[..walkers]);
        }
        else
        {
            Replay(sorter.Sort(paths.Jumps, window), window, last);
        }

        // Opening a window visits every walker, so a longer one costs less for each jump, until it outgrows the cache
        // or many paths are cut short.
        double byCache = Math.Max(Math.Clamp(2 * count, FewJumps, JumpsInCache), count / 4) / (jumps + 1.0);
        double byLosses = (1 + (count / 8)) / (walkers - count + 0.5);
        double origin = window;
        if (jumps == 0)
        {
            origin = paths.Next.Take(count).Min(jump => jump.Time);
            genealogy.Stay(origin - window, origin - window, count, genealogy.OnUp);
        }

        Open(walkers, origin, window * Math.Clamp(Math.Min(byCache, byLosses), 0.25, 2));
    }

    private void Open(int walkers, double origin, double window) =>
        paths.Open(sites.AsSpan(0, walkers), origin, Math.Min(window, tables.LongestWindow));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Replay(Span<Jump> jumps, double window, int fewest)
    {
        double since = 0;
        int onUp = genealogy.OnUp;
        for (int at = 0; (at = ReplayUntilChange(jumps, at, fewest, ref onUp)) < jumps.Length; at++)
        {
            genealogy.Stay(jumps[at].Time - since, jumps[at].Time - since, count, onUp);
            since = jumps[at].Time;
            if (count == fewest)
            {
                return;
            }
        }

        genealogy.Stay(window - since, window - since, count, onUp);
    }

    // Returns the place of the first jump that changes how time is weighted, once it is made.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int ReplayUntilChange(Span<Jump> jumps, int at, int fewest, ref int onUp)
    {
        Span<ulong> occupied = marks;
        Span<int> sites = this.sites;
        (byte[]? startsUp, int left, int stop) = (
            tables.StartsUp,
            count,
            Math.Max(fewest, genealogy.NextWeightedCount)
        );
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
