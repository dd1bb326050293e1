using HetPair.Models;
using HetPair.Numerics;
using MathNet.Numerics;

namespace HetPair.Theory.Voter;

/// <summary>What the theories need to know of a start: ω_a, the probability that opinion a wins.</summary>
/// <param name="TimeFactor">T/τ = −Σ_a (1 − ω_a) ln(1 − ω_a).</param>
/// <param name="Diversity">1 − Σ_a ω_a², to which ρ is proportional.</param>
internal readonly record struct OpinionShares(double TimeFactor, double Diversity)
{
    private const double Negligible = 1e-17;
    private const double SmallShare = 1e-5;

    public static OpinionShares OfTwo(double upWins) =>
        new(BinomialProbabilities.Entropy(upWins), 2 * upWins * (1 - upWins));

    /// <param name="start">A start with many opinions.</param>
    /// <param name="classes">The number of nodes in each class, and the weight z of one, on any scale.</param>
    public static OpinionShares OfMany(Start start, IEnumerable<(double Nodes, double Weight)> classes)
    {
        double total = start.IsAllDifferent ? classes.Sum(c => c.Nodes * c.Weight) : 1 / start.AlikeChance;
        (double Count, double Share)[] opinions = start.IsAllDifferent
            ? [.. classes.Select(c => (c.Nodes, c.Weight / total))]
            : [(total, 1 / total)];
        return new(
            opinions.Sum(alike => alike.Count * TimeOf(alike.Share)),
            1 - opinions.Sum(alike => alike.Count * alike.Share * alike.Share)
        );
    }

    /// <summary>
    /// The mean number of opinions left where every two walkers meet at the rate 2/τ, by Kimura's series for the loss
    /// of a neutral allele. Infinitely many walkers would be down to N after τ/N, so the clock starts there.
    /// </summary>
    public static double Left(Start start, double nodes, double tau, double time)
    {
        double share = start.AlikeChance;
        if (time == 0)
        {
            return share == 0 ? nodes : -SpecialFunctions.Expm1(nodes * Math.Log(1 - share)) / share;
        }

        double sum = KimuraSeries(share, (time / tau) + (1 / nodes));
        return Math.Min(1 + (2 * (1 - share) * sum), Left(start, nodes, tau, 0));
    }

    /// <summary>
    /// The probability of no consensus yet, by the same series, at some multiple of the mean consensus time.
    /// </summary>
    /// <param name="start">A start without zealots.</param>
    /// <param name="upWins">ω, where there are two opinions.</param>
    /// <param name="meanTimes">t/T.</param>
    public static double Survival(Start start, double upWins, double meanTimes)
    {
        if (meanTimes == 0)
        {
            return 1;
        }

        // An opinion has won when all the others, taken as one, are lost.
        double Pending(double share, double scaled) => 2 * (1 - share) * KimuraSeries(1 - share, scaled);
        if (start.HasManyOpinions)
        {
            double each = start.AlikeChance;
            return Math.Min(1, Pending(each, meanTimes * (each == 0 ? 1 : TimeOf(each) / each)));
        }

        double time = meanTimes * OfTwo(upWins).TimeFactor;
        return Math.Min(1, (upWins * Pending(upWins, time)) + ((1 - upWins) * Pending(1 - upWins, time)));
    }

    // An opinion with the share ω is still there at t/τ with the probability ω + 2ω(1 − ω) times this sum.
    private static double KimuraSeries(double share, double scaled)
    {
        // The terms hold the derivatives of the Legendre polynomials at r.
        double r = 1 - (2 * share),
            sum = 0;
        for ((double i, double before, double slope) = (1, 0, 1); Math.Exp(-i * (i + 1) * scaled) > Negligible; i++)
        {
            sum += ((2 * i) + 1) * slope / (i * (i + 1)) * Math.Exp(-i * (i + 1) * scaled);
            (before, slope) = (slope, ((((2 * i) + 1) * r * slope) - ((i + 1) * before)) / i);
        }

        return sum;
    }

    // −(1 − ω) ln(1 − ω), by its series where 1 − ω would lose the digits of ω.
    private static double TimeOf(double share) =>
        share switch
        {
            < SmallShare => share * (1 - (share / 2) - (share * share / 6)),
            >= 1 => 0,
            _ => -(1 - share) * Math.Log(1 - share),
        };
}
