using System.Numerics.Tensors;
using HetPair.Text;

namespace HetPair.Numerics;

/// <summary>Equations dy/dt = L y, in which the matrix L is set by a few rates that depend on y.</summary>
internal interface IRateSystem
{
    double[] Rates(double[] state);

    /// <summary>Writes L y.</summary>
    void Change(double[] rates, double[] state, double[] change);

    /// <summary>Replaces <paramref name="vector"/> by (1 − step L)⁻¹ times it.</summary>
    void Resolve(double[] rates, double step, double[] vector);
}

/// <summary>
/// The linearly implicit Euler method, extrapolated to order 6. It keeps its order with any matrix in place of the
/// Jacobian, so L supports: L holds all the fast rates, and is cheap to invert.
/// </summary>
internal sealed class StiffSolver(IRateSystem system, double[] state, double absoluteTolerance)
{
    private const int Order = 6;
    private const int MaxSteps = 200_000;
    private const double RelativeTolerance = 1e-7;

    private readonly double[][] table = [.. Enumerable.Range(0, Order).Select(_ => new double[state.Length])];
    private readonly double[] slope = new double[state.Length],
        work = new double[state.Length];
    private double time,
        step = 1e-4;

    /// <summary>Puts the state back, after each step, on a set that only rounding could make it leave.</summary>
    public Action<double[]>? Project { get; init; }

    /// <summary>Advances the state to a later time. Returns null, or why it failed.</summary>
    public string? AdvanceTo(double end, CancellationToken cancellation)
    {
        for (int steps = 0; time < end; steps++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (steps >= MaxSteps || !(step > (1e-15 * time) + 1e-100))
            {
                return $"The equations could not be followed beyond time {Numbers.Format(time)} at the accuracy "
                    + "required.";
            }

            bool arrives = time + step >= end;
            double size = arrives ? end - time : step,
                error = Attempt(size);
            if (error <= 1)
            {
                table[0].CopyTo(state, 0);
                Project?.Invoke(state);
                time = arrives ? end : time + size;
            }

            if (!(error <= 1 && arrives))
            {
                step = size * (double.IsNaN(error) ? 0.1 : Math.Clamp(0.85 * Math.Pow(error, -1.0 / Order), 0.1, 4));
            }
        }

        return null;
    }

    /// <summary>
    /// Takes one step into the first row of the table, and returns the worst error over that allowed.
    /// </summary>
    private double Attempt(double size)
    {
        double[] frozen = system.Rates(state);
        system.Change(frozen, state, slope);
        for (int parts = 1; parts <= Order; parts++)
        {
            double[] row = table[parts - 1];
            state.CopyTo(row, 0);
            slope.CopyTo(work, 0);
            for (int part = 0; part < parts; part++)
            {
                if (part > 0)
                {
                    system.Change(system.Rates(row), row, work);
                }

                system.Resolve(frozen, size / parts, work);
                TensorPrimitives.MultiplyAdd(work, size / parts, row, row);
            }

            // Neville's scheme, in place.
            for (int fewer = parts - 1; fewer > 0; fewer--)
            {
                TensorPrimitives.Subtract(table[fewer], table[fewer - 1], work);
                TensorPrimitives.MultiplyAdd(work, (double)fewer / (parts - fewer), table[fewer], table[fewer - 1]);
            }
        }

        double worst = 0;
        for (int i = 0; i < state.Length; i++)
        {
            double allowed = absoluteTolerance + (RelativeTolerance * Math.Abs(table[0][i]));
            worst = Math.Max(worst, Math.Abs(table[0][i] - table[1][i]) / allowed);
        }

        return worst;
    }
}
