using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using HetPair.Numerics;
using HetPair.Numerics.Vectors;

namespace HetPair.Simulation.Dual;

/// <summary>
/// Walkers' paths through a window of time, drawn as if they never met. Paths are then independent, so their jumps can
/// be drawn in any order, and many can wait for memory together.
/// </summary>
internal sealed class WalkerPaths(SiteTables tables)
{
    // Enough jumps to keep the memory busy. Many more would push one another out of the cache.
    private const int MostAimed = 128;

    private readonly WideRandom wide = new();
    private readonly double[] logs = new double[DrawsFor(tables)];
    private readonly ulong[] words = new ulong[DrawsFor(tables) + VectorWidth.MostHalves];
    private readonly int[] origins = new int[MostAimed],
        cells = new int[MostAimed];
    private RandomStream random;

    // The jumps within the window. Those from `followed` on await their walkers' next ones.
    private Jump[] log = new Jump[2 * MostAimed];
    private int length,
        followed,
        used;

    /// <summary>Each walker's first jump after those in the log. Times count from the window's start.</summary>
    public Jump[] Next { get; } = HugePages.NewArray<Jump>(tables.Jumps.Sites.Length);

    public double Window { get; private set; }

    public ReadOnlySpan<Jump> Jumps => log.AsSpan(0, length);

    public void Seed(RandomStream stream)
    {
        (random, used) = (stream, logs.Length);
        wide.Seed(ref random);
    }

    /// <summary>Draws the first jump of a walker on each of these sites.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Place(ReadOnlySpan<int> sites)
    {
        for (int walker = 0; walker < sites.Length; )
        {
            // Arrivals at time 0, followed within a window that holds nothing.
            for ((Window, length, followed) = (0, 0, 0); length < MostAimed && walker < sites.Length; walker++)
            {
                log[length++] = new Jump(0, walker, sites[walker]);
            }

            Complete();
        }
    }

    /// <summary>
    /// Moves the origin of time and opens a window of this length. Walkers whose sites are negative have gone, and the
    /// others move up in both lists.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Open(Span<int> sites, double origin, double window)
    {
        (Window, length, followed) = (window, 0, 0);
        for (int walker = 0, kept = 0; walker < sites.Length; walker += MostAimed)
        {
            MakeRoom();
            kept = Shift(sites[..Math.Min(sites.Length, walker + MostAimed)], (uint)walker, (uint)kept, origin);
        }
    }

    /// <summary>Draws the paths to the end of their window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Complete()
    {
        while (followed < length)
        {
            MakeRoom();
            if (used == logs.Length)
            {
                wide.Fill(words, logs.Length);
                wide.FillLogs(logs);
                used = 0;
            }

            int count = Math.Min(Math.Min(length - followed, logs.Length - used), MostAimed);
            Span<int> from = origins.AsSpan(0, count),
                aims = cells.AsSpan(0, count);
            ListOrigins(from);
            tables.Jumps.Aim(from, ref words.At(used), ref aims.At(0), ref random);
            tables.Jumps.Prefetch(aims);
            tables.PrefetchWaits(from);
            tables.Jumps.Land(aims, ref words.At(used));
            Log(aims);
            followed += count;
            used += count;
        }
    }

    // Random numbers are drawn in blocks. A block's end cuts a batch short, but a long one is wasted on a tiny network.
    private static int DrawsFor(SiteTables tables) =>
        tables.Jumps.Sites.Length switch
        {
            < 64 => 64,
            < 1000 => 256,
            _ => 512,
        };

    // Writing to both places spares a branch that no processor could predict. The vector has the layout of a jump.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Set(ref Jump next, ref Jump logged, double time, int walker, int site)
    {
        Vector128<int> jump = Vector128.CreateScalarUnsafe(time).AsInt32().WithElement(2, walker).WithElement(3, site);
        Unsafe.As<Jump, Vector128<int>>(ref next) = jump;
        Unsafe.As<Jump, Vector128<int>>(ref logged) = jump;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ListOrigins(Span<int> sites)
    {
        ref Jump arrival = ref log.At(followed);
        foreach (ref int site in sites)
        {
            site = arrival.Site;
            arrival = ref Unsafe.Add(ref arrival, 1);
        }
    }

    // Gives the jumps to these sites their times, and logs those within the window.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Log(Span<int> sites)
    {
        ref Jump log = ref this.log.At(0),
            next = ref Next.At(0),
            arrival = ref this.log.At(followed);
        ref double logs = ref this.logs.At(used),
            waits = ref tables.Waits.At(0);
        (nuint logged, double window, int shift) = ((uint)length, Window, tables.WaitShift);
        for (nuint at = 0, end = (uint)sites.Length; at < end; at++, arrival = ref Unsafe.Add(ref arrival, 1))
        {
            double time =
                arrival.Time - (Unsafe.Add(ref logs, at) * Unsafe.Add(ref waits, (uint)arrival.Site >> shift));
            int walker = arrival.Walker;
            Set(ref Unsafe.Add(ref next, (uint)walker), ref Unsafe.Add(ref log, logged), time, walker, sites.At(at));
            logged += time < window ? 1u : 0;
        }

        length = (int)logged;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Shift(Span<int> sites, nuint walker, nuint kept, double origin)
    {
        Span<Jump> next = Next,
            log = this.log;
        (nuint logged, double window) = ((uint)length, Window);
        for (; walker < (uint)sites.Length; walker++)
        {
            int site = sites.At(kept) = sites.At(walker);
            uint stays = (uint)~site >> 31;
            double time = next.At(walker).Time - origin;
            Set(ref next.At(kept), ref log.At(logged), time, (int)kept, next.At(walker).Site);
            logged += (time < window ? 1u : 0) & stays;
            kept += stays;
        }

        length = (int)logged;
        return (int)kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MakeRoom()
    {
        if (length + MostAimed >= log.Length)
        {
            Grow();
        }
    }

    private void Grow()
    {
        Jump[] longer = HugePages.NewArray<Jump>(2 * log.Length);
        log.CopyTo(longer, 0);
        log = longer;
    }
}
