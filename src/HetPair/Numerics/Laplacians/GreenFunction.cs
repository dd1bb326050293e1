using System.Numerics.Tensors;

namespace HetPair.Numerics.Laplacians;

/// <summary>
/// The inverse G of a Laplacian centred on weights π, on nodes and links: L G = I − π 1ᵀ and πᵀ G = 0. It is exact
/// where elimination is complete. Otherwise it is sampled on the core, and extended exactly from there.
/// </summary>
internal sealed class GreenFunction
{
    private const double Tolerance = 1e-7;

    private readonly Laplacian laplacian;
    private readonly double[] weights;
    private readonly LaplacianSolver solver;
    private readonly SelectedInverse inverse;
    private readonly int[] arcEntries;

    // With Z the selected inverse, this is Z π, and G_ij = Z_ij − (Z π)_i − (Z π)_j + πᵀ Z π.
    private readonly double[] shifts;

    public GreenFunction(Laplacian laplacian, double[] weights, EliminationOrder order, ParallelOptions parallel)
    {
        (this.laplacian, this.weights, solver) = (laplacian, weights, new(laplacian, order, parallel));
        (inverse, arcEntries, Diagonal) = (
            new(solver.Factor, parallel),
            new int[laplacian.Targets.Length],
            new double[weights.Length]
        );
        Parallel.For(0, weights.Length, parallel, node =>
        {
            for (int arc = laplacian.Offsets[node]; arc < laplacian.Offsets[node + 1]; arc++)
            {
                arcEntries[arc] = inverse.IndexOf(node, laplacian.Targets[arc]);
            }
        });

        // The core's inverse is centred on the weights that elimination passes to it, so it adds nothing to Z π.
        double[] reduced = solver.Reduce(weights);
        Sampler = order.IsComplete ? null : new InverseSampler(solver.Core, reduced[order.Eliminated..], parallel);
        reduced.AsSpan(order.Eliminated).Clear();
        shifts = solver.Substitute(reduced);
        Offset = EightLanes.Dot(weights, shifts);
    }

    /// <summary>The samples of the core; null where G is exact.</summary>
    public InverseSampler? Sampler { get; }

    /// <summary>G_ii, after <see cref="Compute"/>.</summary>
    public double[] Diagonal { get; }

    /// <summary>πᵀ Z π. Rounding errors in G_ij are relative to G_ii plus this.</summary>
    public double Offset { get; }

    /// <summary>Computes G, from the samples so far where there is a <see cref="Sampler"/>.</summary>
    /// <param name="leftOut">A group of samples to do without.</param>
    public void Compute(int? leftOut = null)
    {
        (double[] diagonal, double[] resistances) = Sampler?.Estimate(leftOut) ?? ([0], []);
        inverse.Extend(diagonal, resistances);
        for (int node = 0; node < Diagonal.Length; node++)
        {
            Diagonal[node] = inverse[inverse.IndexOf(node, node)] - (2 * shifts[node]) + Offset;
        }
    }

    /// <summary>G_ij for an arc of node i, after <see cref="Compute"/>.</summary>
    public double OnArc(int node, int arc) =>
        inverse[arcEntries[arc]] - (shifts[node] + shifts[laplacian.Targets[arc]]) + Offset;

    /// <summary>G times a vector whose sum is 0. This is solved, not sampled.</summary>
    public double[] Apply(double[] vector)
    {
        double[] solution = solver.Solve(vector, Tolerance);
        TensorPrimitives.Subtract(solution, EightLanes.Dot(weights, solution), solution);
        return solution;
    }
}
