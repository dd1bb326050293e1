using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using HetPair.Networks;
using HetPair.Numerics;

namespace HetPair.Models.Walks;

/// <summary>
/// The equations exits_i x_i = Σ_j rates_ij x_j, solved by BiCGSTAB with a Gauss–Seidel sweep as preconditioner.
/// </summary>
internal sealed class GaussSeidelSystem
{
    // An error is up to this many times the residual that it leaves, and iteration leaves one of about 1e-14.
    private const double MostSweepsToAbsorption = 1e9;
    private const int TrialSweeps = 8;

    // The bound on the sweeps holds if no equation for them is off by more than this.
    private const double LargestResidual = 0.5;

    private readonly int[] order,
        offsets,
        targets;
    private readonly double[] weights;
    private readonly int known;
    private readonly CancellationToken cancellation;

    /// <param name="rows">The network whose neighbours j appear in the equation of node i.</param>
    /// <param name="rates">The rate of each arc.</param>
    /// <param name="exits">The left side's factor for each node.</param>
    /// <param name="order">The known nodes, and then the others in the order of a sweep.</param>
    /// <param name="known">The number of known nodes.</param>
    /// <param name="cancellation">Stops any iteration.</param>
    public GaussSeidelSystem(
        Network rows,
        double[] rates,
        double[] exits,
        int[] order,
        int known,
        CancellationToken cancellation
    )
    {
        (this.order, this.known, this.cancellation) = (order, known, cancellation);
        (offsets, targets, weights) = (new int[order.Length + 1], new int[rates.Length], new double[rates.Length]);
        int[] places = WalkEquations.PlacesIn(order);
        for (int place = known, to = 0; place < order.Length; offsets[++place] = to)
        {
            int node = order[place];
            for (int arc = rows.Offsets[node]; arc < rows.Offsets[node + 1]; arc++, to++)
            {
                (targets[to], weights[to]) = (places[rows.Targets[arc]], rates[arc] / exits[node]);
            }
        }
    }

    /// <summary>
    /// For the equations of a walk: whether walkers reach a known node soon enough for a small residual to mean a small
    /// error. One very weak link can prevent that, and so can a chain of links that each lead back more often than on.
    /// </summary>
    public bool IsWellConditioned()
    {
        // If every walker is absorbed within n sweeps with probability q or more, it takes at most n/q on average.
        var absorbed = new double[order.Length];
        Array.Fill(absorbed, 1, 0, known);
        for (int sweeps = 1; sweeps <= TrialSweeps; sweeps++)
        {
            Sweep(absorbed);
            if (sweeps <= MostSweepsToAbsorption * TensorPrimitives.Min<double>(absorbed))
            {
                return true;
            }
        }

        double[] ones = [.. order.Select((_, place) => place < known ? 0.0 : 1)];
        if (Solve(ones, LargestResidual / 8 / Math.Sqrt(order.Length)) is not { } meanSweeps)
        {
            return false;
        }

        var found = new double[order.Length];
        Apply(meanSweeps, found);
        return meanSweeps.Max() <= MostSweepsToAbsorption
            && found.Zip(ones).All(side => Math.Abs(side.First - side.Second) <= LargestResidual);
    }

    /// <summary>Fills in the unknown values, by node. False if the iteration does not converge.</summary>
    public bool TryFill(double[] values)
    {
        double[] right = [.. order.Select((node, place) => place < known ? values[node] : 0)];
        Sweep(right);
        Array.Clear(right, 0, known);
        if (Solve(right, BiCgStab.Tolerance) is not { } solution)
        {
            return false;
        }

        for (int place = known; place < order.Length; place++)
        {
            values[order[place]] = Math.Max(0, solution[place]);
        }

        return true;
    }

    private double[]? Solve(double[] right, double tolerance) =>
        BiCgStab.Solve(Apply, right, _ => cancellation.ThrowIfCancellationRequested(), tolerance);

    private void Apply(double[] x, double[] result)
    {
        x.CopyTo(result, 0);
        Sweep(result);
        TensorPrimitives.Subtract<double>(x, result, result);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(double[] x)
    {
        (int[] offsets, int[] targets, double[] weights) = (this.offsets, this.targets, this.weights);
        for (int place = known; place < x.Length; place++)
        {
            double sum = 0;
            for (int arc = offsets[place]; arc < offsets[place + 1]; arc++)
            {
                sum += weights[arc] * x[targets[arc]];
            }

            x[place] = sum;
        }
    }
}
