using System.Numerics.Tensors;

namespace HetPair.Numerics.Ode;

/// <summary>The error allowed in one step: a fraction of each unknown, plus an amount.</summary>
internal readonly record struct Tolerance(double Relative, double Absolute);

/// <summary>A way to take one step in time and to estimate its error.</summary>
internal abstract class Stepper
{
    /// <summary>Vectors are combined over so many unknowns at a time, which stay in the cache meanwhile.</summary>
    protected const int Block = 512;

    private readonly double[] allowed = new double[Block];

    public double LongestStep { get; init; } = double.PositiveInfinity;

    /// <summary>The state at the end of the step that was last tried.</summary>
    public abstract double[] Next { get; }

    /// <summary>Why the state is no longer accurate, once it is not.</summary>
    public string? Obstacle { get; protected set; }

    protected double[] State { get; private set; } = [];

    /// <summary>Makes room for steps from this state.</summary>
    public virtual void Begin(double[] state) => State = state;

    /// <summary>Takes one step into <see cref="Next"/>, and returns the worst error over the error allowed.</summary>
    public abstract double Attempt(double size, Tolerance tolerance);

    /// <summary>The factor from the length of a step with this error to that of the next.</summary>
    public abstract double StepFactor(double error);

    /// <summary>Brings what is known about the <see cref="State"/> up to date.</summary>
    public abstract void Stepped();

    /// <summary>The worst of a block's errors, each over the error allowed. It overwrites them.</summary>
    protected double WorstError(Span<double> errors, int first, Tolerance tolerance)
    {
        Span<double> scale = allowed.AsSpan(0, errors.Length);
        TensorPrimitives.Abs(Next.AsSpan(first, errors.Length), scale);
        TensorPrimitives.Multiply(scale, tolerance.Relative, scale);
        TensorPrimitives.Add(scale, tolerance.Absolute, scale);
        TensorPrimitives.Divide(errors, scale, errors);
        TensorPrimitives.Abs(errors, errors);
        return TensorPrimitives.Max<double>(errors);
    }
}
