using System.Runtime.CompilerServices;

namespace HetPair.Numerics.Laplacians;

/// <summary>
/// Eight vectors W near the slowest modes of a Laplacian, with Wᵀ L W = I. Its inverse is then exactly W Wᵀ plus the
/// inverse on the rest of the space, however rough the vectors are.
/// </summary>
internal sealed class SlowModes
{
    private const int InverseIterations = 2;
    private const double Tolerance = 1e-6;

    // A vector that keeps less than this fraction of its energy beside the earlier ones is dropped.
    private const double Dependent = 1e-13;

    private readonly ConjugateGradients<EightLanes> iteration;
    private readonly NodeValues<EightLanes> images;

    public SlowModes(double[] diagonal, ConjugateGradients<EightLanes> iteration)
    {
        (this.iteration, Vectors, images) = (iteration, new(diagonal.Length), new(diagonal.Length));
        var random = new RandomStream(0, -1);
        for (int node = 0; node < diagonal.Length; node++)
        {
            foreach (ref double value in Lanes.Of(ref Vectors.Span[node]))
            {
                value = (random.NextDouble() - 0.5) / Math.Sqrt(diagonal[node]);
            }
        }

        double total = diagonal.Sum();
        double[] weights = Array.ConvertAll(diagonal, sum => sum / total);
        Centre(Vectors.Span, weights);
        for (int round = 0; round < InverseIterations; round++)
        {
            Scale(Vectors.Span, diagonal, images.Span);
            iteration.Solve(images, Vectors, Tolerance);
            Centre(Vectors.Span, weights);

            // The second pass removes what rounding left of the first.
            Orthonormalize();
            Orthonormalize();
        }

        Scale(Vectors.Span, diagonal, images.Span);
        EightLanes[] masses = Overlaps(Vectors.Span, images.Span);
        LeastEigenvalue = 1 / Enumerable.Range(0, EightLanes.Count).Sum(lane => Lanes.Of(ref masses[lane])[lane]);
        iteration.Apply(Vectors, images);
    }

    /// <summary>W.</summary>
    public NodeValues<EightLanes> Vectors { get; }

    /// <summary>A low estimate of the least eigenvalue of D⁻¹ L above 0.</summary>
    public double LeastEigenvalue { get; }

    /// <summary>Shifts each lane to a mean of 0, under weights that sum to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Centre(Span<EightLanes> values, double[] weights)
    {
        EightLanes mean = default;
        for (int node = 0; node < values.Length; node++)
        {
            mean += values[node] * weights[node];
        }

        foreach (ref EightLanes value in values)
        {
            value -= mean;
        }
    }

    /// <summary>Replaces b by b − L W Wᵀ b, whose solution has no part along W.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RemoveFrom(Span<EightLanes> right)
    {
        EightLanes[] overlaps = Overlaps(Vectors.Span, right);
        Span<EightLanes> image = images.Span;
        for (int node = 0; node < right.Length; node++)
        {
            right[node] -= Combine(ref image[node], overlaps);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scale(Span<EightLanes> values, double[] factors, Span<EightLanes> result)
    {
        for (int node = 0; node < values.Length; node++)
        {
            result[node] = values[node] * factors[node];
        }
    }

    // The rows of leftᵀ right.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static EightLanes[] Overlaps(Span<EightLanes> left, Span<EightLanes> right)
    {
        var rows = new EightLanes[EightLanes.Count];
        for (int node = 0; node < left.Length; node++)
        {
            Span<double> factors = Lanes.Of(ref left[node]);
            for (int lane = 0; lane < EightLanes.Count; lane++)
            {
                rows[lane] += right[node] * factors[lane];
            }
        }

        return rows;
    }

    // A row vector times a matrix.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static EightLanes Combine(ref EightLanes factors, EightLanes[] rows)
    {
        EightLanes sum = default;
        for (int lane = 0; lane < EightLanes.Count; lane++)
        {
            sum += rows[lane] * Lanes.Of(ref factors)[lane];
        }

        return sum;
    }

    // Gram and Schmidt's method, carried out on the 8 × 8 matrix of energies.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Orthonormalize()
    {
        iteration.Apply(Vectors, images);
        EightLanes[] energies = Overlaps(Vectors.Span, images.Span),
            basis = new EightLanes[EightLanes.Count],
            transform = new EightLanes[EightLanes.Count];
        double Energy(EightLanes left, EightLanes right) => (Combine(ref left, energies) * right).Sum();
        for (int lane = 0; lane < EightLanes.Count; lane++)
        {
            EightLanes next = default;
            Lanes.Of(ref next)[lane] = 1;
            double before = Energy(next, next);
            foreach (EightLanes earlier in basis.AsSpan(0, lane))
            {
                next -= earlier * Energy(earlier, next);
            }

            double after = Energy(next, next);
            basis[lane] = after > Dependent * before ? next * (1 / Math.Sqrt(after)) : default;
            for (int row = 0; row < EightLanes.Count; row++)
            {
                Lanes.Of(ref transform[row])[lane] = Lanes.Of(ref basis[lane])[row];
            }
        }

        foreach (ref EightLanes value in Vectors.Span)
        {
            value = Combine(ref value, transform);
        }
    }
}
