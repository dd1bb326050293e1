using System.Numerics;
using System.Runtime.CompilerServices;

namespace HetPair.Numerics.Vectors;

/// <summary>
/// Logarithms of uniform numbers, with the same bits on every processor. The runtime's own logarithm of a vector fuses
/// multiplications with additions only where the hardware can, so its last digit varies.
/// </summary>
internal static class UniformLogs
{
    private const int FractionBits = 52;
    private const ulong BitsOfOne = 0x3FF0000000000000,
        BitsOfRootHalf = 0x3FE6A09E667F3BCD,
        BitsOfTwoToThe52 = 0x4330000000000000;
    private const double ExponentOrigin = (1L << FractionBits) + 1023,
        LogOfTwo = 0.6931471805599453;

    /// <summary>
    /// Turns each random word into the logarithm of a uniform number in (0, 1], to a relative 2 × 10⁻¹⁵. The spans may
    /// be the same memory, and the arrays behind them must reach a multiple of <see cref="VectorWidth.MostWords"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Fill(Span<ulong> words, Span<double> logs)
    {
        for (nuint at = 0, end = (uint)words.Length; at < end; at += (uint)Vector<ulong>.Count)
        {
            // Random digits after a leading 1 give a number in [1, 2).
            Vector<ulong> digits = Vector.LoadUnsafe(ref words.At(at)) >>> (64 - FractionBits);
            Vector<ulong> uniform = Vector.AsVectorUInt64(
                new Vector<double>(2) - Vector.AsVectorDouble(digits | new Vector<ulong>(BitsOfOne))
            );

            // The number is 2ᵉ m, with m between √½ and √2.
            Vector<ulong> moved = uniform + new Vector<ulong>(BitsOfOne - BitsOfRootHalf);
            Vector<double> e =
                Vector.AsVectorDouble((moved >>> FractionBits) | new Vector<ulong>(BitsOfTwoToThe52))
                - new Vector<double>(ExponentOrigin);
            Vector<double> m = Vector.AsVectorDouble(
                (moved & new Vector<ulong>((1UL << FractionBits) - 1)) + new Vector<ulong>(BitsOfRootHalf)
            );
            ((e * LogOfTwo) + LogNearOne(m)).StoreUnsafe(ref logs.At(at));
        }
    }

    // ln m = 2 (s + s³/3 + … + s¹⁷/17) with s = (m − 1)/(m + 1), summed in pairs so that few steps wait for one
    // another.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> LogNearOne(Vector<double> m)
    {
        Vector<double> s = (m - Vector<double>.One) / (m + Vector<double>.One),
            s2 = s * s,
            s4 = s2 * s2,
            s8 = s4 * s4;
        Vector<double> low = TwoTerms(1, s2) + (s4 * TwoTerms(5, s2)),
            high = TwoTerms(9, s2) + (s4 * TwoTerms(13, s2));
        return s * (low + (s8 * (high + (s8 * (2.0 / 17)))));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> TwoTerms(double power, Vector<double> square) =>
        new Vector<double>(2 / power) + (square * (2 / (power + 2)));
}
