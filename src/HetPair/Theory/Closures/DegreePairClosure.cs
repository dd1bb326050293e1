using HetPair.Networks;

namespace HetPair.Theory.Closures;

/// <summary><c>pa-degree</c>: Gleeson's pair approximation. A link joins a known degree to an average end.</summary>
internal sealed class DegreePairClosure(DegreeLaw law, FlipRates flips)
    : PairClosure(law, flips, [.. law.Degrees.Select((_, c) => new LinkKind(c, law.Degrees.Count, 1, 0))])
{
    public override double[] Rates(double[] state)
    {
        double[] rates = ClassRates(
            (c, spin) => Mean(Joint(state, c, spin, 1 - spin), Joint(state, c, spin, 0) + Joint(state, c, spin, 1))
        );
        for (int spin = 0; spin < 2; spin++)
        {
            double like = 0,
                likeFlips = 0,
                unlike = 0,
                unlikeFlips = 0;
            for (int c = 0; c < Classes; c++)
            {
                double inert = EndShares[c] * Joint(state, c, spin, spin),
                    active = EndShares[c] * Joint(state, c, spin, 1 - spin);
                int at = RateAt(c, spin);
                (like, likeFlips) = (like + inert, likeFlips + (inert * rates[at]));
                (unlike, unlikeFlips) = (unlike + active, unlikeFlips + (active * (rates[at] + rates[at + 1])));
            }

            rates[RateAt(AnyEnd, spin)] = Mean(likeFlips, like);
            rates[RateAt(AnyEnd, spin) + 1] = Mean(unlikeFlips, unlike) - Mean(likeFlips, like);
        }

        return rates;
    }

    public override double[] RhoByDegree(double[] state) =>
        [.. Enumerable.Range(0, Classes).Select(c => Joint(state, c, 0, 1) + Joint(state, c, 1, 0))];
}
