using System.Runtime.CompilerServices;
using HetPair.Numerics;
using HetPair.Simulation.Runs;

namespace HetPair.Simulation.Dual;

/// <summary>
/// The start of a run in which every walker jumps at rate 1. During a stay, tries go to a fixed number of slots, of
/// which merging empties a few. Which slot comes next then does not depend on the state, so tries are aimed well
/// before they are made, and the stay's length is one gamma draw.
/// </summary>
internal sealed class UniformRateWalkers(JumpTable table)
{
    private const int FewestTries = 32,
        MostTries = 2048,
        PrefetchBatch = 64,
        WalkersInCache = 20_000,
        FewestToAimAhead = 64;
    private readonly WideRandom wide = new();
    private readonly int[] walkers = HugePages.NewArray<int>(table.Sites.Length);
    private readonly ulong[] marks = Occupancy.For(table),
        words = new ulong[MostTries];

    // For each try: its slot, the site that stood there when it was aimed, and the cell aimed at, or later its site.
    private readonly int[] slots = new int[MostTries + PrefetchBatch],
        origins = new int[MostTries];
    private readonly int[] cells = new int[MostTries];
    private int count;

    /// <summary>Starts a walker on every node. Returns their sites once <paramref name="left"/> are left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Thin(
        int left,
        Genealogy genealogy,
        ref RandomStream random,
        CancellationToken cancellation
    )
    {
        Array.Fill(marks, ulong.MaxValue);
        table.Sites.CopyTo(walkers, 0);
        count = walkers.Length;
        if (count > left)
        {
            wide.Seed(ref random);
        }

        for (int tries = FewestTries; count > left; )
        {
            double rate = count;
            int stop = Math.Max(Math.Max(left, genealogy.NextWeightedCount), count - (count / 8) - 1);
            tries =
                count < FewestToAimAhead
                    ? JumpUntilMeeting(ref random)
                    : Try(Math.Clamp(2 * tries, FewestTries, MostTries), stop, ref random);
            WorkMeter.Spend(tries * Coalescence.NanosecondsPerUniformJump, cancellation);
            genealogy.Stay(tries / rate, random.NextGamma(tries) / rate, count);
        }

        return walkers.AsSpan(0, count);
    }

    // Among few walkers, most tries would find that theirs has moved since they were aimed. Returns the jumps made.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int JumpUntilMeeting(ref RandomStream random)
    {
        (JumpTable jumps, RandomStream stream, int left) = (table, random, count);
        PackedInts.Reader rows = jumps.PlainRows;
        Span<int> walkers = this.walkers;
        Span<ulong> marks = this.marks;
        int made = 0;
        while (made < MostTries)
        {
            made++;
            ref int site = ref walkers.At(stream.NextBelow(left));
            int from = site;
            site = rows[jumps.Aim(from, ref stream)];
            if (Occupancy.Move(marks, from, site) == 1)
            {
                site = walkers[--count];
                break;
            }
        }

        random = stream;
        return made;
    }

    // Makes tries until they run out or `stop` walkers are left. Tries not made are independent of the past.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Try(int tries, int stop, ref RandomStream random)
    {
        wide.Fill(words, tries);
        random.FillBelow(words.AsSpan(0, tries), count, slots);
        int made = 0;
        for (int aimed = 0; made < tries && count > stop; )
        {
            int end = Math.Min(tries, made + PrefetchBatch),
                ahead = Math.Min(tries, end + PrefetchBatch);
            if (count > WalkersInCache)
            {
                Unchecked.Prefetch(ref walkers[0], slots.AsSpan(ahead, PrefetchBatch));
            }

            Aim(aimed, ahead, ref random);
            aimed = ahead;
            FindSites(made, end);
            while ((made = Land((uint)made, (uint)end, stop)) < end && count > stop)
            {
                origins[made] = walkers[slots[made]];
                cells[made] = table.AimExactly(origins[made], words[made], ref random);
                FindSites(made, made + 1);
            }
        }

        return made;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Aim(int first, int end, ref RandomStream random)
    {
        Span<int> walkers = this.walkers,
            slots = this.slots,
            origins = this.origins;
        for (nuint at = (uint)first; at < (uint)end; at++)
        {
            origins.At(at) = walkers.At(slots.At(at));
        }

        table.Aim(origins[first..end], ref words.At(first), ref cells.At(first), ref random);
        table.Prefetch(cells.AsSpan(first..end));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FindSites(int first, int end)
    {
        PackedInts.Reader rows = table.PlainRows;
        Span<ulong> marks = this.marks;
        foreach (ref int cell in cells.AsSpan(first..end))
        {
            Occupancy.Prefetch(marks, cell = rows[cell]);
        }
    }

    // Stops early before a try whose walker has changed since it was aimed.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Land(nuint at, nuint end, int stop)
    {
        Span<int> walkers = this.walkers,
            slots = this.slots,
            origins = this.origins,
            cells = this.cells;
        Span<ulong> marks = this.marks;
        int left = count;
        for (; at < end && left > stop; at++)
        {
            int slot = slots.At(at),
                from = origins.At(at);
            if (slot >= left)
            {
                continue;
            }

            if (walkers.At(slot) != from)
            {
                break;
            }

            int to = cells.At(at),
                met = Occupancy.Move(marks, from, to);

            // The last walker takes the slot of one that has merged.
            walkers.At(slot) = to ^ ((to ^ walkers.At(left - 1)) & -met);
            left -= met;
        }

        count = left;
        return (int)at;
    }
}
