using HetPair.Networks;

namespace HetPair.Theory.Closures;

/// <summary><c>hpa</c> and <c>hpa-correlated</c>: one law p_kk'(s,s') for each pair of degrees with k ≤ k'.</summary>
internal sealed class HeterogeneousPairClosure(DegreeLaw law, FlipRates flips, DegreeMixing? mixing)
    : PairClosure(law, flips, [.. Kinds(law, mixing)])
{
    public override double[] Rates(double[] state)
    {
        double[] ends = new double[2 * Classes],
            unlike = new double[2 * Classes],
            reach = Flips.Reach;
        for (int link = 0; link < Links.Length; link++)
        {
            (int a, int b, double aShare, double bShare) = Links[link];
            double dd = Joint(state, link, 0, 0),
                du = Joint(state, link, 0, 1);
            double ud = Joint(state, link, 1, 0),
                uu = Joint(state, link, 1, 1);
            Add(2 * a, aShare, dd, du, reach[b]);
            Add((2 * a) + 1, aShare, uu, ud, reach[b]);
            Add(2 * b, bShare, dd, ud, reach[a]);
            Add((2 * b) + 1, bShare, uu, du, reach[a]);
        }

        return ClassRates((c, spin) => Mean(unlike[(2 * c) + spin], ends[(2 * c) + spin]));

        void Add(int at, double share, double inert, double active, double otherReach)
        {
            ends[at] += share * (inert + active);
            unlike[at] += share * active * otherReach;
        }
    }

    public override double[] RhoByDegree(double[] state)
    {
        var rho = new double[Classes];
        for (int link = 0; link < Links.Length; link++)
        {
            double active = Joint(state, link, 0, 1) + Joint(state, link, 1, 0);
            rho[Links[link].First] += Links[link].FirstShare * active;
            rho[Links[link].Second] += Links[link].SecondShare * active;
        }

        return rho;
    }

    private static IEnumerable<LinkKind> Kinds(DegreeLaw law, DegreeMixing? mixing)
    {
        int[] linked = [.. Enumerable.Range(0, law.Degrees.Count).Where(c => law.Degrees[c] > 0)];
        foreach (int a in linked)
        {
            foreach ((int at, int b) in (mixing?.NeighbourClasses[a] ?? linked).Index().Where(other => other.Item >= a))
            {
                // Both ends of a link within one class add to that class, so each counts for half.
                double share = (mixing?.NeighbourShares[a][at] ?? law.EndShare(b)) / (a == b ? 2 : 1);
                yield return new LinkKind(a, b, share, share * law.EndShare(a) / law.EndShare(b));
            }
        }
    }
}
