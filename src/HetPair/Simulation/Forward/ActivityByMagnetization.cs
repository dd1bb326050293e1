using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation.Runs;
using HetPair.Simulation.Voter;

namespace HetPair.Simulation.Forward;

/// <summary>
/// Measures ρ against the conserved magnetization m = 2ω − 1, along forward runs from an even start to consensus.
/// </summary>
internal static class ActivityByMagnetization
{
    private const int Bins = 20;

    // A row holds, for each bin, the number of looks and the sums of m² and of ρ over them.
    private const int Looks = 0,
        Squares = 1,
        Active = 2,
        Fields = 3;

    /// <summary>
    /// The mean ρ in each bin of m that was visited after <paramref name="transient"/>. A bin's m is its signed root
    /// mean square, so that binning moves no point off a parabola.
    /// </summary>
    public static (double Magnetization, Estimate Rho)[] Sample(
        Network network,
        CopyingRule rule,
        double transient,
        Sampling sampling
    )
    {
        var process = new VoterProcess(network, rule, Start.Random());
        long Updates(double time) => (long)Math.Ceiling(time * network.NodeCount);
        void Run(VoterState state, ref RandomStream random, Span<double> row, CancellationToken cancellation)
        {
            state.Advance(Updates(transient), ref random, cancellation);
            while (!state.HasConsensus)
            {
                Look(process, state.Spins(), row);
                state.Advance(Updates(process.RoughTime / 40), ref random, cancellation);
            }
        }

        Job job = ForwardVoter.NewJob(
            process,
            "forward runs by magnetization",
            Bins * Fields,
            process.RoughTime,
            sampling.Seed,
            Run
        );
        return Ensemble.Sample(job, sampling, () => new Tally()).Tally.Points();
    }

    private static void Look(VoterProcess process, byte[] spins, Span<double> row)
    {
        double m = -1;
        long active = 0;
        for (int node = 0; node < spins.Length; node++)
        {
            m += 2 * spins[node] * process.NodeWeights[node];
            foreach (int neighbour in process.Network.Neighbours(node))
            {
                active += spins[node] ^ spins[neighbour];
            }
        }

        Span<double> bin = row[(Fields * Math.Clamp((int)((m + 1) / 2 * Bins), 0, Bins - 1))..];
        bin[Looks]++;
        bin[Squares] += m * m;
        bin[Active] += (double)active / process.Network.Targets.Length;
    }

    // Looks within a run are correlated, so errors come from the spread between runs.
    private sealed class Tally : ITally
    {
        private readonly RunningRatio[] squares = new RunningRatio[Bins],
            active = new RunningRatio[Bins];
        private readonly int[] visitors = new int[Bins];

        public double RelativeError => active[Bins / 2].Estimate.RelativeError;

        public void Add(ReadOnlySpan<double> row)
        {
            for (int bin = 0; bin < Bins; bin++)
            {
                ReadOnlySpan<double> sums = row[(bin * Fields)..];
                squares[bin].Add(sums[Squares], sums[Looks]);
                active[bin].Add(sums[Active], sums[Looks]);
                visitors[bin] += sums[Looks] > 0 ? 1 : 0;
            }
        }

        public (double, Estimate)[] Points() =>
            [
                .. Enumerable
                    .Range(0, Bins)
                    .Where(bin => visitors[bin] > 1)
                    .Select(bin =>
                        (
                            Math.CopySign(Math.Sqrt(squares[bin].Estimate.Value), bin - (Bins / 2) + 0.5),
                            active[bin].Estimate
                        )
                    ),
            ];
    }
}
