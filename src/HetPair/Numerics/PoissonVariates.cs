using MathNet.Numerics;

namespace HetPair.Numerics;

/// <summary>Exact Poisson numbers in a time that does not grow with their mean.</summary>
internal static class PoissonVariates
{
    /// <summary>
    /// Multiplies uniform numbers for a small mean, and uses Hörmann's transformed rejection otherwise.
    /// </summary>
    public static long Draw(double mean, ref RandomStream random)
    {
        if (mean < 16)
        {
            long count = 0;
            for (double product = Math.Exp(mean) * random.NextDouble(); product > 1; product *= random.NextDouble())
            {
                count++;
            }

            return count;
        }

        double b = 0.931 + (2.53 * Math.Sqrt(mean)),
            a = -0.059 + (0.02483 * b);
        while (true)
        {
            double u = random.NextDouble() - 0.5,
                v = random.NextDouble(),
                edge = 0.5 - Math.Abs(u);
            double k = Math.Floor((((2 * a / edge) + b) * u) + mean + 0.43);
            if (edge >= 0.07 && v <= 0.9277 - (3.6224 / (b - 2)))
            {
                return (long)k;
            }

            double hat = (1.1239 + (1.1328 / (b - 3.4))) / ((a / (edge * edge)) + b);
            if (k >= 0 && Math.Log(v * hat) <= (k * Math.Log(mean)) - mean - SpecialFunctions.GammaLn(k + 1))
            {
                return (long)k;
            }
        }
    }
}
