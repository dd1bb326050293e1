namespace HetPair.Numerics.Laplacians;

/// <summary>Finds values that equal the weighted mean of their neighbours', with some nodes held fixed.</summary>
internal static class FixedNodeSolver
{
    // Weak links hide errors from the residual, so the tolerance narrows with the range of the conductances.
    private const double EvenTolerance = 1e-11;
    private const double TightestTolerance = 1e-17;

    /// <summary>u, with Σ_j c_ij (u_j − u_i) = 0 on free nodes. Each must have a path to a fixed one.</summary>
    /// <exception cref="InputException">The conductances span too wide a range for iteration.</exception>
    public static double[] Solve(
        Laplacian laplacian,
        IReadOnlyDictionary<int, double> fixedValues,
        int threads,
        CancellationToken cancellation
    )
    {
        // The fixed nodes merge into one ground node, and their values become currents into their neighbours.
        int ground = laplacian.NodeCount - fixedValues.Count,
            free = 0;
        int[] indices =
        [
            .. Enumerable.Range(0, laplacian.NodeCount).Select(node => fixedValues.ContainsKey(node) ? ground : free++),
        ];
        double[] toGround = new double[ground + 1],
            currents = new double[ground + 1];
        foreach ((int node, double value) in fixedValues.OrderBy(entry => entry.Key))
        {
            for (int arc = laplacian.Offsets[node]; arc < laplacian.Offsets[node + 1]; arc++)
            {
                toGround[indices[laplacian.Targets[arc]]] += laplacian.Conductances[arc];
                currents[indices[laplacian.Targets[arc]]] += laplacian.Conductances[arc] * value;
            }
        }

        currents[ground] = -currents.Take(ground).Sum();
        var merged = Laplacian.FromLinks(ground + 1, MergedLinks(laplacian, indices, toGround));
        var solver = new LaplacianSolver(
            merged,
            new EliminationOrder(merged, ground, cancellation: cancellation),
            new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation }
        );
        double[] core = solver.Core.Conductances;
        double evenness = core.Length > 0 ? core.Min() / core.Max() : 1;
        double[] solution = solver.Solve(currents, Math.Max(EvenTolerance * evenness, TightestTolerance));
        return
        [
            .. indices.Select(
                (index, node) => index == ground ? fixedValues[node] : solution[index] - solution[ground]
            ),
        ];
    }

    private static IEnumerable<(int, int, double)> MergedLinks(Laplacian laplacian, int[] indices, double[] toGround)
    {
        int ground = toGround.Length - 1;
        for (int node = 0; node < indices.Length; node++)
        {
            int from = indices[node];
            for (int arc = laplacian.Offsets[node]; arc < laplacian.Offsets[node + 1]; arc++)
            {
                if (indices[laplacian.Targets[arc]] is int to && from < to && to < ground)
                {
                    yield return (from, to, laplacian.Conductances[arc]);
                }
            }

            if (from < ground && toGround[from] > 0)
            {
                yield return (from, ground, toGround[from]);
            }
        }
    }
}
