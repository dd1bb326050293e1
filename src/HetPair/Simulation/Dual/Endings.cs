using System.Numerics;
using System.Runtime.CompilerServices;
using HetPair.Numerics;
using HetPair.Numerics.Vectors;
using HetPair.Simulation.Runs;
using HetPair.Simulation.Voter;

namespace HetPair.Simulation.Dual;

/// <summary>
/// One thread's ends of runs, under any rule and from any start. A few walkers leave nothing to draw ahead, so many
/// endings go side by side, one in each lane. A round makes one jump in every lane, and their waits for memory overlap.
/// Each lane has its own generator, so that an ending does not depend on those beside it.
/// </summary>
internal sealed class Endings(SiteTables tables, Func<Genealogy> newGenealogy)
{
    /// <summary>The most walkers that an ending takes over.</summary>
    public const int MostWalkers = FewWalkers.Most;

    private const int Lanes = RowBlocks.MostDrawn;

    // Times count from a lane's last stay. A stay ends after this many of the shortest waits, before those lose digits.
    private const double WaitsPerStay = 1 << 16;
    private readonly double longestStay = WaitsPerStay * tables.ShortestWait;
    private readonly FewWalkers[] walkers = new FewWalkers[Lanes];
    private readonly Ending[] endings = [.. Enumerable.Range(0, Lanes).Select(_ => new Ending(newGenealogy()))];
    private readonly WideRandom wide = new(Lanes);

    // For the walker that has just moved in each lane: when and where it arrived, and the cell of its next jump.
    private readonly double[] arrivals = new double[Lanes],
        logs = new double[Lanes];
    private readonly int[] origins = new int[Lanes],
        cells = new int[Lanes];
    private readonly ulong[] words = new ulong[2 * Lanes];
    private int busy;

    /// <summary>Gives each run <paramref name="each"/> independent endings, and fills a row for each in turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(ReadOnlySpan<Beginning> runs, int each, Span<double> rows, CancellationToken cancellation)
    {
        busy = 0;
        for (int started = 0, total = runs.Length * each; busy > 0 || started < total; )
        {
            for (; busy < Lanes && started < total; started++)
            {
                Start(runs[started / each], started, rows);
            }

            for (int lane = 0; (lane = MoveUntilChange(lane)) < busy; )
            {
                if (EndStay(lane))
                {
                    lane++;
                }
                else if (endings[lane].Genealogy.Count == 1)
                {
                    Finish(lane, rows);
                }
            }

            if (busy > 0)
            {
                WorkMeter.Spend(busy * Coalescence.NanosecondsPerEndingJump, cancellation);
                DrawNextJumps();
            }
        }
    }

    // The walkers have no memory, so each draws its next jump anew.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Start(Beginning run, int row, Span<double> rows)
    {
        int lane = busy++;
        Ending ending = endings[lane];
        (ending.Row, ending.Random) = (row, run.Random.Split());
        ending.Genealogy.ContinueFrom(run.Genealogy, ref ending.Random);
        if (run.Genealogy.Count == 1)
        {
            Finish(lane, rows);
            return;
        }

        wide.Seed(lane, ref ending.Random);
        walkers[lane].Clear();
        for (int walker = 0; walker < run.Sites.Length; walker++)
        {
            int site = walkers[lane].Site(walker) = run.Sites[walker];
            double wait = ending.Random.NextExponential() * tables.WaitAt(site);
            walkers[lane].Plan(walker, wait, tables.Jumps.Jump(site, ref ending.Random));
        }
    }

    // The last lane takes the place of the one that has ended.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Finish(int lane, Span<double> rows)
    {
        Ending ending = endings[lane];
        ending.Genealogy.Row.CopyTo(rows[(ending.Row * ending.Genealogy.Row.Length)..]);
        busy--;
        (endings[lane], endings[busy], walkers[lane]) = (endings[busy], ending, walkers[busy]);
        wide.Copy(busy, lane);
    }

    // Moves the earliest walker of each lane. Stops before a lane in which that ends a stay, and returns it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int MoveUntilChange(int first)
    {
        Span<double> arrivals = this.arrivals;
        Span<int> origins = this.origins;
        (byte[]? startsUp, double latest, nuint lane) = (tables.StartsUp, longestStay, (uint)first);
        ref FewWalkers few = ref walkers.At(first);
        for (nuint end = (uint)busy; lane < end; lane++, few = ref Unsafe.Add(ref few, 1))
        {
            double time = few.EarliestTime;
            int walker = FewWalkers.WalkerOf(time),
                to = few.Target(walker);
            if (
                few.StandsOn(to)
                || time > latest
                || (startsUp is not null && startsUp.At(to) != startsUp.At(few.Site(walker)))
            )
            {
                break;
            }

            origins.At(lane) = few.Site(walker) = to;
            arrivals.At(lane) = time;
        }

        return (int)lane;
    }

    // Makes the jump that ends a stay. Returns whether the walker goes on, or else it has merged with another.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool EndStay(int lane)
    {
        ref FewWalkers few = ref walkers[lane];
        Genealogy genealogy = endings[lane].Genealogy;
        double time = few.EarliestTime;
        int walker = FewWalkers.WalkerOf(time),
            to = few.Target(walker),
            onUp = genealogy.OnUp;
        bool merges = few.StandsOn(to);
        if (tables.StartsUp is { } startsUp)
        {
            onUp += (merges ? 0 : startsUp[to]) - startsUp[few.Site(walker)];
        }

        genealogy.Stay(time, time, genealogy.Count - (merges ? 1 : 0), onUp);
        few.MoveOrigin(time);
        if (merges)
        {
            few.Remove(walker);
            return false;
        }

        origins[lane] = few.Site(walker) = to;
        arrivals[lane] = FewWalkers.Tagged(0, walker);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawNextJumps()
    {
        JumpTable table = tables.Jumps;
        wide.Fill(words, words.Length, busy);
        for (
            ulong doubts = table.AimInDoubt(ref origins[0], ref words[0], ref cells[0], busy);
            doubts != 0;
            doubts &= doubts - 1
        )
        {
            int lane = BitOperations.TrailingZeroCount(doubts);
            cells[lane] = table.AimExactly(origins[lane], words[lane], ref endings[lane].Random);
        }

        table.Prefetch(cells.AsSpan(0, busy));
        tables.PrefetchWaits(origins.AsSpan(0, busy));
        UniformLogs.Fill(words.AsSpan(Lanes, busy), logs);
        table.Land(cells.AsSpan(0, busy), ref words[0]);
        PlanNextJumps();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void PlanNextJumps()
    {
        Span<double> arrivals = this.arrivals,
            logs = this.logs,
            waits = tables.Waits;
        Span<int> origins = this.origins,
            cells = this.cells;
        int shift = tables.WaitShift;
        ref FewWalkers few = ref walkers.At(0);
        for (nuint lane = 0, end = (uint)busy; lane < end; lane++, few = ref Unsafe.Add(ref few, 1))
        {
            double arrival = arrivals.At(lane);
            few.Plan(
                FewWalkers.WalkerOf(arrival),
                arrival - (logs.At(lane) * waits.At(origins.At(lane) >> shift)),
                cells.At(lane)
            );
        }
    }

    /// <summary>What a lane needs only now and then.</summary>
    private sealed class Ending(Genealogy genealogy)
    {
        public RandomStream Random;

        public Genealogy Genealogy => genealogy;

        public int Row { get; set; }
    }
}
