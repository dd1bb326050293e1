namespace HetPair.Theory.Closures.Degrees;

/// <summary>
/// <c>pa-degree</c>, for two states: Gleeson's pair approximation. A link joins a known degree to an average end.
/// </summary>
internal sealed class DegreePairClosure(NodeClasses classes, FlipRates flips)
    : DegreeClosure(
        classes,
        flips,
        [
            [.. Enumerable.Range(0, classes.Count)],
            [.. Enumerable.Repeat(classes.Count, classes.Count)],
        ]
    )
{
    public override double[] RhoByClass(double[] state) =>
        [.. Enumerable.Range(0, Classes.Count).Select(c => Active(state, c))];

    protected override double[] CountPairs(Placement placement) =>
        [.. Classes.Degrees.SelectMany(k => k > 0 ? placement.Pairs(k) : placement.Pairs(Classes))];

    protected override void FindInducing(double[] state, Channel channel, double[] byClass)
    {
        for (int c = 0; c < byClass.Length; c++)
        {
            double active = Joint(state, c, channel.From, channel.To);
            byClass[c] = Mean(active, active + Joint(state, c, channel.From, channel.From));
        }
    }

    protected override (double Others, double Extra) AverageEnd(double[] state, Channel channel)
    {
        double like = 0,
            likeFlips = 0,
            unlike = 0,
            unlikeFlips = 0;
        for (int c = 0; c < Classes.Count; c++)
        {
            double inert = Classes.EndShares[c] * Joint(state, c, channel.From, channel.From),
                active = Classes.EndShares[c] * Joint(state, c, channel.From, channel.To);
            (like, likeFlips) = (like + inert, likeFlips + (inert * Others[c]));
            (unlike, unlikeFlips) = (unlike + active, unlikeFlips + (active * (Others[c] + Extra[c])));
        }

        return (Mean(likeFlips, like), Mean(unlikeFlips, unlike) - Mean(likeFlips, like));
    }
}
