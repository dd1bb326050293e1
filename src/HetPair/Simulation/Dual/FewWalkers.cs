using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace HetPair.Simulation.Dual;

/// <summary>
/// Up to eight walkers, each with its site and the time and target of its next jump. The lowest three bits of a time
/// hold the walker's number, so that the earliest time also tells whose it is.
/// </summary>
internal struct FewWalkers
{
    public const int Most = 8;
    private const long NumberBits = Most - 1;
    private const int Nowhere = -1;
    private const double Never = double.MaxValue;
    private Eight<double> times;
    private Eight<int> sites,
        targets;

    public double EarliestTime
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Vector128<double> two = Vector128.MinNative(
                Vector128.MinNative(Vector128.LoadUnsafe(ref times[0]), Vector128.LoadUnsafe(ref times[2])),
                Vector128.MinNative(Vector128.LoadUnsafe(ref times[4]), Vector128.LoadUnsafe(ref times[6]))
            );
            return Vector128.MinNative(two, Vector128.Shuffle(two, Vector128.Create(1L, 0))).ToScalar();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int WalkerOf(double time) => (int)(BitConverter.DoubleToInt64Bits(time) & NumberBits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Tagged(double time, int walker) =>
        BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(time) & ~NumberBits) | (uint)walker);

    [UnscopedRef]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref int Site(int walker) => ref Unsafe.Add(ref sites[0], (uint)walker);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Target(int walker) => Unsafe.Add(ref targets[0], (uint)walker);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool StandsOn(int site)
    {
        var wanted = Vector128.Create(site);
        return (
                Vector128.Equals(Vector128.LoadUnsafe(ref sites[0]), wanted)
                | Vector128.Equals(Vector128.LoadUnsafe(ref sites[4]), wanted)
            ) != Vector128<int>.Zero;
    }

    /// <summary>Sets a walker's next jump.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Plan(int walker, double time, int target)
    {
        Unsafe.Add(ref times[0], (uint)walker) = Tagged(time, walker);
        Unsafe.Add(ref targets[0], (uint)walker) = target;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int walker) => (sites[walker], times[walker]) = (Nowhere, Never);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear()
    {
        ((Span<int>)sites).Fill(Nowhere);
        ((Span<double>)times).Fill(Never);
    }

    /// <summary>Counts times from <paramref name="origin"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveOrigin(double origin)
    {
        Vector128<double> numberBits = Vector128.Create(NumberBits).AsDouble();
        for (nuint at = 0; at < Most; at += 2)
        {
            Vector128<double> two = Vector128.LoadUnsafe(ref times[0], at);
            Vector128.ConditionalSelect(numberBits, two, two - Vector128.Create(origin)).StoreUnsafe(ref times[0], at);
        }
    }

    [InlineArray(Most)]
    private struct Eight<T>
    {
        private T first;
    }
}
