using System.Runtime.InteropServices;

namespace HetPair.Numerics;

/// <summary>
/// Asks Linux to back a large array with 2 MB pages, which spares random access most of its TLB misses.
/// </summary>
internal static class HugePages
{
    private const nuint PageSize = 2 << 20;
    private const int Collapse = 25;

    /// <summary>A zeroed array that stays where it is, on huge pages if it can be.</summary>
    public static T[] NewArray<T>(int length)
        where T : unmanaged => GC.AllocateArray<T>(length, pinned: length > 100_000).OnHugePages();

    /// <summary>A hint: where the kernel declines, or on another system, only speed differs.</summary>
    public static unsafe T[] OnHugePages<T>(this T[] array)
        where T : unmanaged
    {
        fixed (T* first = array)
        {
            nuint start = ((nuint)first + PageSize - 1) & ~(PageSize - 1),
                end = (nuint)(first + array.Length) & ~(PageSize - 1);
            if (
                OperatingSystem.IsLinux()
                && end > start
                && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "madvise", out nint madvise)
            )
            {
                // The kernel collapses only ranges that have been touched.
                for (nuint page = start; page < end; page += PageSize)
                {
                    Interlocked.Add(ref *(int*)page, 0);
                }

                _ = ((delegate* unmanaged<nuint, nuint, int, int>)madvise)(start, end - start, Collapse);
            }
        }

        return array;
    }
}
