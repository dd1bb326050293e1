using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace HetPair.Numerics;

/// <summary>Array access for hot loops whose indices are in range by construction.</summary>
internal static class Unchecked
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(this T[] array, int index)
        where T : unmanaged => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), (uint)index);

    /// <summary>Asks for an element ahead of its use. It is a hint, so an array that moves meanwhile does no harm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch<T>(this T[] array, int index)
        where T : unmanaged => Prefetch(Unsafe.AsPointer(ref array.At(index)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch(void* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }
}
