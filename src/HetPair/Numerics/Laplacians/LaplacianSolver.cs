using System.Runtime.CompilerServices;
using HetPair.Text;

namespace HetPair.Numerics.Laplacians;

/// <summary>Solves L x = b on a connected graph: by elimination, and by conjugate gradients on the core.</summary>
internal sealed class LaplacianSolver
{
    // Behind links this much weaker than the strongest, an error leaves no residual that iteration could see.
    private const double WeakestBridge = 1e-9;

    private readonly ConjugateGradients<double> iteration;
    private readonly NodeValues<double> coreRight;
    private readonly NodeValues<double> coreSolution;

    public LaplacianSolver(Laplacian laplacian, EliminationOrder order, ParallelOptions parallel)
    {
        Factor = new SparseFactor(laplacian, order, parallel);
        Core = Laplacian.FromLinks(laplacian.NodeCount - order.Eliminated, Factor.CoreLinks());
        (iteration, coreRight, coreSolution) = (new(Core, parallel), new(Core.NodeCount), new(Core.NodeCount));
        if (order.IsComplete)
        {
            return;
        }

        double floor = WeakestBridge * Core.Conductances.Max();
        if (
            Core.Conductances.Min() < floor
            && Core.LevelSizes(0, arc => Core.Conductances[arc] >= floor).Sum() < Core.NodeCount
        )
        {
            throw new InputException(
                $"Parts of the network hang together only by links over {Numbers.Count(1 / WeakestBridge)} times "
                    + "weaker than the strongest, and it is too densely linked to be solved exactly. "
                    + "Narrow the range of the weights, or leave out --weighted."
            );
        }
    }

    public SparseFactor Factor { get; }

    /// <summary>The Laplacian of the nodes that are not eliminated.</summary>
    public Laplacian Core { get; }

    /// <summary>A solution, up to a constant, for a right side whose sum is 0.</summary>
    /// <param name="right">b.</param>
    /// <param name="tolerance">The relative residual at which iteration on the core ends.</param>
    public double[] Solve(double[] right, double tolerance)
    {
        double[] values = Reduce(right);
        if (!Factor.Order.IsComplete)
        {
            values.AsSpan(Factor.Order.Eliminated).CopyTo(coreRight.Span);
            iteration.Solve(coreRight, coreSolution, tolerance);
        }

        coreSolution.Span.CopyTo(values.AsSpan(Factor.Order.Eliminated));
        return Substitute(values);
    }

    /// <summary>Puts a right side in the elimination order, and passes each eliminated part on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Reduce(double[] right)
    {
        double[] values = Array.ConvertAll(Factor.Order.Nodes, node => right[node]);
        for (int place = 0; place < Factor.Order.Eliminated; place++)
        {
            Supernode node = Factor.Supernodes[Factor.Owners[place]];
            Span<double> fractions = node.Column(place - node.First);
            for (int row = place - node.First + 1; row < fractions.Length; row++)
            {
                values[node.Rows[row]] += fractions[row] * values[place];
            }
        }

        return values;
    }

    /// <summary>The solution by node, from what <see cref="Reduce"/> gave with the core's solution put in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Substitute(double[] values)
    {
        for (int place = Factor.Order.Eliminated - 1; place >= 0; place--)
        {
            Supernode node = Factor.Supernodes[Factor.Owners[place]];
            Span<double> fractions = node.Column(place - node.First);
            double sum = values[place] / Factor.Pivots[place];
            for (int row = place - node.First + 1; row < fractions.Length; row++)
            {
                sum += fractions[row] * values[node.Rows[row]];
            }

            values[place] = sum;
        }

        return Array.ConvertAll(Factor.Places, place => values[place]);
    }
}
