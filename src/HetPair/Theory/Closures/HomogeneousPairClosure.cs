using HetPair.Networks;

namespace HetPair.Theory.Closures;

/// <summary><c>pa</c>: an up share for each degree, and one law for all links.</summary>
internal sealed class HomogeneousPairClosure(DegreeLaw law, FlipRates flips)
    : PairClosure(law, flips, [new LinkKind(law.Degrees.Count, law.Degrees.Count, 1, 1)])
{
    public override double[] Rates(double[] state)
    {
        (double Share, double Reach)[] ends = [EndsWith(state, 0), EndsWith(state, 1)];
        double[] otherReach = [Mean(ends[1].Reach, ends[1].Share), Mean(ends[0].Reach, ends[0].Share)];
        double[] rates = ClassRates((_, spin) => Unlike(state, spin) * otherReach[spin]);
        for (int spin = 0; spin < 2; spin++)
        {
            for (int c = 0; c < Classes; c++)
            {
                double share = Mean(EndShares[c] * Math.Max(0, state[(2 * c) + spin]), ends[spin].Share);
                rates[RateAt(AnyEnd, spin)] += share * rates[RateAt(c, spin)];
                rates[RateAt(AnyEnd, spin) + 1] += share * rates[RateAt(c, spin) + 1] * otherReach[spin];
            }
        }

        return rates;
    }

    public override double[] RhoByDegree(double[] state) =>
        Array.ConvertAll(UpByDegree(state), up => (up * Unlike(state, 1)) + ((1 - up) * Unlike(state, 0)));

    private double Unlike(double[] state, int spin)
    {
        double active = (Joint(state, 0, 0, 1) + Joint(state, 0, 1, 0)) / 2;
        return Mean(active, active + Joint(state, 0, spin, spin));
    }
}
