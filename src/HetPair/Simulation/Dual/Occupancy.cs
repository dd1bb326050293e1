using System.Runtime.CompilerServices;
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
}
