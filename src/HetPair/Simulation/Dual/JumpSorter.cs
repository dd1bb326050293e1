using System.Runtime.CompilerServices;
using HetPair.Numerics;

namespace HetPair.Simulation.Dual;

/// <summary>
/// Sorts jumps that are spread about evenly over a window, in linear time. Equal times keep their order.
/// </summary>
internal sealed class JumpSorter
{
    private const int BucketsPerJump = 2;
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
            sorted = new Jump[(jumps.Length * 3 / 2) + 1];
            buckets = new int[BucketsPerJump * sorted.Length];
        }

        // The last bucket is for a time that rounds up. The first place holds a time 0, which stops each insertion.
        Span<int> places = buckets.AsSpan(0, (BucketsPerJump * jumps.Length) + 1);
        Span<Jump> order = sorted.AsSpan(0, jumps.Length + 1);
        double scale = (places.Length - 1) / window;
        places.Clear();
        foreach (ref readonly Jump jump in jumps)
        {
            places.At(double.ConvertToIntegerNative<int>(jump.Time * scale))++;
        }

        int sum = 1;
        foreach (ref int place in places)
        {
            (place, sum) = (sum, sum + place);
        }

        foreach (ref readonly Jump jump in jumps)
        {
            order.At(places.At(double.ConvertToIntegerNative<int>(jump.Time * scale))++) = jump;
        }

        for (int at = 2; at < order.Length; at++)
        {
            if (order.At(at).Time < order.At(at - 1).Time)
            {
                Jump early = order.At(at);
                int to = at;
                do
                {
                    order.At(to) = order.At(to - 1);
                } while (early.Time < order.At(--to - 1).Time);
                order.At(to) = early;
            }
        }

        return order[1..];
    }
}
