using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using HetPair.Numerics;

namespace HetPair.Simulation.Forward;

/// <summary>
/// A bit for each node, for long stretches of updates on a large network. Where prefetched rows pass through the outer
/// caches, they push a byte for each node out of those, while the bits stay.
/// </summary>
internal sealed class PackedSpins(int nodeCount)
{
    /// <summary>How far beyond the updates that it makes <see cref="Apply"/> reads their arcs.</summary>
    public const int PrefetchDistance = 32;

    private const int FewestNodes = 200_000,
        PerVector = 16;
    private readonly uint[] bits = new uint[(nodeCount / 32) + 1];

    /// <summary>Whether bits are faster than bytes here. The results are the same.</summary>
    public static bool Pay(int nodeCount) =>
        nodeCount >= FewestNodes && Bmi2.IsSupported && !Unchecked.PrefetchesForOneUse;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pack(ReadOnlySpan<byte> spins)
    {
        Span<ushort> groups = MemoryMarshal.Cast<uint, ushort>(bits.AsSpan());
        ReadOnlySpan<Vector128<byte>> vectors = MemoryMarshal.Cast<byte, Vector128<byte>>(spins);
        for (int at = 0; at < vectors.Length; at++)
        {
            groups[at] = (ushort)(-vectors[at]).ExtractMostSignificantBits();
        }

        groups[vectors.Length] = 0;
        for (int node = vectors.Length * PerVector; node < spins.Length; node++)
        {
            groups[vectors.Length] |= (ushort)(spins[node] << (node % PerVector));
        }
    }

    /// <summary>Writes a byte for each node, and returns the number that are up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Unpack(Span<byte> spins)
    {
        ReadOnlySpan<ushort> groups = MemoryMarshal.Cast<uint, ushort>(bits.AsSpan());
        Span<Vector128<byte>> vectors = MemoryMarshal.Cast<byte, Vector128<byte>>(spins);
        Vector128<byte> byteOfLane = Vector128.Create(0, 0x0101010101010101UL).AsByte(),
            bitOfLane = Vector128.Create(0x8040201008040201UL).AsByte();
        int up = BitOperations.PopCount(groups[vectors.Length]);
        for (int at = 0; at < vectors.Length; at++)
        {
            Vector128<byte> spread = Vector128.ShuffleNative(
                Vector128.CreateScalarUnsafe(groups[at]).AsByte(),
                byteOfLane
            );
            vectors[at] = Vector128.Min(spread & bitOfLane, Vector128<byte>.One);
            up += BitOperations.PopCount(groups[at]);
        }

        for (int node = vectors.Length * PerVector; node < spins.Length; node++)
        {
            spins[node] = (byte)((groups[vectors.Length] >> (node % PerVector)) & 1);
        }

        return up;
    }

    /// <summary>
    /// Makes updates whose arcs have not been prefetched. It asks for those as it goes, so that both overlap.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public unsafe void Apply(PairSource pairs, Span<int> nodes, Span<int> arcs, nuint count)
    {
        Span<uint> spins = bits;
        Span<int> ends = pairs.Ends;
        bool nodeCopies = pairs.NodeCopies;
        Unchecked.Prefetch(ref ends[0], arcs[..PrefetchDistance]);
        for (nuint at = 0; at < count; at++)
        {
            if (Sse.IsSupported)
            {
                Sse.Prefetch0(Unsafe.AsPointer(ref ends.At(arcs.At(at + PrefetchDistance))));
            }

            (int copier, int copied) = (nodes.At(at), ends.At(arcs.At(at)));
            if (!nodeCopies)
            {
                (copier, copied) = (copied, copier);
            }

            uint word = spins.At(copier >> 5);
            spins.At(copier >> 5) = word ^ ((((word >> copier) ^ (spins.At(copied >> 5) >> copied)) & 1) << copier);
        }
    }
}
