namespace HetPair.Theory.Closures.Degrees;

/// <summary><c>pa</c>, for two states: an up fraction for each degree, and one distribution for all links.</summary>
internal sealed class HomogeneousPairClosure(NodeClasses classes, FlipRates flips)
    : DegreeClosure(
        classes,
        flips,
        [
            [classes.Count],
            [classes.Count],
        ]
    )
{
    public override double[] RhoByClass(double[] state) =>
        Array.ConvertAll(UpByClass(state), up => (up * Unlike(state, 1)) + ((1 - up) * Unlike(state, 0)));

    protected override double[] CountPairs(Placement placement) => placement.Pairs(Classes);

    protected override void FindInducing(double[] state, Channel channel, double[] byClass) =>
        Array.Fill(byClass, Unlike(state, channel.From) * MeanReach(state, channel.To));

    protected override (double Others, double Extra) AverageEnd(double[] state, Channel channel)
    {
        double ends = 0,
            others = 0,
            extra = 0;
        Span<double> chances = Nodes.Chances(state, channel.From);
        for (int c = 0; c < chances.Length; c++)
        {
            double share = Classes.EndShares[c] * Math.Max(0, chances[c]);
            (ends, others, extra) = (ends + share, others + (share * Others[c]), extra + (share * Extra[c]));
        }

        return (Mean(others, ends), Mean(extra, ends) * MeanReach(state, channel.To));
    }

    private double MeanReach(double[] state, int spin)
    {
        (double share, double reach) = EndsWith(state, spin);
        return Mean(reach, share);
    }

    private double Unlike(double[] state, int spin)
    {
        double active = Active(state, 0) / 2;
        return Mean(active, active + Joint(state, 0, spin, spin));
    }
}
