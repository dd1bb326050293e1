using HetPair.Networks;

namespace HetPair.Theory.Closures;

/// <summary><c>hmf</c>: all neighbours are independent of a node's own state.</summary>
internal sealed class MeanFieldClosure(DegreeLaw law, FlipRates flips) : PairClosure(law, flips, [])
{
    public override double[] Rates(double[] state)
    {
        double[] unlike = [EndsWith(state, 1).Reach, EndsWith(state, 0).Reach];
        return ClassRates((_, spin) => unlike[spin]);
    }

    public override double[] RhoByDegree(double[] state)
    {
        double upEnds = EndsWith(state, 1).Share;
        return Array.ConvertAll(UpByDegree(state), up => (up * (1 - upEnds)) + ((1 - up) * upEnds));
    }
}
