namespace HetPair.Theory.Closures.Degrees;

/// <summary><c>hmf</c>: all neighbours are independent of a node's own state.</summary>
internal sealed class MeanFieldClosure(NodeClasses classes, ClosureModel model)
    : DegreeClosure(
        classes,
        model,
        [
            [],
            [],
        ]
    )
{
    public override double[] RhoByClass(double[] state)
    {
        double upEnds = EndsWith(state, 1).Share;
        return Array.ConvertAll(UpByClass(state), up => (up * (1 - upEnds)) + ((1 - up) * upEnds));
    }

    protected override void FindInducing(double[] state, Channel channel, double[] byClass) =>
        Array.Fill(byClass, EndsWith(state, channel.Inducer!.Value).Reach);
}
