using HetPair.Numerics;
using HetPair.Numerics.Laplacians;

namespace HetPair.Theory.Voter;

/// <summary>The resistance closure, which takes the meetings of two walkers from the G of one.</summary>
internal sealed class WalkerMeetings
{
    // The relative error that an entry of G gathers from rounding.
    private const double Rounding = 2e-15;

    /// <param name="laplacian">The conductances c_ij.</param>
    /// <param name="weights">π.</param>
    /// <param name="green">G, already computed.</param>
    public WalkerMeetings(Laplacian laplacian, double[] weights, GreenFunction green)
    {
        (ActiveShares, FlipRates) = (new double[laplacian.Targets.Length], new double[weights.Length]);
        double[] hittingTimes = green.Diagonal,
            meetingRates = new double[weights.Length];
        double roundingOfRate = 0;
        for (int node = 0; node < weights.Length; node++)
        {
            for (int arc = laplacian.Offsets[node]; arc < laplacian.Offsets[node + 1]; arc++)
            {
                int other = laplacian.Targets[arc];
                double meanHittingTime =
                        ((weights[node] * hittingTimes[node]) + (weights[other] * hittingTimes[other]))
                        / (weights[node] + weights[other]),
                    escape = 1 - (green.OnArc(node, arc) / meanHittingTime),
                    encounters = 2 * weights[node] * laplacian.Conductances[arc];
                ActiveShares[arc] = escape / 2;
                Rho += ActiveShares[arc] / ActiveShares.Length;
                meetingRates[node] += encounters * escape;
                roundingOfRate += encounters * Rounding * (1 + Math.Abs(green.Offset / meanHittingTime));
            }

            FlipRates[node] = meetingRates[node] / (4 * weights[node] * weights[node]);
        }

        MeetingTime = 1 / meetingRates.Sum();
        RoundingError = MeetingTime > 0 ? roundingOfRate * MeetingTime : double.PositiveInfinity;
        Places = Array.ConvertAll(meetingRates, rate => MeetingTime * rate);
        Lags = green.Apply([.. weights.Zip(Places, (weight, place) => weight - place)]);
        Lagging = new LaggingNodes(Lags, weights, hittingTimes, MeetingTime);
    }

    /// <summary>ρ_ij for each arc: half the probability that two walkers on the link escape each other.</summary>
    public double[] ActiveShares { get; }

    /// <summary>f_i = Σ_j w_ij ρ_ij.</summary>
    public double[] FlipRates { get; }

    /// <summary>The mean of ρ_ij.</summary>
    public double Rho { get; }

    /// <summary>M: the mean time until walkers from two distinct nodes meet.</summary>
    public double MeetingTime { get; }

    /// <summary>M φ_i: the fraction of meetings that happen at each node.</summary>
    public double[] Places { get; }

    /// <summary>d_i: how much longer than M a walker from each node needs to meet one from π.</summary>
    public double[] Lags { get; }

    public LaggingNodes Lagging { get; }

    /// <summary>The relative error in M that rounding can cause. Escape probabilities are differences of G.</summary>
    public double RoundingError { get; }

    /// <summary>T where up wins with the probability ω.</summary>
    public double ConsensusTime(double upWins) =>
        (2 * MeetingTime * BinomialProbabilities.Entropy(upWins)) + Lagging.Delay(OpinionShares.OfTwo(upWins));
}
