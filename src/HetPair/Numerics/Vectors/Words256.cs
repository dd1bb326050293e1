using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace HetPair.Numerics.Vectors;

/// <summary>Four words, for AVX2.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Words256(Vector256<ulong> words) : IWords<Words256>
{
    private readonly Vector256<ulong> words = words;

    public static nuint Count => 4;

    public Vector256<ulong> Vector => words;

    private Vector256<uint> Halves => words.AsUInt32();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words256 operator +(Words256 a, Words256 b) => new(a.words + b.words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words256 operator ^(Words256 a, Words256 b) => new(a.words ^ b.words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words256 operator <<(Words256 a, int bits) => new(a.words << bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words256 operator >>>(Words256 a, int bits) => new(a.words >>> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words256 RotateLeft(Words256 a, int bits) => new((a.words << bits) | (a.words >>> (64 - bits)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words256 MultiplyWide(Words256 a, Words256 b) => new(Avx2.Multiply(a.Halves, b.Halves));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words256 LowHalves(Words256 first, Words256 second) =>
        InOrder(Avx.Shuffle(first.words.AsSingle(), second.words.AsSingle(), 0b10_00_10_00));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words256 HighHalves(Words256 first, Words256 second) =>
        InOrder(Avx.Shuffle(first.words.AsSingle(), second.words.AsSingle(), 0b11_01_11_01));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words256 AddHalves(Words256 a, Words256 b) => new((a.Halves + b.Halves).AsUInt64());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words256 MultiplyHalves(Words256 a, Words256 b) => new((a.Halves * b.Halves).AsUInt64());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong HalvesAtMost(Words256 a, Words256 b) =>
        Vector256.Equals(Vector256.Min(a.Halves, b.Halves), a.Halves).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words256 RepeatHalf(int half) => new(Vector256.Create(half).AsUInt64());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words256 Load(ref ulong first, nuint at) => new(Vector256.LoadUnsafe(ref first, at));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words256 LoadHalves(ref int first, nuint at) => new(Vector256.LoadUnsafe(ref first, at).AsUInt64());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words256 Gather(ref ulong table, ref int indices, nuint at, int shift) =>
        new(
            Vector256.Create(
                Words128.Gather(ref table, ref indices, at, shift).Vector,
                Words128.Gather(ref table, ref indices, at + 2, shift).Vector
            )
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(ref ulong first, nuint at) => words.StoreUnsafe(ref first, at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StoreHalves(ref int first, nuint at) => words.AsInt32().StoreUnsafe(ref first, at);

    // A shuffle of two vectors works within each 128 bits.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Words256 InOrder(Vector256<float> halves) => new(Avx2.Permute4x64(halves.AsUInt64(), 0b11_01_10_00));
}
