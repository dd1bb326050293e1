using System.Runtime.CompilerServices;
using HetPair.Numerics.Vectors;

namespace HetPair.Numerics;

/// <summary>More laws to draw from a stream.</summary>
internal static class Variates
{
    /// <summary>The sum of <paramref name="count"/> exponentials of mean 1, by Marsaglia and Tsang's method.</summary>
    public static double NextGamma(this ref RandomStream random, long count)
    {
        if (count <= 6)
        {
            double product = 1;
            for (; count > 0; count--)
            {
                product *= 1 - random.NextDouble();
            }

            return 0 - Math.Log(product);
        }

        double shift = count - (1.0 / 3),
            spread = 1 / Math.Sqrt(9 * shift);
        while (true)
        {
            double normal = Math.Sqrt(2 * random.NextExponential()) * Math.Cos(2 * Math.PI * random.NextDouble());
            double root = 1 + (spread * normal),
                cube = root * root * root;
            if (root > 0 && -random.NextExponential() < (normal * normal / 2) + (shift * (1 - cube + Math.Log(cube))))
            {
                return shift * cube;
            }
        }
    }

    /// <summary>Exactly uniform below <paramref name="bound"/>, from 32 bits at hand and, rarely, more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Below(this ref RandomStream random, uint bits, int bound)
    {
        ulong product = (ulong)bits * (uint)bound;
        return (uint)product < (uint)bound ? random.BelowOrAgain(product, (uint)bound) : (int)(product >> 32);
    }

    /// <summary>
    /// <see cref="Below"/> without its branch, for a hot loop. If the doubt ends up negative, which is rare, the loop's
    /// numbers must be drawn again from the same bits by <see cref="Below"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int BelowInDoubt(uint bits, int bound, ref long doubt)
    {
        long product = bits * (long)(uint)bound;
        doubt |= (uint)product - (long)(uint)bound;
        return (int)(product >> 32);
    }

    /// <summary>Draws a number <see cref="Below"/> the bound from the lower half of each word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FillBelow(this ref RandomStream random, Span<ulong> words, int bound, Span<int> numbers)
    {
        for (int at = 0; at < words.Length; )
        {
            at = VectorWidth.Bits switch
            {
                512 => FillUntilDoubt<Words512>(words, at, bound, numbers),
                256 => FillUntilDoubt<Words256>(words, at, bound, numbers),
                _ => FillUntilDoubt<Words128>(words, at, bound, numbers),
            };
            for (int end = Math.Min(words.Length, at + VectorWidth.MostHalves); at < end; at++)
            {
                numbers[at] = random.Below((uint)words[at], bound);
            }
        }
    }

    // Stops before a vector with bits that may have to be rejected, or one that would pass the end, and returns its
    // place.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int FillUntilDoubt<T>(Span<ulong> words, int first, int bound, Span<int> numbers)
        where T : struct, IWords<T>
    {
        T bounds = T.RepeatHalf(bound);
        nuint at = (uint)first;
        for (nint last = words.Length - (nint)(2 * T.Count); (nint)at <= last; at += 2 * T.Count)
        {
            T early = T.MultiplyWide(T.Load(ref words.At(0), at), bounds),
                late = T.MultiplyWide(T.Load(ref words.At(0), at + T.Count), bounds);
            if (T.HalvesAtMost(T.LowHalves(early, late), bounds) != 0)
            {
                break;
            }

            T.HighHalves(early, late).StoreHalves(ref numbers.At(0), at);
        }

        return (int)at;
    }

    // The rare half of Lemire's method, kept out of the hot loops.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int BelowOrAgain(this ref RandomStream random, ulong product, uint bound) =>
        (uint)product < (0u - bound) % bound ? random.NextBelow((int)bound) : (int)(product >> 32);
}
