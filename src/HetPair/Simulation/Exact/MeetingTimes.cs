using System.Buffers;
using System.Numerics.Tensors;
using HetPair.Networks;
using HetPair.Networks.Measures;
using HetPair.Simulation.Voter;

namespace HetPair.Simulation.Exact;

/// <summary>
/// Solves τ_ii = 0, τ_ij = 1 + ½ Σ_l (p_il τ_lj + p_jl τ_il) by conjugate gradients. The operator is symmetric under
/// the inner product weighted by π_i π_j. It is never stored, and only the lower triangle of each vector is.
/// </summary>
internal sealed class MeetingTimes(VoterProcess walk, ParallelOptions parallel, IProgress<ProgressReport>? progress)
{
    private const double Tolerance = 1e-8;

    // Rounding acts as a leak of walkers at each step, whose effect grows with the steps that they take to meet.
    private const double LeakPerStep = 1e-15;
    private const double LargestDoubt = 1e-5;
    private const double MostDirectSeconds = 120;
    private const int MostDirectNodes = 2000;
    private const string Task = "meeting times";
    private const double StepsAtUnitGap = 15;
    private const int FewestNodesToForecast = 500;
    private const int StepsPerCheck = 16;
    private const int Tile = 64;

    // Rough costs of a step on two cores, for each node and arc and for each pair of nodes.
    private const double SecondsPerProduct = 5e-10,
        SecondsPerPair = 5e-9;
    private const int FewTwinClasses = 20;
    private readonly Network network = walk.Network;

    /// <summary>The nominal time of the iteration. It decides what runs by default, so it is never timed.</summary>
    public static double Seconds(Network network, CancellationToken cancellation)
    {
        double nodes = network.NodeCount,
            perStep = nodes * ((SecondsPerProduct * network.Targets.Length) + (SecondsPerPair * nodes));
        return perStep * (nodes < FewestNodesToForecast ? nodes : ExpectedSteps(network, cancellation));
    }

    /// <summary>
    /// For each node, 1 + Σ_j p_ij τ_ij: the time until two walkers from it meet again. Null if no solver is both
    /// accurate and affordable.
    /// </summary>
    public double[]? Remeeting()
    {
        (Func<int, int, double> meeting, double steps) = Iterate();
        double[] found = Remeeting(meeting);

        // Σ π_i² τ_i = 1. What is missing from it is the mean of the true residual, which the iteration never sees.
        double missing = 1 - walk.NodeWeights.Zip(found, (pi, time) => pi * pi * time).Sum();
        double doubt = Math.Max(Math.Abs(missing), LeakPerStep * steps);
        if (doubt <= 10 * Tolerance)
        {
            return found;
        }

        if (network.NodeCount <= MostDirectNodes && new PairChain(walk) is { Seconds: <= MostDirectSeconds } chain)
        {
            return Remeeting(chain.Solve(done => Report(new ProgressReport(Task, done, null))));
        }

        return doubt <= LargestDoubt ? found : null;
    }

    // Conjugate gradients take no more steps than there are distinct unknowns, of which twins leave few.
    private static double ExpectedSteps(Network network, CancellationToken cancellation)
    {
        double byGap = StepsAtUnitGap / Math.Sqrt(Math.Max(1e-12, SpectralGap.Of(network, cancellation).Gap));
        return TwinClasses.Find(network, FewTwinClasses) is { Sizes.Length: int classes }
            ? Math.Min(byGap, classes * classes)
            : byGap;
    }

    private double[] Remeeting(Func<int, int, double> meeting) =>
        [
            .. Enumerable
                .Range(0, network.NodeCount)
                .Select(i =>
                    1
                    + Enumerable
                        .Range(network.Offsets[i], network.Degree(i))
                        .Sum(arc => walk.CopyRates[arc] * meeting(i, network.Targets[arc]))
                ),
        ];

    private void Report(ProgressReport report)
    {
        parallel.CancellationToken.ThrowIfCancellationRequested();
        progress?.Report(report);
    }

