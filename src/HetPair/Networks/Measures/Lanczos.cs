using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using HetPair.Numerics;

namespace HetPair.Networks.Measures;

/// <summary>The largest eigenvalue of a network's scaled adjacency matrix, W_ij / (r_i r_j).</summary>
/// <param name="network">An undirected network.</param>
/// <param name="scales">r for each node.</param>
internal sealed class Lanczos(Network network, double[] scales)
{
    private const int ArcsPerBlock = 1024;
    private readonly double[] scaled = HugePages.NewArray<double>(network.NodeCount),
        gathered = new double[Math.Max(ArcsPerBlock, network.DegreeLaw().MaxDegree)];
    private readonly List<double> diagonal = [],
        beside = [];

    /// <summary>
    /// Lower bounds that rise towards the eigenvalue, one every so many steps. They end when one is exact.
    /// </summary>
    /// <param name="start">The first vector, which is used up.</param>
    /// <param name="excluded">A known eigenvector of length 1, whose eigenvalue is passed over.</param>
    /// <param name="stepsPerBound">The products with the matrix between two bounds.</param>
    /// <param name="cancellation">Stops the iteration.</param>
    public IEnumerable<double> Bounds(
        double[] start,
        double[]? excluded,
        int stepsPerBound,
        CancellationToken cancellation
    )
    {
        double[] next = start,
            current = new double[start.Length],
            previous = new double[start.Length];
        for (int step = 1; ; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (excluded is not null)
            {
                TensorPrimitives.MultiplyAdd(excluded, -TensorPrimitives.Dot<double>(excluded, next), next, next);
            }

            double length = TensorPrimitives.Norm<double>(next);
            if (length < 1e-9)
            {
                yield return Largest();
                yield break;
            }

            (previous, current, next) = (current, next, previous);
            TensorPrimitives.Divide(current, length, current);
            Multiply(current, next);
            beside.Add(step == 1 ? 0 : length);
            diagonal.Add(TensorPrimitives.Dot<double>(current, next));
            TensorPrimitives.MultiplyAdd(current, -diagonal[^1], next, next);
            TensorPrimitives.MultiplyAdd(previous, -beside[^1], next, next);
            if (step % stepsPerBound == 0)
            {
                yield return Largest();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiply(double[] vector, double[] result)
    {
        TensorPrimitives.Divide<double>(vector, scales, scaled);
        int[] offsets = network.Offsets;
        for (int first = 0, end; first < result.Length; first = end)
        {
            Span<double> terms = network.GatherBlock(scaled, first, gathered, out end);
            if (network.LinkWeights is { } weights)
            {
                TensorPrimitives.Multiply(terms, weights.AsSpan(offsets[first], terms.Length), terms);
            }

            for (int node = first, at = 0; node < end; node++)
            {
                double sum = 0;
                for (int stop = offsets[node + 1] - offsets[first]; at < stop; at++)
                {
                    sum += terms[at];
                }

                result[node] = sum / scales[node];
            }
        }
    }

    // Bisection: a number lies above every eigenvalue of a tridiagonal matrix if all pivots of their difference are
    // positive.
    private double Largest()
    {
        double high = diagonal.Max(Math.Abs) + (2 * beside.Max()),
            low = -high;
        for (double precision = 1e-14 * high; high - low > precision; )
        {
            double middle = (low + high) / 2,
                pivot = 1;
            for (int i = 0; i < diagonal.Count && pivot > 0; i++)
            {
                pivot = middle - diagonal[i] - (beside[i] * beside[i] / pivot);
            }

            (low, high) = pivot > 0 ? (low, middle) : (middle, high);
        }

        return low;
    }
}
