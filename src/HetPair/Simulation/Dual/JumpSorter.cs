using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using HetPair.Numerics;

namespace HetPair.Simulation.Dual;

/// <summary>
/// Sorts jumps that are spread about evenly over a window, in linear time. Equal times keep their order.
/// </summary>
internal sealed class JumpSorter
{
    private Jump[] sorted = [];
    private int[] buckets = [];

    /// <summary>
    /// The jumps, whose times are below <paramref name="window"/>, in order. Valid until the next call.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<Jump> Sort(ReadOnlySpan<Jump> jumps, double window)
    {
        if (sorted.Length <= jumps.Length)
        {
            sorted = HugePages.NewArray<Jump>((jumps.Length * 3 / 2) + 1);
            buckets = HugePages.NewArray<int>(4 * sorted.Length);
        }

        // More buckets leave less to insert, while they fit the cache. The last is for a time that rounds up.
        Span<int> places = buckets.AsSpan(0, 4 * (1 + (jumps.Length < 8192 ? jumps.Length : jumps.Length / 2)));
        double scale = (places.Length - 1) / window;
        places.Clear();
        Count(jumps, scale, places);

        // The first place holds a time 0, which stops each insertion.
        Span<Jump> order = sorted.AsSpan(0, jumps.Length + 1);
        Scatter(jumps, scale, places, order);
        Insert(order);
        return order[1..];
    }

    // Finds each bucket's first place, from 1.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Count(ReadOnlySpan<Jump> jumps, double scale, Span<int> places)
    {
        foreach (ref readonly Jump jump in jumps)
        {
            places.At(double.ConvertToIntegerNative<int>(jump.Time * scale))++;
        }

        Vector128<int> before = Vector128<int>.One;
        foreach (ref Vector128<int> four in MemoryMarshal.Cast<int, Vector128<int>>(places))
        {
            // An index of 4 gives 0.
            Vector128<int> sums = four + Vector128.Shuffle(four, Vector128.Create(4, 0, 1, 2));
            sums += Vector128.Shuffle(sums, Vector128.Create(4, 4, 0, 1));
            four = before + (sums - four);
            before += Vector128.Shuffle(sums, Vector128.Create(3));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Scatter(ReadOnlySpan<Jump> jumps, double scale, Span<int> places, Span<Jump> order)
    {
        foreach (ref readonly Jump jump in jumps)
        {
            order.At(places.At(double.ConvertToIntegerNative<int>(jump.Time * scale))++) = jump;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Insert(Span<Jump> order)
    {
        double latest = 0;
        foreach (ref Jump jump in order)
        {
            if (jump.Time >= latest)
            {
                latest = jump.Time;
                continue;
            }

            Jump early = jump;
            ref Jump place = ref jump;
            do
            {
                place = Unsafe.Subtract(ref place, 1);
                place = ref Unsafe.Subtract(ref place, 1);
            } while (early.Time < Unsafe.Subtract(ref place, 1).Time);
            place = early;
        }
    }
}
