using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace HetPair.Numerics;

/// <summary>Array access for hot loops whose indices are in range by construction.</summary>
internal static class Unchecked
{
    // The "Auth" of AuthenticAMD.
    private const int AmdVendor = 0x68747541;

    /// <summary>
    /// Whether a prefetch from a large table should say that the line will not be used again. On AMD that spares the
    /// small tables. On Intel such a line skips the outer caches, and is fetched from memory every time.
    /// </summary>
    public static bool PrefetchesForOneUse { get; } = X86Base.IsSupported && X86Base.CpuId(0, 0).Ebx == AmdVendor;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(this T[] array, int index)
        where T : unmanaged => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), (uint)index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(this Span<T> span, int index)
        where T : unmanaged => ref Unsafe.Add(ref MemoryMarshal.GetReference(span), (uint)index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(this Span<T> span, nuint index)
        where T : unmanaged => ref Unsafe.Add(ref MemoryMarshal.GetReference(span), index);

    /// <summary>
    /// Asks for elements ahead of their use. A prefetch waits for its page's address, and a processor overlaps only the
    /// waits that lie within a few hundred instructions, so this is faster as a loop of its own than within another.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static unsafe void Prefetch<T>(ref T first, ReadOnlySpan<int> indices)
        where T : unmanaged
    {
        // It is a hint, so an array that moves meanwhile does no harm.
        var values = (T*)Unsafe.AsPointer(ref first);
        if (Sse.IsSupported)
        {
            bool once = PrefetchesForOneUse;
            foreach (int index in indices)
            {
                Prefetch(values + (uint)index, once);
            }
        }
    }

    /// <summary>Asks for one line, given <see cref="PrefetchesForOneUse"/>. It needs SSE.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch(void* address, bool once)
    {
        if (once)
        {
            Sse.PrefetchNonTemporal(address);
        }
        else
        {
            Sse.Prefetch0(address);
        }
    }
}
