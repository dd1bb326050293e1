using HetPair.Networks.Measures;
using HetPair.Numerics;
using HetPair.Simulation.Runs;
using HetPair.Simulation.Voter;

namespace HetPair.Simulation.Dual;

/// <summary>
/// Samples mean remeeting times from nodes drawn by π, by π p⁽²⁾ and by π². Where the network mixes fast, walkers are
/// followed only until they have forgotten their start. Those still apart then share one mean time left, which the
/// identity Σ π_i² τ_i = 1 gives. Elsewhere rare long walks carry the means. Every walk counts towards all three, so
/// that scaling them to meet the identity cancels most of that noise.
/// </summary>
internal sealed class RemeetingWalks(double[] totals, int nodes) : ITally
{
    /// <summary>A t₃ − t₁ below this is rounding.</summary>
    public const double LeastBenefit = 1e-6;

    private const int Width = 6;
    private readonly double[] sums = new double[Width];
    private readonly double[,] products = new double[Width, Width];
    private readonly double[,,] triples = new double[Width, Width, Width];
    private long runs;

    public double RelativeError
    {
        get
        {
            if (!IsSound)
            {
                return double.PositiveInfinity;
            }

            return SeesBenefit ? Of((cost, benefit) => cost / benefit).RelativeError : 0;
        }
    }

    public bool SeesBenefit => Math.Abs(Of((_, benefit) => benefit).Value) > LeastBenefit;

    /// <summary>
    /// Whether the runs have seen the rare long walks that carry the means, as where nodes have one strong tie each.
    /// Where no walk was cut short, the identity tells what the third mean must be.
    /// </summary>
    public bool IsSound =>
        nodes == 2
        || (
            (Error(0) > 0 || sums[1] > 0)
            && (Error(2) > 0 || sums[3] > 0)
            && (sums[5] > 0 || Math.Abs((sums[4] / runs) - (1 / totals[2])) <= 5 * Error(4))
        );

    public static (RemeetingWalks Tally, long Runs) Sample(VoterProcess process, double[] returns, Sampling sampling)
    {
        double[][] weights =
        [
            process.NodeWeights,
            [.. process.NodeWeights.Zip(returns, (a, b) => a * b)],
            Array.ConvertAll(process.NodeWeights, pi => pi * pi),
        ];
        AliasTable[] starts = Array.ConvertAll(weights, byNode => new AliasTable(byNode));
        double[] totals = Array.ConvertAll(weights, byNode => byNode.Sum());
        (double gap, bool settled) = SpectralGap.Of(process.Network, sampling.Cancellation);
        double horizon = (settled || gap > 0.05) && 24 / gap < 0.2 / totals[2] ? 24 / gap : double.PositiveInfinity;
        Walk walk = process.Walk;
        int stepCost = process.Network.LinkCount > 500_000 ? 60 : 10;
        void Run(Span<double> row, ref RandomStream random, CancellationToken cancellation)
        {
            for (int kind = 0; kind < starts.Length; kind++)
            {
                int a = starts[kind].Draw(ref random),
                    b = a,
                    origin = a;
                long steps = 0;
                do
                {
                    WorkMeter.Spend(stepCost, cancellation);
                    (a, b) = (long)random.NextBits() < 0 ? (a, b) : (b, a);
                    a = walk.Jump(a, ref random);
                } while (++steps < horizon && a != b);
                double Density(int of) => weights[of][origin] / totals[of];
                double all = Density(0) + Density(1) + Density(2);
                for (int mean = 0; mean < starts.Length; mean++)
                {
                    row[2 * mean] += steps * Density(mean) / all;
                    row[(2 * mean) + 1] += a == b ? 0 : Density(mean) / all;
                }
            }
        }

        double seconds = 3e-9 * stepCost * Math.Min(horizon, 1 / totals[2]);
        Job job = Job.RunByRun("pairs of walkers", Width, seconds, sampling.Seed, () => Run) with
        {
            DefaultRuns = (2000, 1_000_000),
        };
        return Ensemble.Sample(job, sampling, () => new RemeetingWalks(totals, process.Network.NodeCount));
    }

    public void Add(ReadOnlySpan<double> row)
    {
        runs++;
        for (int i = 0; i < Width; i++)
        {
            sums[i] += row[i];
            for (int j = 0; j < Width; j++)
            {
                products[i, j] += row[i] * row[j];
                for (int k = 0; k < Width && row[i] * row[j] != 0; k++)
                {
                    triples[i, j, k] += row[i] * row[j] * row[k];
                }
            }
        }
    }

    /// <summary>A function of t₂ and t₃ − t₁, with its error by the delta method.</summary>
    public Estimate Of(Func<double, double, double> function)
    {
        double At(double[] mean)
        {
            double left = sums[5] == 0 ? 0 : ((1 / totals[2]) - mean[4]) / mean[5],
                scale = sums[5] == 0 ? 1 / totals[2] / mean[4] : 1;
            double Time(int kind) => scale * (mean[2 * kind] + (mean[(2 * kind) + 1] * left));
            return function(Time(0) - 2, (totals[1] * Time(1)) - 2);
        }

        double[] means = Array.ConvertAll(sums, sum => sum / runs);
        double value = At(means);
        double[] slopes =
        [
            .. means.Select(
                (mean, i) =>
                    mean == 0
                        ? 0
                        : (At([.. means[..i], mean * (1 + 1e-7), .. means[(i + 1)..]]) - value) / (mean * 1e-7)
            ),
        ];

        // The moments of a run's effect on the value.
        double first = means.Zip(slopes, (mean, slope) => mean * slope).Sum(),
            second = 0,
            third = 0;
        for (int i = 0; i < Width; i++)
        {
            for (int j = 0; j < Width; j++)
            {
                second += slopes[i] * slopes[j] * products[i, j];
                third += slopes[i] * slopes[j] * slopes.Select((slope, k) => slope * triples[i, j, k]).Sum();
            }
        }

        double squares = Math.Max(0, second - (runs * first * first)),
            cubes = third - (3 * first * second) + (2 * runs * first * first * first);
        return new Estimate(value, Math.Sqrt(squares / runs / (runs - 1) * Skewness.Widening(squares, cubes)));
    }

    private double Error(int at) => Math.Sqrt(((products[at, at] / runs) - Math.Pow(sums[at] / runs, 2)) / runs);
}
