using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace HetPair.Numerics.Laplacians;

/// <summary>
/// The largest eigenvalues of a symmetric operator without negative ones, by a block Krylov method. Unlike Lanczos
/// iteration from one vector, it finds repeated eigenvalues, which rings, lattices and trees have.
/// </summary>
internal static class LeadingEigenvalues
{
    private const int MostBlocks = 8;

    // A vector that keeps less than this fraction of its length beside the earlier ones adds nothing to the space.
    private const double Dependent = 1e-7;

    /// <summary>At most <paramref name="count"/> eigenvalues, falling. Each is a lower bound.</summary>
    /// <param name="apply">The operator.</param>
    /// <param name="dimension">The length of its vectors.</param>
    /// <param name="count">The number of eigenvalues, and of vectors in a block.</param>
    /// <param name="tolerance">The search ends once a block adds less than this to their sum.</param>
    public static double[] Of(Func<double[], double[]> apply, int dimension, int count, double tolerance)
    {
        var random = new RandomStream(0);
        double[][] block =
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => Enumerable.Range(0, dimension).Select(_ => random.NextDouble() - 0.5).ToArray()),
        ];
        List<double[]> basis = [];
        Matrix<double> projection = Matrix<double>.Build.Dense(count * MostBlocks, count * MostBlocks);
        double[] values = [];
        for (int round = 0; round < MostBlocks; round++)
        {
            int first = basis.Count;
            foreach (double[] vector in block)
            {
                Extend(basis, vector);
            }

            block = [.. basis.Skip(first).Select(apply)];
            for (int row = first; row < basis.Count; row++)
            {
                for (int column = 0; column <= row; column++)
                {
                    projection[row, column] = projection[column, row] = EightLanes.Dot(
                        basis[column],
                        block[row - first]
                    );
                }
            }

            double before = values.Sum();
            Matrix<double> used = projection.SubMatrix(0, basis.Count, 0, basis.Count);
            values =
            [
                .. used.Evd(Symmetricity.Symmetric)
                    .EigenValues.Select(value => Math.Max(0, value.Real))
                    .OrderDescending()
                    .Take(count),
            ];
            if (round > 0 && values.Sum() - before <= tolerance)
            {
                break;
            }
        }

        return values;
    }

    // Gram and Schmidt's method. The second pass removes what rounding left of the first.
    private static void Extend(List<double[]> basis, double[] vector)
    {
        double before = Math.Sqrt(EightLanes.Dot(vector, vector));
        foreach (double[] earlier in basis.Concat(basis))
        {
            TensorPrimitives.MultiplyAdd(earlier, -EightLanes.Dot(earlier, vector), vector, vector);
        }

        double after = Math.Sqrt(EightLanes.Dot(vector, vector));
        if (after > Dependent * before)
        {
            TensorPrimitives.Divide(vector, after, vector);
            basis.Add(vector);
        }
    }
}