    // The meeting times, and their root mean square; that is NaN if the iteration does not converge.
    private (Func<int, int, double> Meeting, double Steps) Iterate()
    {
        int nodes = network.NodeCount;
        double[][] Matrix(bool square) => [.. Enumerable.Range(0, nodes).Select(i => new double[square ? nodes : i])];
        double[][] times = Matrix(false),
            residual = Matrix(false),
            direction = Matrix(true),
            stepped = Matrix(true);
        double Meeting(int i, int j) => times[Math.Max(i, j)][Math.Min(i, j)];
        double first = Sum(i =>
        {
            Array.Fill(residual[i], 1);
            return Dot(i, residual[i], residual[i]);
        });
        double Steps() => Math.Sqrt(Sum(i => Dot(i, times[i], times[i])) / first);

        // The residual stalls at first, so the spectral gap tells how far the early steps have come.
        double expected =
            progress is null || nodes < FewestNodesToForecast
                ? double.PositiveInfinity
                : ExpectedSteps(network, parallel.CancellationToken);
        double size = first,
            done = 0,
            keep = 0;
        for (int step = 0; !(size <= Tolerance * Tolerance * first); step++)
        {
            bool isSpoilt = step % StepsPerCheck == 0 && !(LeakPerStep * Steps() <= LargestDoubt);
            if (isSpoilt || step > 1000 + (20 * nodes))
            {
                return (Meeting, double.NaN);
            }

            double byResidual = ProgressReport.OfSolver(Task, Math.Sqrt(size / first), Tolerance).Done;
            done = Math.Max(done, Math.Max(byResidual, Math.Min(step / expected, 0.9)));
            Report(new ProgressReport(Task, done, null));
            ForTiles(
                (i, from, to) =>
                {
                    for (int j = from; j < to; j++)
                    {
                        direction[j][i] = direction[i][j] = residual[i][j] + (keep * direction[i][j]);
                    }
                }
            );
            Parallel.For(0, nodes, parallel, i =>
            {
                Array.Clear(stepped[i]);
                for (int arc = network.Offsets[i]; arc < network.Offsets[i + 1]; arc++)
                {
                    TensorPrimitives.MultiplyAdd(
                        direction[network.Targets[arc]],
                        walk.CopyRates[arc],
                        stepped[i],
                        stepped[i]
                    );
                }
            });
            ForTiles(
                (i, from, to) =>
                {
                    for (int j = from; j < to; j++)
                    {
                        stepped[i][j] = direction[i][j] - ((stepped[i][j] + stepped[j][i]) / 2);
                    }
                }
            );
            double length = size / Sum(i => Dot(i, direction[i], stepped[i])),
                last = size;
            size = Sum(i =>
            {
                TensorPrimitives.MultiplyAdd(direction[i].AsSpan(0, i), length, times[i], times[i]);
                TensorPrimitives.MultiplyAdd(stepped[i].AsSpan(0, i), -length, residual[i], residual[i]);
                return Dot(i, residual[i], residual[i]);
            });
            keep = size / last;
        }

        return (Meeting, Steps());
    }

    private double Dot(int row, double[] a, double[] b)
    {
        double[] products = ArrayPool<double>.Shared.Rent(row);
        TensorPrimitives.Multiply<double>(a.AsSpan(0, row), b.AsSpan(0, row), products);
        double sum = TensorPrimitives.Dot<double>(products.AsSpan(0, row), walk.NodeWeights.AsSpan(0, row));
        ArrayPool<double>.Shared.Return(products);
        return walk.NodeWeights[row] * sum;
    }

    // Rows are added in order, so the thread count does not show.
    private double Sum(Func<int, double> ofRow)
    {
        var sums = new double[network.NodeCount];
        Parallel.For(0, sums.Length, parallel, i => sums[i] = ofRow(i));
        return sums.Sum();
    }

    // The lower triangle in squares that fit the cache together with their mirror images.
    private void ForTiles(Action<int, int, int> stretch) =>
        Parallel.For(0, (network.NodeCount + Tile - 1) / Tile, parallel, band =>
        {
            for (int from = 0; from <= band * Tile; from += Tile)
            {
                for (int i = band * Tile; i < Math.Min(network.NodeCount, (band + 1) * Tile); i++)
                {
                    stretch(i, from, Math.Min(i, from + Tile));
                }
            }
        });
}
