using System.Numerics.Tensors;

namespace HetPair.Numerics.Ode;

/// <summary>
/// Equations whose fast part is a matrix L that is cheap to invert, and is set by rates that depend on the state y.
/// </summary>
internal interface IRateSystem
{
    int RateCount { get; }

    /// <summary>Writes the rates at a state.</summary>
    void Rates(double[] state, double[] rates);

    /// <summary>Writes dy/dt, given the rates at y.</summary>
    void Change(double[] rates, double[] state, double[] change);

    /// <summary>Replaces <paramref name="vector"/> by (1 − step L)⁻¹ times it.</summary>
    void Resolve(double[] rates, double step, double[] vector);
}

/// <summary>
/// The linearly implicit Euler method, extrapolated to order 6. It keeps its order with any matrix in place of the
/// Jacobian, so L serves.
/// </summary>
internal sealed class ImplicitExtrapolation(IRateSystem system, double typicalRate) : Stepper
{
    private const int Order = 6;

    /// <summary>
    /// A step, in units of the typical rate's time, that is too long for a drift outside L to show in.
    /// </summary>
    private const double LongStep = 100;

    private const double MostMissedDrift = 1e-5;

    private double[] frozen = [],
        rates = [];
    private double[][] table = [];
    private double[] slope = [],
        work = [];
    private double lastSize,
        missedDrift;

    public override double[] Next => table[0];

    public override void Begin(double[] state)
    {
        base.Begin(state);
        (frozen, rates) = (new double[system.RateCount], new double[system.RateCount]);
        table = [.. Enumerable.Range(0, Order).Select(_ => new double[State.Length])];
        (slope, work) = (new double[State.Length], new double[State.Length]);
        Stepped();
    }

    public override double Attempt(double size, Tolerance tolerance)
    {
        for (int parts = 1; parts <= Order; parts++)
        {
            double[] row = table[parts - 1];
            slope.CopyTo(work, 0);
            for (int part = 0; part < parts; part++)
            {
                if (part > 0)
                {
                    system.Rates(row, rates);
                    system.Change(rates, row, work);
                }

                system.Resolve(frozen, size / parts, work);
                TensorPrimitives.MultiplyAdd(work, size / parts, part == 0 ? State : row, row);
            }
        }

        double worst = 0;
        for (int first = 0; first < work.Length; first += Block)
        {
            worst = Math.Max(worst, Extrapolate(first, Math.Min(Block, work.Length - first), tolerance));
        }

        lastSize = size;
        if (size * typicalRate > LongStep)
        {
            TensorPrimitives.Subtract(Next, State, table[1]);
        }

        return worst;
    }

    public override double StepFactor(double error) => Math.Clamp(0.85 * Math.Pow(error, -1.0 / Order), 0.1, 4);

    public override void Stepped()
    {
        system.Rates(State, frozen);
        (slope, work) = (work, slope);
        system.Change(frozen, State, slope);
        if (lastSize * typicalRate > LongStep && (missedDrift += MissedDrift(work, table[1])) > MostMissedDrift)
        {
            Obstacle = "the state drifts too slowly beside its fastest rates. Ask for a shorter time.";
        }
    }

    /// <summary>
    /// How far an unknown with a steady slope fell short of moving by it. However long a step is, it follows what L
    /// does not hold for only a few relaxations, and the estimate of its error misses that where the drift is very
    /// slow.
    /// </summary>
    private double MissedDrift(double[] slopeBefore, double[] moved)
    {
        double missed = 0;
        for (int i = 0; i < slope.Length; i++)
        {
            double expected = lastSize * Math.Abs(slope[i]);
            if (Math.Abs(slope[i] - slopeBefore[i]) < 1e-3 * Math.Abs(slope[i]) && Math.Abs(moved[i]) < expected / 2)
            {
                missed = Math.Max(missed, expected);
            }
        }

        return missed;
    }

    /// <summary>Neville's scheme on one block, in place. Returns the block's worst error.</summary>
    private double Extrapolate(int first, int length, Tolerance tolerance)
    {
        Span<double> Row(int row) => table[row].AsSpan(first, length);
        Span<double> difference = work.AsSpan(0, length);
        for (int parts = 2; parts <= Order; parts++)
        {
            for (int fewer = parts - 1; fewer > 0; fewer--)
            {
                TensorPrimitives.Subtract(Row(fewer), Row(fewer - 1), difference);
                TensorPrimitives.MultiplyAdd(difference, (double)fewer / (parts - fewer), Row(fewer), Row(fewer - 1));
            }
        }

        TensorPrimitives.Subtract(Row(0), Row(1), difference);
        return WorstError(difference, first, tolerance);
    }
}
