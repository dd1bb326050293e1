using System.Numerics.Tensors;

namespace HetPair.Numerics;

/// <summary>Binomial probabilities, built outwards from the mode so that no number of trials underflows them.</summary>
internal static class BinomialProbabilities
{
    private const double Negligible = 1e-40;

    /// <summary>The entropy of one trial, −p ln p − (1 − p) ln(1 − p).</summary>
    public static double Entropy(double chance)
    {
        static double Term(double share) => share is > 0 and < 1 ? -share * Math.Log(share) : 0;
        return Term(chance) + Term(1 - chance);
    }

    /// <summary>
    /// Writes the probability of each count from 0 to the length of <paramref name="chances"/> less one. Only the range
    /// returned is written: the rest is negligible.
    /// </summary>
    public static (int First, int Count) Fill(double chance, Span<double> chances)
    {
        int trials = chances.Length - 1;
        int first = Math.Min(trials, (int)((trials + 1) * chance)),
            last = first;
        double odds = chance / (1 - chance);
        chances[first] = 1;
        for (; last < trials && chances[last] > Negligible; last++)
        {
            chances[last + 1] = chances[last] * (odds * (trials - last) / (last + 1));
        }

        for (; first > 0 && chances[first] > Negligible; first--)
        {
            chances[first - 1] = chances[first] * (first / (odds * (trials - first + 1)));
        }

        Span<double> written = chances[first..(last + 1)];
        TensorPrimitives.Multiply(written, 1 / TensorPrimitives.Sum<double>(written), written);
        return (first, written.Length);
    }
}
