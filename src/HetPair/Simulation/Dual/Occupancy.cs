using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using HetPair.Numerics;

namespace HetPair.Simulation.Dual;

/// <summary>A bit for each site, set where a walker stands.</summary>
internal static class Occupancy
{
    public static ulong[] For(JumpTable table) => new ulong[(table.SiteCount + 63) / 64];

    /// <summary>Moves a walker's mark. Returns 1 if it met another walker, and otherwise 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Move(Span<ulong> marks, int from, int to)
    {
        marks.At(from >> 6) ^= 1UL << from;
        ulong before = marks.At(to >> 6);
        marks.At(to >> 6) = before | (1UL << to);
        return (int)(before >> to) & 1;
    }

    /// <summary>Asks for the mark of a site that a walker is about to reach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch(Span<ulong> marks, int site)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(Unsafe.AsPointer(ref marks.At(site >> 6)));
        }
    }
}
