using System.Runtime.CompilerServices;

namespace HetPair.Theory.Closures.Degrees;

/// <summary><c>hpa</c> and <c>hpa-correlated</c>: one distribution p_kk'(s,s') for each pair of degrees.</summary>
internal sealed class HeterogeneousPairClosure(NodeClasses classes, ClosureModel model, DegreeLinks links)
    : DegreeClosure(classes, model, links.Ends)
{
    private readonly double[] able = new double[links.Ends[0].Length],
        induced = new double[links.Ends[0].Length],
        ableByClass = new double[classes.Count];

    public override double[] RhoByClass(double[] state)
    {
        var rho = new double[Classes.Count];
        for (int link = 0; link < Links.Count; link++)
        {
            double active = Active(state, link);
            rho[Ends[0][link]] += links.Shares[0][link] * active;
            rho[Ends[1][link]] += links.Shares[1][link] * active;
        }

        return rho;
    }

    protected override double[] CountPairs(Placement placement) => links.StartPairs;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void FindInducing(double[] state, Channel channel, double[] byClass)
    {
        Array.Clear(byClass);
        Array.Clear(ableByClass);
        for (int side = 0; side < 2 && Links.Count > 0; side++)
        {
            Exposure(state, side, channel, able, induced);
            (int[] own, int[] partner, double[] shares, double[] reach) = (
                Ends[side],
                Ends[1 - side],
                links.Shares[side],
                Reach
            );
            for (int link = 0; link < own.Length; link++)
            {
                ableByClass[own[link]] += shares[link] * able[link];
                byClass[own[link]] += shares[link] * induced[link] * reach[partner[link]];
            }
        }

        for (int c = 0; c < byClass.Length; c++)
        {
            byClass[c] = Mean(byClass[c], ableByClass[c]);
        }
    }
}
