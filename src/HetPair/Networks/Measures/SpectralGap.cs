using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using HetPair.Numerics;

namespace HetPair.Networks.Measures;

/// <summary>
/// 1 − λ₂ of the random walk on a connected network. Its inverse is the time that a walker needs to forget its start.
/// </summary>
internal static class SpectralGap
{
    private const int StepsPerCheck = 16;

    /// <summary>
    /// By Lanczos iteration with bounded work. The value falls towards the gap, so unsettled it is an upper bound.
    /// </summary>
    public static (double Gap, bool Settled) Of(Network network, CancellationToken cancellation = default)
    {
        double[] roots = Array.ConvertAll(network.Strengths(), Math.Sqrt),
            top = [.. roots];
        TensorPrimitives.Divide(top, TensorPrimitives.Norm<double>(top), top);
        var random = new RandomStream(0);
        double[] next = Array.ConvertAll(top, _ => random.NextDouble() - 0.5),
            current = new double[top.Length],
            previous = new double[top.Length];
        List<double> diagonal = [],
            beside = [];
        double gap = double.PositiveInfinity;
        for (
            long step = 1, most = Math.Clamp(300_000_000L / network.Targets.Length, 2 * StepsPerCheck, 4000);
            step <= most;
            step++
        )
        {
            cancellation.ThrowIfCancellationRequested();
            TensorPrimitives.MultiplyAdd(top, -TensorPrimitives.Dot<double>(top, next), next, next);
            double length = TensorPrimitives.Norm<double>(next);
            if (length < 1e-9)
            {
                return (1 - Largest(diagonal, beside), true);
            }

            (previous, current, next) = (current, next, previous);
            TensorPrimitives.Divide(current, length, current);
            Multiply(network, roots, current, next);
            beside.Add(step == 1 ? 0 : length);
            diagonal.Add(TensorPrimitives.Dot<double>(current, next));
            TensorPrimitives.MultiplyAdd(current, -diagonal[^1], next, next);
            TensorPrimitives.MultiplyAdd(previous, -beside[^1], next, next);
            if (step % StepsPerCheck == 0)
            {
                (double before, gap) = (gap, 1 - Largest(diagonal, beside));
                if (before - gap < 1e-3 * gap)
                {
                    return (gap, true);
                }
            }
        }

        return (gap, false);
    }

    // The walk's matrix in its symmetric form, W_ij / √(s_i s_j).
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Multiply(Network network, double[] roots, double[] vector, double[] result)
    {
        var scaled = new double[vector.Length];
        TensorPrimitives.Divide<double>(vector, roots, scaled);
        for (int node = 0; node < result.Length; node++)
        {
            double sum = 0;
            for (int arc = network.Offsets[node]; arc < network.Offsets[node + 1]; arc++)
            {
                sum += (network.LinkWeights?[arc] ?? 1) * scaled[network.Targets[arc]];
            }

            result[node] = sum / roots[node];
        }
    }

    // Bisection: a number lies above every eigenvalue of a tridiagonal matrix if all pivots of their difference are
    // positive.
    private static double Largest(List<double> diagonal, List<double> beside)
    {
        double low = -1,
            high = 1;
        while (high - low > 1e-13)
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
