using System.Runtime.CompilerServices;
using HetPair.Numerics;

namespace HetPair.Theory.Closures.Links;

/// <summary><c>qmf</c>: one distribution for each node of a network, with neighbours independent.</summary>
internal sealed class QuenchedMeanFieldClosure(Couplings couplings, TransitionRates transitions)
    : PairClosure(
        couplings.Classes,
        transitions,
        [
            [],
            [],
        ]
    )
{
    private readonly int[] offsets = couplings.Skeleton.Offsets,
        targets = couplings.Skeleton.Targets;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Rates(double[] state, double[] rates)
    {
        double[] weights = couplings.Weights;
        for (int channel = 0; channel < Channels.Length; channel++)
        {
            Span<double> nodeRates = Nodes.Rates(rates, channel);
            double rate = transitions.Rates[channel];
            if (Channels[channel].Inducer is not { } inducer)
            {
                nodeRates.Fill(rate);
                continue;
            }

            Span<double> inducing = Nodes.Chances(state, inducer);
            for (int node = 0, arc = 0; node < nodeRates.Length; node++)
            {
                double sum = 0;
                for (int end = offsets[node + 1]; arc < end; arc++)
                {
                    sum += weights.At(arc) * inducing.At(targets.At(arc));
                }

                nodeRates[node] = sum > 0 ? rate * sum : 0;
            }
        }
    }

    public override double[] RhoByClass(double[] state)
    {
        double[] up = UpByClass(state),
            rho = new double[up.Length];
        for (int node = 0; node < up.Length; node++)
        {
            for (int arc = offsets[node]; arc < offsets[node + 1]; arc++)
            {
                double other = up[targets[arc]],
                    active = (up[node] * (1 - other)) + ((1 - up[node]) * other);
                rho[node] += couplings.Weights[arc] > 0 ? active / Classes.Degrees[node] : 0;
            }
        }

        return rho;
    }
}
