using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace HetPair.Numerics.Vectors;

/// <summary>Eight words, for AVX-512.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Words512(Vector512<ulong> words) : IWords<Words512>
{
    private readonly Vector512<ulong> words = words;

    public static nuint Count => 8;

    private Vector512<uint> Halves => words.AsUInt32();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words512 operator +(Words512 a, Words512 b) => new(a.words + b.words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words512 operator ^(Words512 a, Words512 b) => new(a.words ^ b.words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words512 operator <<(Words512 a, int bits) => new(a.words << bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words512 operator >>>(Words512 a, int bits) => new(a.words >>> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words512 RotateLeft(Words512 a, int bits) =>
        new(Avx512F.RotateLeftVariable(a.words, Vector512.Create((ulong)bits)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words512 MultiplyWide(Words512 a, Words512 b) => new(Avx512F.Multiply(a.Halves, b.Halves));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words512 LowHalves(Words512 first, Words512 second) =>
        new(Avx512F.PermuteVar16x32x2(first.Halves, Vector512.CreateSequence(0u, 2u), second.Halves).AsUInt64());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words512 HighHalves(Words512 first, Words512 second) =>
        new(Avx512F.PermuteVar16x32x2(first.Halves, Vector512.CreateSequence(1u, 2u), second.Halves).AsUInt64());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words512 AddHalves(Words512 a, Words512 b) => new((a.Halves + b.Halves).AsUInt64());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words512 MultiplyHalves(Words512 a, Words512 b) => new((a.Halves * b.Halves).AsUInt64());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong HalvesAtMost(Words512 a, Words512 b) =>
        Vector512.LessThanOrEqual(a.Halves, b.Halves).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words512 RepeatHalf(int half) => new(Vector512.Create(half).AsUInt64());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words512 Load(ref ulong first, nuint at) => new(Vector512.LoadUnsafe(ref first, at));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words512 LoadHalves(ref int first, nuint at) => new(Vector512.LoadUnsafe(ref first, at).AsUInt64());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words512 Gather(ref ulong table, ref int indices, nuint at, int shift) =>
        new(
            Vector512.Create(
                Words256.Gather(ref table, ref indices, at, shift).Vector,
                Words256.Gather(ref table, ref indices, at + 4, shift).Vector
            )
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(ref ulong first, nuint at) => words.StoreUnsafe(ref first, at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StoreHalves(ref int first, nuint at) => words.AsInt32().StoreUnsafe(ref first, at);
}
