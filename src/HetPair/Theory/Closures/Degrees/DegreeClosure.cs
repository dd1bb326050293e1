using System.Runtime.CompilerServices;

namespace HetPair.Theory.Closures.Degrees;

/// <summary>The pair closures whose classes are degrees, so that a node's unknown neighbours are all alike.</summary>
internal abstract class DegreeClosure(NodeClasses classes, ClosureModel model, int[][] ends)
    : PairClosure(classes, model, ends)
{
    private readonly double[] inducing = new double[classes.Count];

    /// <summary>What a neighbour of each class counts for, and 1 for the average end.</summary>
    protected double[] Reach { get; } = [.. classes.Degrees.Select(k => k > 0 ? model.Reach(k) : 0), 1];

    /// <summary>The current channel's rate at an end of each class whose partner does not induce it.</summary>
    protected double[] Others { get; } = new double[classes.Count + 1];

    /// <summary>What a partner of reach 1 adds to <see cref="Others"/> if it does.</summary>
    protected double[] Extra { get; } = new double[classes.Count + 1];

    public override void Rates(double[] state, double[] rates)
    {
        for (int channel = 0; channel < Channels.Length; channel++)
        {
            if (Channels[channel].Inducer is not null)
            {
                FindInducing(state, Channels[channel], inducing);
            }

            Span<double> nodeRates = Nodes.Rates(rates, channel);
            for (int c = 0; c < nodeRates.Length; c++)
            {
                double chance = inducing[c] > 0 ? Math.Min(1, inducing[c]) : 0;
                (Others[c], Extra[c]) = Model.BesideOne(c, channel, chance);
                nodeRates[c] = Math.Max(0, Others[c] + (chance * Extra[c]));
            }

            if (Links.Count > 0)
            {
                (Others[AnyEnd], Extra[AnyEnd]) = AverageEnd(state, Channels[channel]);
                FillEnds(rates, 0, channel);
                FillEnds(rates, 1, channel);
            }
        }
    }

    /// <summary>
    /// For a node of each class that can use a channel, the probability that a neighbour induces it, with each
    /// neighbour counted by its reach.
    /// </summary>
    protected abstract void FindInducing(double[] state, Channel channel, double[] byClass);

    /// <summary><see cref="Others"/> and <see cref="Extra"/> of the average end, from those of the classes.</summary>
    protected virtual (double Others, double Extra) AverageEnd(double[] state, Channel channel) => (0, 0);

    /// <summary>The fraction of link ends at nodes in a state, and the same with each counted by its reach.</summary>
    protected (double Share, double Reach) EndsWith(double[] state, int nodeState)
    {
        double share = 0,
            reached = 0;
        Span<double> chances = Nodes.Chances(state, nodeState);
        for (int c = 0; c < chances.Length; c++)
        {
            double ends = Classes.EndShares[c] * Math.Max(0, chances[c]);
            (share, reached) = (share + ends, reached + (ends * Reach[c]));
        }

        return (share, reached);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillEnds(double[] rates, int side, int channel)
    {
        (int[] own, int[] partner, double[] others, double[] extra) = (Ends[side], Ends[1 - side], Others, Extra);
        Span<double> alone = EndRates(rates, side, channel, besideInducer: false);
        for (int link = 0; link < alone.Length; link++)
        {
            alone[link] = others[own[link]];
        }

        if (Channels[channel].Inducer is null)
        {
            return;
        }

        Span<double> beside = EndRates(rates, side, channel, besideInducer: true);
        double[] reach = Reach;
        for (int link = 0; link < beside.Length; link++)
        {
            beside[link] = alone[link] + (extra[own[link]] * reach[partner[link]]);
        }
    }
}
