using System.Numerics.Tensors;
using HetPair.Text;

namespace HetPair.Numerics;

/// <summary>Writes dy/dt at <paramref name="state"/> into <paramref name="change"/>.</summary>
internal delegate void Derivative(ReadOnlySpan<double> state, Span<double> change);

/// <summary>Receives the state at the output time with this index.</summary>
internal delegate void StateObserver(int index, ReadOnlySpan<double> state);

/// <summary>Dormand and Prince's adaptive Runge-Kutta pair of orders 5 and 4, for autonomous systems.</summary>
internal sealed class OdeSolver(Derivative derivative)
{
    private static readonly double[][] Stages =
    [
        [1.0 / 5],
        [3.0 / 40, 9.0 / 40],
        [44.0 / 45, -56.0 / 15, 32.0 / 9],
        [19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729],
        [9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656],
        [35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84],
    ];

    private static readonly double[] ErrorWeights =
    [
        71.0 / 57600,
        0,
        -71.0 / 16695,
        71.0 / 1920,
        -17253.0 / 339200,
        22.0 / 525,
        -1.0 / 40,
    ];

    /// <summary>The error allowed in one step, as a fraction of each unknown.</summary>
    public double RelativeTolerance { get; init; } = 1e-8;

    /// <summary>The error allowed in one step in an unknown near 0.</summary>
    public double AbsoluteTolerance { get; init; } = 1e-12;

    /// <summary>The steps allowed between two output times.</summary>
    public long MaxSteps { get; init; } = 5_000_000;

    /// <summary>
    /// Advances <paramref name="state"/> from time 0 through the rising <paramref name="times"/>, and shows it to
    /// <paramref name="observe"/> at each. Returns null, or why it failed; later times are then not observed.
    /// </summary>
    public string? Solve(
        double[] state,
        IReadOnlyList<double> times,
        StateObserver observe,
        CancellationToken cancellation = default
    )
    {
        double[][] slopes = [.. ErrorWeights.Select(_ => new double[state.Length])];
        double[] next = new double[state.Length],
            errors = new double[state.Length];
        derivative(state, slopes[0]);
        double time = 0,
            step = 1e-6,
            lastError = 1e-4;
        for (int index = 0; index < times.Count; index++)
        {
            for (long steps = 0; time < times[index]; steps++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (steps >= MaxSteps || !(step > (1e-15 * time) + 1e-100))
                {
                    return $"The equations could not be followed beyond time {Numbers.Format(time)}: "
                        + (
                            steps >= MaxSteps
                                ? "their rates are too fast for so long a time."
                                : "the step size fell to zero."
                        );
                }

                bool arrives = time + step >= times[index];
                double size = arrives ? times[index] - time : step;
                double error = Attempt(state, size, slopes, next, errors);
                if (!(error <= 1))
                {
                    step = size * (double.IsFinite(error) ? Math.Max(0.1, 0.9 * Math.Pow(error, -0.2)) : 0.1);
                    continue;
                }

                next.CopyTo(state, 0);
                (slopes[0], slopes[^1]) = (slopes[^1], slopes[0]);
                time = arrives ? times[index] : time + size;
                if (!arrives)
                {
                    // The last error damps the step's swings where stability, not accuracy, limits it.
                    step *= Math.Min(5, 0.9 * Math.Pow(error, -0.17) * Math.Pow(lastError, 0.04));
                    lastError = Math.Max(error, 1e-4);
                }
            }

            observe(index, state);
        }

        return null;
    }

    private static void AddSlopes(double[] sum, double[] weights, double[][] slopes, double size)
    {
        for (int stage = 0; stage < weights.Length; stage++)
        {
            TensorPrimitives.MultiplyAdd(slopes[stage], size * weights[stage], sum, sum);
        }
    }

    /// <summary>
    /// Takes one step into <paramref name="next"/>, and returns the worst error over the error allowed.
    /// </summary>
    private double Attempt(double[] state, double size, double[][] slopes, double[] next, double[] errors)
    {
        foreach (double[] weights in Stages)
        {
            state.CopyTo(next, 0);
            AddSlopes(next, weights, slopes, size);
            derivative(next, slopes[weights.Length]);
        }

        Array.Clear(errors);
        AddSlopes(errors, ErrorWeights, slopes, size);
        double worst = 0;
        for (int i = 0; i < state.Length; i++)
        {
            double allowed = AbsoluteTolerance + (RelativeTolerance * Math.Max(Math.Abs(state[i]), Math.Abs(next[i])));
            worst = Math.Max(worst, Math.Abs(errors[i]) / allowed);
        }

        return worst;
    }
}
