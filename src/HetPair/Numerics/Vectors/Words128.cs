using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace HetPair.Numerics.Vectors;

/// <summary>Two words, for SSE, Arm and any other processor.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Words128(Vector128<ulong> words) : IWords<Words128>
{
    private readonly Vector128<ulong> words = words;

    public static nuint Count => 2;

    public Vector128<ulong> Vector => words;

    private Vector128<uint> Halves => words.AsUInt32();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words128 operator +(Words128 a, Words128 b) => new(a.words + b.words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words128 operator ^(Words128 a, Words128 b) => new(a.words ^ b.words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words128 operator <<(Words128 a, int bits) => new(a.words << bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words128 operator >>>(Words128 a, int bits) => new(a.words >>> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words128 RotateLeft(Words128 a, int bits) => new((a.words << bits) | (a.words >>> (64 - bits)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words128 MultiplyWide(Words128 a, Words128 b)
    {
        if (Sse2.IsSupported)
        {
            return new(Sse2.Multiply(a.Halves, b.Halves));
        }

        if (AdvSimd.IsSupported)
        {
            return new(
                AdvSimd.MultiplyWideningLower(
                    AdvSimd.ExtractNarrowingLower(a.words),
                    AdvSimd.ExtractNarrowingLower(b.words)
                )
            );
        }

        Vector128<ulong> lowHalf = Vector128.Create((ulong)uint.MaxValue);
        return new((a.words & lowHalf) * (b.words & lowHalf));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words128 LowHalves(Words128 first, Words128 second) =>
        new(
            Sse.IsSupported
                ? Sse.Shuffle(first.words.AsSingle(), second.words.AsSingle(), 0b10_00_10_00).AsUInt64()
                : Vector128.Narrow(first.words, second.words).AsUInt64()
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words128 HighHalves(Words128 first, Words128 second) =>
        Sse.IsSupported
            ? new(Sse.Shuffle(first.words.AsSingle(), second.words.AsSingle(), 0b11_01_11_01).AsUInt64())
            : LowHalves(first >>> 32, second >>> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words128 AddHalves(Words128 a, Words128 b) => new((a.Halves + b.Halves).AsUInt64());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words128 MultiplyHalves(Words128 a, Words128 b) => new((a.Halves * b.Halves).AsUInt64());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong HalvesAtMost(Words128 a, Words128 b) =>
        Vector128.Equals(Vector128.Min(a.Halves, b.Halves), a.Halves).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words128 RepeatHalf(int half) => new(Vector128.Create(half).AsUInt64());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words128 Load(ref ulong first, nuint at) => new(Vector128.LoadUnsafe(ref first, at));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words128 LoadHalves(ref int first, nuint at) => new(Vector128.LoadUnsafe(ref first, at).AsUInt64());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words128 Gather(ref ulong table, ref int indices, nuint at, int shift) =>
        new(
            Vector128.Create(
                Unsafe.Add(ref table, (uint)Unsafe.Add(ref indices, at) >> shift),
                Unsafe.Add(ref table, (uint)Unsafe.Add(ref indices, at + 1) >> shift)
            )
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(ref ulong first, nuint at) => words.StoreUnsafe(ref first, at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StoreHalves(ref int first, nuint at) => words.AsInt32().StoreUnsafe(ref first, at);
}
