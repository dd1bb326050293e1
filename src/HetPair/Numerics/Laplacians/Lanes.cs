using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace HetPair.Numerics.Laplacians;

/// <summary>Eight numbers in one cache line, so that eight systems share each random access to a node.</summary>
internal readonly struct EightLanes(Vector256<double> low, Vector256<double> high)
    : IAdditionOperators<EightLanes, EightLanes, EightLanes>,
        ISubtractionOperators<EightLanes, EightLanes, EightLanes>,
        IMultiplyOperators<EightLanes, EightLanes, EightLanes>,
        IMultiplyOperators<EightLanes, double, EightLanes>
{
    public const int Count = 8;

    private readonly Vector256<double> low = low;
    private readonly Vector256<double> high = high;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static EightLanes operator +(EightLanes left, EightLanes right) =>
        new(left.low + right.low, left.high + right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static EightLanes operator -(EightLanes left, EightLanes right) =>
        new(left.low - right.low, left.high - right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static EightLanes operator *(EightLanes left, EightLanes right) =>
        new(left.low * right.low, left.high * right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static EightLanes operator *(EightLanes left, double right) => new(left.low * right, left.high * right);

    /// <summary>Numbers taken eight at a time, without those that are left over.</summary>
    public static ReadOnlySpan<EightLanes> Over(ReadOnlySpan<double> numbers) =>
        MemoryMarshal.Cast<double, EightLanes>(numbers);

    /// <summary>A dot product whose digits depend neither on the vector width nor on where the arrays lie.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        ReadOnlySpan<EightLanes> leftLanes = Over(left),
            rightLanes = Over(right);
        EightLanes sums = default;
        for (int at = 0; at < leftLanes.Length; at++)
        {
            sums += leftLanes[at] * rightLanes[at];
        }

        double sum = sums.Sum();
        for (int at = leftLanes.Length * Count; at < left.Length; at++)
        {
            sum += left[at] * right[at];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum() => Vector256.Sum(low + high);
}

/// <summary>Access to the numbers in a <see cref="double"/> or in <see cref="EightLanes"/>.</summary>
internal static class Lanes
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<double> Of<T>(ref T value)
        where T : unmanaged => MemoryMarshal.Cast<T, double>(new Span<T>(ref value));
}

/// <summary>A value for each node, beginning at the start of a cache line.</summary>
internal sealed class NodeValues<T>
    where T : unmanaged
{
    private const int CacheLine = 64;
    private readonly double[] storage;
    private readonly Range used;

    public unsafe NodeValues(int count)
    {
        int length = checked(count * (sizeof(T) / sizeof(double)));
        storage = HugePages.NewArray<double>(length + (CacheLine / sizeof(double)));
        int start = (int)(-(nint)Unsafe.AsPointer(ref storage[0]) & (CacheLine - 1)) / sizeof(double);
        used = start..(start + length);
    }

    public Span<T> Span => MemoryMarshal.Cast<double, T>(storage.AsSpan(used));
}
