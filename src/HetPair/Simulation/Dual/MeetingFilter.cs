using System.Runtime.CompilerServices;
using HetPair.Numerics;

namespace HetPair.Simulation.Dual;

/// <summary>
/// Walkers can meet only on a site that two of them visit in one window. Where they are few, such sites are rare, and
/// only the jumps to and from them need to be sorted and replayed. Other jumps leave a walker where no other comes.
/// </summary>
internal sealed class MeetingFilter
{
    public const int MostWalkers = 1024;
    private const int HashBits = 15;

    // The union of the signs of the walkers that visit the sites of each hash. No sign holds another.
    private readonly uint[] visitors = new uint[1 << HashBits];
    private readonly int[] lastSites = new int[MostWalkers];
    private readonly byte[] onShared = new byte[MostWalkers];
    private Jump[] kept = [];

    /// <summary>Where each walker's path ends in the window last sifted.</summary>
    public ReadOnlySpan<int> LastSites => lastSites;

    /// <summary>The jumps that may touch a shared site. Valid until the next call.</summary>
    /// <param name="sites">Where the walkers begin.</param>
    /// <param name="jumps">Their jumps, in order for each walker.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Jump> Sift(ReadOnlySpan<int> sites, ReadOnlySpan<Jump> jumps)
    {
        if (kept.Length <= jumps.Length)
        {
            kept = new Jump[(jumps.Length * 3 / 2) + 1];
        }

        Array.Clear(visitors);
        for (int walker = 0; walker < sites.Length; walker++)
        {
            visitors.At(CellOf(sites[walker])) |= Sign(walker);
        }

        Visit(jumps);
        for (int walker = 0; walker < sites.Length; walker++)
        {
            lastSites[walker] = sites[walker];
            onShared[walker] = visitors.At(CellOf(sites[walker])) != Sign(walker) ? (byte)1 : (byte)0;
        }

        return kept.AsSpan(0, Keep(jumps));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CellOf(int site) => (int)(JumpTable.Hash(site) >> (32 - HashBits));

    // The walker's number in the upper half, and its complement in the lower.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Sign(int walker) => ((uint)walker + 1) * 0xFFFF;

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Visit(ReadOnlySpan<Jump> jumps)
    {
        Span<uint> visitors = this.visitors;
        foreach (ref readonly Jump jump in jumps)
        {
            visitors.At(CellOf(jump.Site)) |= Sign(jump.Walker);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Keep(ReadOnlySpan<Jump> jumps)
    {
        Span<uint> visitors = this.visitors;
        Span<int> lastSites = this.lastSites;
        Span<byte> onShared = this.onShared;
        Span<Jump> kept = this.kept;
        nuint count = 0;
        foreach (ref readonly Jump jump in jumps)
        {
            nuint walker = (uint)jump.Walker;
            int site = lastSites.At(walker) = jump.Site;
            uint isShared = visitors.At(CellOf(site)) != Sign((int)walker) ? 1u : 0;
            kept.At(count) = jump;
            count += isShared | onShared.At(walker);
            onShared.At(walker) = (byte)isShared;
        }

        return (int)count;
    }
}
