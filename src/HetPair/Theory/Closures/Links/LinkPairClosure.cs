using System.Runtime.CompilerServices;

namespace HetPair.Theory.Closures.Links;

/// <summary>
/// <c>hpa-links</c>: one distribution p_ij(s,s') for each link of a network. A neighbour l induces a change of i from s
/// at rate · W_li · p_il(s,C) / p_il(s,·), unless it is the link's own other end, whose state is known.
/// </summary>
internal sealed class LinkPairClosure : PairClosure
{
    private readonly TransitionRates transitions;

    /// <summary>For each side, the weight with which the other end acts on it.</summary>
    private readonly double[][] weights;

    public LinkPairClosure(Couplings couplings, TransitionRates transitions)
        : this(couplings, transitions, Arcs(couplings)) { }

    // The arc from side s leads to the node at the other side.
    private LinkPairClosure(Couplings couplings, TransitionRates transitions, int[][] arcs)
        : base(
            couplings.Classes,
            transitions,
            [Gather(couplings.Skeleton.Targets, arcs[1]), Gather(couplings.Skeleton.Targets, arcs[0])]
        ) =>
        (this.transitions, weights) = (
            transitions,
            [Gather(couplings.Weights, arcs[0]), Gather(couplings.Weights, arcs[1])]
        );

    public override void Rates(double[] state, double[] rates)
    {
        for (int channel = 0; channel < Channels.Length; channel++)
        {
            if (Channels[channel].Inducer is null)
            {
                Nodes.Rates(rates, channel).Fill(transitions.Rates[channel]);
                EndRates(rates, 0, channel, besideInducer: false).Fill(transitions.Rates[channel]);
                EndRates(rates, 1, channel, besideInducer: false).Fill(transitions.Rates[channel]);
                continue;
            }

            Nodes.Rates(rates, channel).Clear();
            AddToNodes(state, rates, 0, channel);
            AddToNodes(state, rates, 1, channel);
            LeaveOutOwnLink(rates, 0, channel);
            LeaveOutOwnLink(rates, 1, channel);
        }
    }

    public override double[] RhoByClass(double[] state)
    {
        var rho = new double[Classes.Count];
        for (int side = 0; side < 2; side++)
        {
            foreach ((int link, int node) in Ends[side].Index())
            {
                rho[node] += weights[side][link] > 0 ? Active(state, link) / Classes.Degrees[node] : 0;
            }
        }

        return rho;
    }

    /// <summary>For each side, every link's arc from that end.</summary>
    private static int[][] Arcs(Couplings couplings)
    {
        int[] reverse = couplings.Reverse,
            first = [.. Enumerable.Range(0, reverse.Length).Where(arc => arc < reverse[arc])];
        return [first, Gather(reverse, first)];
    }

    private static T[] Gather<T>(T[] values, int[] places) => Array.ConvertAll(places, place => values[place]);

    /// <summary>Adds what each link induces to its node's rate, and keeps it in the link's own rate for now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddToNodes(double[] state, double[] rates, int side, int channel)
    {
        Span<double> induced = EndRates(rates, side, channel, besideInducer: false),
            able = EndRates(rates, side, channel, besideInducer: true),
            total = Nodes.Rates(rates, channel);
        Exposure(state, side, Channels[channel], able, induced);
        (int[] nodes, double[] weight, double rate) = (Ends[side], weights[side], transitions.Rates[channel]);
        for (int link = 0; link < nodes.Length; link++)
        {
            total[nodes[link]] += induced[link] = rate * weight[link] * Mean(induced[link], able[link]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LeaveOutOwnLink(double[] rates, int side, int channel)
    {
        Span<double> others = EndRates(rates, side, channel, besideInducer: false),
            beside = EndRates(rates, side, channel, besideInducer: true),
            total = Nodes.Rates(rates, channel);
        (int[] nodes, double[] weight, double rate) = (Ends[side], weights[side], transitions.Rates[channel]);
        for (int link = 0; link < nodes.Length; link++)
        {
            others[link] = total[nodes[link]] - others[link];
            beside[link] = others[link] + (rate * weight[link]);
        }
    }
}
