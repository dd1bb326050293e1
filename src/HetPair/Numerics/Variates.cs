using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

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
    /// <remarks>Works in eights, so the arrays behind both spans must reach a multiple of eight.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FillBelow(this ref RandomStream random, Span<ulong> words, int bound, Span<int> numbers)
    {
        Vector512<ulong> lowHalf = Vector512.Create(0xFFFFFFFFUL),
            bounds = Vector512.Create((ulong)bound);
        for (int at = 0; at < words.Length; at += 8)
        {
            Vector512<ulong> products = (Vector512.LoadUnsafe(ref words.At(at)) & lowHalf) * bounds;
            LowHalves(products >>> 32).StoreUnsafe(ref numbers.At(at));
            if (Vector512.LessThanAny(products & lowHalf, bounds))
            {
                random.FillOneByOne(words[at..Math.Min(at + 8, words.Length)], bound, numbers[at..]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> LowHalves(Vector512<ulong> words) =>
        Avx512F.IsSupported
            ? Avx512F.ConvertToVector256Int32(words)
            : Vector256.Narrow(words.GetLower(), words.GetUpper()).AsInt32();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FillOneByOne(this ref RandomStream random, Span<ulong> words, int bound, Span<int> numbers)
    {
        for (int at = 0; at < words.Length; at++)
        {
            numbers[at] = random.Below((uint)words[at], bound);
        }
    }

    // The rare half of Lemire's method, kept out of the hot loops.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int BelowOrAgain(this ref RandomStream random, ulong product, uint bound) =>
        (uint)product < (0u - bound) % bound ? random.NextBelow((int)bound) : (int)(product >> 32);
}
