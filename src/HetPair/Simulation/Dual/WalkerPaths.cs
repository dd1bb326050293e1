using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using HetPair.Numerics;

namespace HetPair.Simulation.Dual;

/// <summary>
/// Walkers' paths through a window of time, drawn as if they never met. Paths are then independent, so their jumps can
/// be drawn in any order, and many can wait for memory in one <see cref="PrefetchBatch"/>.
/// </summary>
/// <param name="most">The most walkers.</param>
internal sealed class WalkerPaths(int most)
{
    /// <summary>The most jumps that one call aims.</summary>
    public const int MostAimed = 256;

    private readonly WideRandom wide = new();
    private readonly ulong[] words = new ulong[DrawsFor(most)];
    private readonly double[] logs = new double[DrawsFor(most)];
    private RandomStream random;

    // The jumps within the window. Those from `followed` on await their walkers' next ones.
    private Jump[] log = new Jump[2 * MostAimed];
    private int length,
        followed,
        aimed,
        used;

    /// <summary>Each walker's first jump after those in the log. Times count from the window's start.</summary>
    public Jump[] Next { get; } = HugePages.NewArray<Jump>(most);

    public double Window { get; private set; }

    public bool IsComplete => followed == length;

    public ReadOnlySpan<Jump> Jumps => log.AsSpan(0, length);

    public void Seed(RandomStream stream)
    {
        (random, used) = (stream, words.Length);
        wide.Seed(ref random);
    }

    /// <summary>Draws the first jump of a walker on each of these sites.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Place(ReadOnlySpan<int> sites, PrefetchBatch batch)
    {
        for (int walker = 0; walker < sites.Length; )
        {
            // Arrivals at time 0, followed within a window that holds nothing.
            for ((Window, length, followed) = (0, 0, 0); length < MostAimed && walker < sites.Length; walker++)
            {
                log[length++] = new Jump(0, walker, sites[walker]);
            }

            batch.Complete(this);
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

    /// <summary>Aims the jumps that follow some in the log. Lists their origins and cells, and counts them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public int Aim(in JumpTable.Jumps jumps, ref int origins, ref int cells)
    {
        ref Jump arrivals = ref log.At(followed);
        ref ulong words = ref this.words.At(used);
        nuint count = (uint)(aimed = Math.Min(Math.Min(length - followed, this.words.Length - used), MostAimed));
        long doubt = 0;
        if (jumps.IsPlain)
        {
            for (nuint at = 0; at < count; at++)
            {
                int site = Unsafe.Add(ref origins, at) = Unsafe.Add(ref arrivals, at).Site;
                Unsafe.Add(ref cells, at) = jumps.AimPlain(site, (uint)Unsafe.Add(ref words, at), ref doubt);
            }
        }
        else
        {
            for (nuint at = 0; at < count; at++)
            {
                int site = Unsafe.Add(ref origins, at) = Unsafe.Add(ref arrivals, at).Site;
                Unsafe.Add(ref cells, at) = jumps.AimWeighted(site, ref Unsafe.Add(ref words, at));
            }
        }

        return doubt < 0 ? AimExactly(jumps.Table, ref cells) : (int)count;
    }

    /// <summary>Makes sure of random numbers and room in the log for the next <see cref="Aim"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prepare()
    {
        MakeRoom();
        if (used == words.Length)
        {
            wide.Fill(words, words.Length);
            wide.FillLogs(logs);
            used = 0;
        }
    }

    /// <summary>Completes the jumps just aimed, logs those within the window, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public int Land(in JumpTable.Jumps jumps, ref double waits, ref int cells)
    {
        nuint count = (uint)aimed;
        if (jumps.IsPlain)
        {
            for (nuint at = 0; at < count; at++)
            {
                Unsafe.Add(ref cells, at) = jumps.LandPlain(Unsafe.Add(ref cells, at));
            }
        }
        else
        {
            jumps.LandWeighted(ref cells, ref words.At(used), count);
        }

        ref Jump log = ref this.log.At(0),
            next = ref Next.At(0),
            arrival = ref this.log.At(followed);
        ref double logs = ref this.logs.At(used);
        (nuint logged, double window) = ((uint)length, Window);
        for (nuint at = 0; at < count; at++, arrival = ref Unsafe.Add(ref arrival, 1))
        {
            double time = arrival.Time - (Unsafe.Add(ref logs, at) * Unsafe.Add(ref waits, (uint)arrival.Site));
            int walker = arrival.Walker;
            int site = Unsafe.Add(ref cells, at);
            Set(ref Unsafe.Add(ref next, (uint)walker), ref Unsafe.Add(ref log, logged), time, walker, site);
            logged += time < window ? 1u : 0;
        }

        length = (int)logged;
        followed += (int)count;
        used += (int)count;
        return (int)count;
    }

    // Random numbers are drawn in blocks. A block's end cuts a batch short, but a long one is wasted on a tiny network.
    private static int DrawsFor(int walkers) =>
        walkers < 64 ? 64
        : walkers < 1000 ? MostAimed
        : 4 * MostAimed;

    // Writing to both places spares a branch that no processor could predict. The vector has the layout of a jump.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Set(ref Jump next, ref Jump logged, double time, int walker, int site)
    {
        Vector128<int> jump = Vector128.CreateScalarUnsafe(time).AsInt32().WithElement(2, walker).WithElement(3, site);
        Unsafe.As<Jump, Vector128<int>>(ref next) = jump;
        Unsafe.As<Jump, Vector128<int>>(ref logged) = jump;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int AimExactly(JumpTable table, ref int cells)
    {
        for (int at = 0; at < aimed; at++)
        {
            Unsafe.Add(ref cells, at) = table.AimExactly(log[followed + at].Site, (uint)words[used + at], ref random);
        }

        return aimed;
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
