using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace HetPair.Numerics;

/// <summary>
/// Eight xoshiro256++ generators side by side. Without 512-bit hardware the runtime splits the vectors, with the same
/// results.
/// </summary>
internal sealed class WideRandom
{
    public const int Lanes = 8;
    private readonly ulong[] state = new ulong[4 * Lanes];

    public void Seed(ref RandomStream random)
    {
        foreach (ref ulong word in state.AsSpan())
        {
            word = random.NextBits();
        }
    }

    /// <summary>
    /// Fills at least <paramref name="count"/> words of an array whose length is a multiple of <see cref="Lanes"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Span<ulong> bits, int count)
    {
        Vector512<ulong> s0 = Vector512.Create(state, 0),
            s1 = Vector512.Create(state, Lanes);
        Vector512<ulong> s2 = Vector512.Create(state, 2 * Lanes),
            s3 = Vector512.Create(state, 3 * Lanes);
        for (int at = 0; at < count; at += Lanes)
        {
            Vector512<ulong> sum = s0 + s3,
                shifted = s1 << 17;
            (((sum << 23) | (sum >>> 41)) + s0).StoreUnsafe(ref bits.At(at));
            s2 ^= s0;
            s3 ^= s1;
            s1 ^= s2;
            s0 ^= s3;
            s2 ^= shifted;
            s3 = (s3 << 45) | (s3 >>> 19);
        }

        s0.CopyTo(state, 0);
        s1.CopyTo(state, Lanes);
        s2.CopyTo(state, 2 * Lanes);
        s3.CopyTo(state, 3 * Lanes);
    }

    /// <summary>
    /// Fills a multiple of <see cref="Lanes"/> places with logarithms of uniform numbers: exponentials, negated.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillLogs(Span<double> logs)
    {
        Span<ulong> bits = MemoryMarshal.Cast<double, ulong>(logs);
        Fill(bits, bits.Length);
        for (int at = 0; at < logs.Length; at += Lanes)
        {
            // Random digits after a leading 1 give a number in [1, 2).
            Vector512<ulong> digits = Vector512.LoadUnsafe(ref bits.At(at)) >>> 12;
            Vector512<double> uniform = Vector512.Create(2.0) - (digits.AsDouble() | Vector512<double>.One);
            Vector512.Log(uniform).StoreUnsafe(ref logs.At(at));
        }
    }
}
