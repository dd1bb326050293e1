using System.Runtime.CompilerServices;
using HetPair.Numerics;

namespace HetPair.Simulation.Dual;

/// <summary>
/// Draws walkers' paths through a window of time as if they never met. Paths are then independent, so their jumps can
/// be drawn in any order, and many can wait for memory at once.
/// </summary>
/// <param name="table">The walk.</param>
/// <param name="waits">The mean time that a walker stays on each site.</param>
/// <param name="most">The most walkers.</param>
internal sealed class Paths(JumpTable table, double[] waits, int most)
{
    private const int Burst = 256;

    private readonly int draws = DrawsFor(most);
    private readonly WideRandom wide = new();
    private readonly ulong[] words = new ulong[DrawsFor(most)];
    private readonly double[] logs = new double[DrawsFor(most)];
    private readonly int[] cells = new int[Burst],
        origins = new int[Burst];
    private RandomStream random;

    // The jumps within the window. Those from `followed` on await their walkers' next ones.
    private Jump[] log = new Jump[2 * Burst];
    private int length,
        followed,
        aimed,
        used;

    /// <summary>Each walker's first jump after those in the log. Times count from the window's start.</summary>
    public Jump[] Next { get; } = new Jump[most];

    public double Window { get; private set; }

    public bool IsComplete => followed == length;

    public ReadOnlySpan<Jump> Jumps => log.AsSpan(0, length);

    public void Seed(RandomStream stream)
    {
        (random, used) = (stream, draws);
        wide.Seed(ref random);
    }

    /// <summary>Draws the first jump of a walker on each of these sites.</summary>
    public void Place(ReadOnlySpan<int> sites)
    {
        for (int walker = 0; walker < sites.Length;)
        {
            // Arrivals at time 0, followed within a window that holds nothing.
            for ((Window, length, followed) = (0, 0, 0); length < Burst && walker < sites.Length; walker++)
            {
                log[length++] = new Jump(0, walker, sites[walker]);
            }

            while (!IsComplete)
            {
                Aim();
                Land();
            }
        }
    }

    /// <summary>Opens a window of this length for the first walkers, after moving the origin of time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Open(int walkers, double origin, double window)
    {
        (Window, length, followed) = (window, 0, 0);
        for (int walker = 0; walker < walkers;)
        {
            int end = Math.Min(walkers, walker + Burst),
                logged = length;
            Span<Jump> next = Next,
                log = Room();
            for (; walker < end; walker++)
            {
                double time = next.At(walker).Time - origin;
                Set(ref next.At(walker), ref log.At(logged), time, walker, next.At(walker).Site);
                logged += time < window ? 1 : 0;
            }

            length = logged;
        }
    }

    /// <summary>Aims the jumps that follow some of those in the log.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Aim()
    {
        if (used == draws)
        {
            wide.Fill(this.words, draws);
            wide.FillLogs(logs.AsSpan(0, draws));
            used = 0;
        }

        aimed = Math.Min(Math.Min(length - followed, draws - used), Burst);
        if (AimInDoubt() < 0)
        {
            for (int at = 0; at < aimed; at++)
            {
                cells[at] = table.AimExactly(origins[at], (uint)words[used + at], ref random);
            }
        }

        table.Prefetch(cells.AsSpan(0, aimed));
        Unchecked.Prefetch(ref waits[0], origins.AsSpan(0, aimed));
    }

    /// <summary>Completes the jumps just aimed, and logs those that fall within the window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Land()
    {
        FindSites();
        Span<Jump> log = Room(),
            next = Next;
        Span<double> logs = this.logs.AsSpan(used),
            means = waits;
        Span<int> sites = cells;
        (int logged, double window, nuint at) = (length, Window, 0);
        foreach (ref Jump arrival in log.Slice(followed, aimed))
        {
            double time = arrival.Time - (logs.At(at) * means.At(arrival.Site));
            Set(ref next.At(arrival.Walker), ref log.At(logged), time, arrival.Walker, sites.At(at++));
            logged += time < window ? 1 : 0;
        }

        (length, followed, used) = (logged, followed + aimed, used + aimed);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private long AimInDoubt()
    {
        var jumps = new JumpTable.Jumps(table);
        Span<ulong> words = this.words.AsSpan(used);
        Span<int> cells = this.cells,
            origins = this.origins;
        (long doubt, bool isPlain, nuint at) = (0, table.IsPlain, 0);
        foreach (ref Jump arrival in log.AsSpan(followed, aimed))
        {
            int site = origins.At(at) = arrival.Site;
            int cell = isPlain
                ? jumps.AimPlain(site, (uint)words.At(at), ref doubt)
                : jumps.AimWeighted(site, ref words.At(at));
            cells.At(at++) = cell;
        }

        return doubt;
    }

    // Replaces each cell by the site that it gives.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FindSites()
    {
        var jumps = new JumpTable.Jumps(table);
        Span<ulong> words = this.words.AsSpan(used);
        (bool isPlain, nuint at) = (table.IsPlain, 0);
        foreach (ref int cell in cells.AsSpan(0, aimed))
        {
            cell = isPlain ? jumps.LandPlain(cell) : jumps.LandWeighted(cell, words.At(at++));
        }
    }

    // Random numbers are drawn in blocks. A block's end cuts a burst short, but a long one is wasted on a tiny network.
    private static int DrawsFor(int walkers) =>
        walkers < 64 ? 64
        : walkers < 1000 ? Burst
        : 4 * Burst;

    // Writing to both places spares a branch that no processor could predict.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Set(ref Jump next, ref Jump logged, double time, int walker, int site)
    {
        next = new Jump(time, walker, site);
        logged = new Jump(time, walker, site);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Jump[] Room()
    {
        if (length + Burst >= log.Length)
        {
            Array.Resize(ref log, log.Length * 2);
        }

        return log;
    }
}
