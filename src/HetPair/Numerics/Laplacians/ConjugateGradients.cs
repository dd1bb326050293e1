using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using HetPair.Text;

namespace HetPair.Numerics.Laplacians;

/// <summary>
/// Solves L x = b by conjugate gradients with the diagonal D as preconditioner, for one right side or for eight.
/// Threads share out fixed ranges of nodes, whose sums are added in order, so their number does not show.
/// </summary>
/// <typeparam name="T"><see cref="double"/> or <see cref="EightLanes"/>.</typeparam>
internal sealed class ConjugateGradients<T>
    where T : unmanaged,
        IAdditionOperators<T, T, T>,
        ISubtractionOperators<T, T, T>,
        IMultiplyOperators<T, T, T>,
        IMultiplyOperators<T, double, T>
{
    private const int NodesPerTask = 8192;
    private const int PrefetchDistance = 24;
    private const int MostSteps = 20_000;

    private readonly Laplacian laplacian;
    private readonly ParallelOptions parallel;
    private readonly double[] inverseDiagonal;
    private readonly double totalDiagonal;
    private readonly NodeValues<T> direction;
    private readonly NodeValues<T> image;
    private readonly (T, T)[] partialSums;

    public ConjugateGradients(Laplacian laplacian, ParallelOptions parallel)
    {
        double[] diagonal = laplacian.Diagonal();
        (this.laplacian, this.parallel) = (laplacian, parallel);
        (inverseDiagonal, totalDiagonal) = (Array.ConvertAll(diagonal, sum => 1 / sum), diagonal.Sum());
        (direction, image) = (new(diagonal.Length), new(diagonal.Length));
        partialSums = new (T, T)[((diagonal.Length - 1) / NodesPerTask) + 1];
    }

    /// <summary>The steps of all solves so far.</summary>
    public long Steps { get; private set; }

    /// <summary>Writes L x, and returns xᵀ L x.</summary>
    public T Apply(NodeValues<T> x, NodeValues<T> result) =>
        SumOverNodes((first, end) => (Apply(x.Span, result.Span, first, end), default)).First;

    /// <summary>Solves until the norm √(rᵀ D⁻¹ r) of the residual meets either tolerance, in every lane.</summary>
    /// <param name="residual">b, which is overwritten. Its sum must be 0 but for rounding.</param>
    /// <param name="solution">Receives x, up to a constant.</param>
    /// <param name="relative">The tolerance as a fraction of the norm of b.</param>
    /// <param name="absolute">The tolerance as it stands.</param>
    public void Solve(NodeValues<T> residual, NodeValues<T> solution, double relative, double absolute = 0)
    {
        solution.Span.Clear();
        direction.Span.Clear();
        image.Span.Clear();
        T stepLength = default,
            lastNorm = default,
            goal = default;
        for (int step = 0; step < MostSteps; step++, Steps++)
        {
            (T squares, T sum) = SumOverNodes(
                (first, end) => Advance(residual.Span, solution.Span, stepLength, first, end)
            );

            // What rounding leaves of the residual's sum cannot be solved for, so it is projected out.
            T drift = sum * (1 / totalDiagonal),
                norm = squares - (sum * drift);
            goal = step == 0 ? squares * (relative * relative) : goal;
            if (IsWithin(norm, goal, absolute * absolute))
            {
                return;
            }

            T memory = Ratio(norm, lastNorm);
            SumOverNodes((first, end) => Turn(residual.Span, drift, memory, first, end));
            (stepLength, lastNorm) = (Ratio(norm, Apply(direction, image)), norm);
        }

        throw new InputException(
            "The network is too densely linked to be solved exactly, and iteration did not converge in "
                + $"{Numbers.Count(MostSteps)} steps. "
                + "If its weights span many orders of magnitude, narrow their range or leave out --weighted."
        );
    }

    private static bool IsWithin(T norm, T goal, double floor)
    {
        for (int lane = 0; lane < Lanes.Of(ref norm).Length; lane++)
        {
            if (!(Lanes.Of(ref norm)[lane] <= Math.Max(floor, Lanes.Of(ref goal)[lane])))
            {
                return false;
            }
        }

        return true;
    }

    // A lane that is solved exactly rests at 0.
    private static T Ratio(T above, T below)
    {
        Span<double> lanes = Lanes.Of(ref above);
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            lanes[lane] = Lanes.Of(ref below)[lane] > 0 ? lanes[lane] / Lanes.Of(ref below)[lane] : 0;
        }

        return above;
    }

    private (T First, T Second) SumOverNodes(Func<int, int, (T, T)> overRange)
    {
        void Run(int task) =>
            partialSums[task] = overRange(
                task * NodesPerTask,
                Math.Min((task + 1) * NodesPerTask, laplacian.NodeCount)
            );

        parallel.CancellationToken.ThrowIfCancellationRequested();
        if (partialSums.Length == 1)
        {
            Run(0);
            return partialSums[0];
        }

        Parallel.For(0, partialSums.Length, parallel, Run);
        return partialSums.Aggregate((sums, part) => (sums.Item1 + part.Item1, sums.Item2 + part.Item2));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe T Apply(Span<T> x, Span<T> result, int first, int end)
    {
        (int[] offsets, int[] targets, double[] conductances) = laplacian;
        T energy = default;
        for (int node = first; node < end; node++)
        {
            T own = x.At(node),
                current = default;
            for (int arc = offsets[node], last = offsets[node + 1]; arc < last; arc++)
            {
                if (Sse.IsSupported && arc + PrefetchDistance < targets.Length)
                {
                    Sse.Prefetch0(Unsafe.AsPointer(ref x.At(targets.At(arc + PrefetchDistance))));
                }

                current += (own - x.At(targets.At(arc))) * conductances.At(arc);
            }

            result.At(node) = current;
            energy += own * current;
        }

        return energy;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (T Squares, T Sum) Advance(Span<T> residual, Span<T> solution, T stepLength, int first, int end)
    {
        Span<T> along = direction.Span,
            change = image.Span;
        T squares = default,
            sum = default;
        for (int node = first; node < end; node++)
        {
            solution[node] += along[node] * stepLength;
            T left = residual[node] -= change[node] * stepLength;
            squares += left * left * inverseDiagonal[node];
            sum += left;
        }

        return (squares, sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (T, T) Turn(Span<T> residual, T drift, T memory, int first, int end)
    {
        Span<T> along = direction.Span;
        for (int node = first; node < end; node++)
        {
            residual[node] -= drift * (1 / inverseDiagonal[node]);
            along[node] = (residual[node] * inverseDiagonal[node]) + (along[node] * memory);
        }

        return default;
    }
}
