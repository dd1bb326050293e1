using System.Numerics;
using System.Runtime.CompilerServices;
using HetPair.Numerics;

namespace HetPair.Simulation.Dual;

/// <summary>
/// A run in which every walker jumps at rate 1, once there are too few to aim ahead. It is made half a jump
/// at a time, so that a thread can serve other runs while this one waits for memory.
/// </summary>
/// <param name="most">The walkers that it takes over.</param>
/// <param name="last">The walkers left when it is over.</param>
internal sealed class UniformRateLane(int most, int last)
{
    /// <summary>The jumps that one <see cref="Draw"/> provides for.</summary>
    public const int Draws = 64;

    private const int CellsPerWalker = 16;
    private readonly WideRandom wide = new();
    private readonly int[] sites = new int[most];

    // The walkers on the sites that hash to each cell. It stays in cache, and spares most searches for a meeting.
    private readonly ushort[] cells = new ushort[CellsFor(most)];
    private int hashShift,
        count,
        walker,
        from;
    private long stayBegan;
    private Beginning run = null!;
    private Words words;

    public bool IsOver => count == last;

    public void TakeOver(Beginning beginning, ReadOnlySpan<int> walkers)
    {
        (run, count, hashShift, stayBegan) = (beginning, walkers.Length, 0, 0);
        wide.Seed(ref run.Random);
        walkers.CopyTo(sites);
        FitCells();
    }

    public void Draw() => wide.Fill(words, Draws);

    /// <summary>The first half of a jump: picks the walker, and returns its site and the word to aim by.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Pick(nuint draw, out ulong word, ref long doubt)
    {
        ulong bits = word = Unsafe.Add(ref words[0], draw);
        return from = sites.At(walker = Variates.BelowInDoubt((uint)bits, count, ref doubt));
    }

    /// <summary>The same, where there was doubt. Returns the cell aimed at.</summary>
    public int AimExactly(JumpTable table, int draw)
    {
        from = sites[walker = run.Random.Below((uint)words[draw], count)];
        return table.AimExactly(from, words[draw], ref run.Random);
    }

    /// <summary>
    /// The second half of the lane's jump with this number, from 1. Returns whether the lane is done.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Land(int to, long number)
    {
        ref ushort first = ref cells.At(0);
        int shift = hashShift;
        Unsafe.Add(ref first, JumpTable.Hash(from) >> shift)--;
        if (Unsafe.Add(ref first, JumpTable.Hash(to) >> shift)++ != 0)
        {
            return LandAmongOthers(to, number);
        }

        sites.At(walker) = to;
        return false;
    }

    private static int CellsFor(int walkers) =>
        (int)BitOperations.RoundUpToPowerOf2((uint)(Math.Max(walkers, 32) * CellsPerWalker));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref ushort CellOf(int site) => ref cells.At((int)(JumpTable.Hash(site) >> hashShift));

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private bool LandAmongOthers(int to, long number)
    {
        if (!sites.AsSpan(0, count).Contains(to))
        {
            sites[walker] = to;
            return false;
        }

        (long jumps, double rate) = (number - stayBegan, count);
        CellOf(to)--;
        sites[walker] = sites[--count];
        FitCells();
        run.Genealogy.Stay(jumps / rate, run.Random.NextGamma(jumps) / rate, count);
        stayBegan = number;
        if (IsOver)
        {
            sites.AsSpan(0, count).CopyTo(run.Sites);
        }

        return IsOver;
    }

    // Uses fewer cells as walkers merge.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FitCells()
    {
        int size = CellsFor(count),
            shift = 32 - BitOperations.Log2((uint)size);
        if (shift == hashShift)
        {
            return;
        }

        hashShift = shift;
        Array.Clear(cells, 0, size);
        foreach (int site in sites.AsSpan(0, count))
        {
            CellOf(site)++;
        }
    }

    [InlineArray(Draws)]
    private struct Words
    {
        private ulong first;
    }
}
