using System.Runtime.CompilerServices;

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

        double shift = count - (1.0 / 3), spread = 1 / Math.Sqrt(9 * shift);
        while (true)
        {
            double normal = Math.Sqrt(2 * random.NextExponential()) * Math.Cos(2 * Math.PI * random.NextDouble());
            double root = 1 + (spread * normal), cube = root * root * root;
            if (root > 0 && -random.NextExponential() < (normal * normal / 2) + (shift * (1 - cube + Math.Log(cube))))
            {
                return shift * cube;
            }
        }
    }

    /// <summary>Exactly uniform below <paramref name="bound"/>, from 32 bits at hand, and more only on the rare rejection.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Below(this ref RandomStream random, uint bits, int bound)
    {
        ulong product = (ulong)bits * (uint)bound;
        return (uint)product < (uint)bound && (uint)product < (0u - (uint)bound) % (uint)bound ? random.NextBelow(bound) : (int)(product >> 32);
    }
}
