using System.Numerics.Tensors;
using HetPair.Text;

namespace HetPair.Numerics;

/// <summary>Receives the state at the output time with this index.</summary>
internal delegate void StateObserver(int index, ReadOnlySpan<double> state);

/// <summary>
/// Follows an autonomous system in steps that an estimate of their error sizes. Once the state is at rest, later times
/// cost nothing.
/// </summary>
internal abstract class AdaptiveSolver
{
    /// <summary>Vectors are combined over so many unknowns at a time, which stay in the cache meanwhile.</summary>
    protected const int Block = 1024;

    private readonly double[] allowed = new double[Block];
    private RestDetector rest = new([], 0);
    private double step,
        proposedEnd;

    /// <summary>The error allowed in one step, as a fraction of each unknown.</summary>
    public double RelativeTolerance { get; init; } = 1e-8;

    /// <summary>The error allowed in one step in an unknown near 0.</summary>
    public double AbsoluteTolerance { get; set; } = 1e-12;

    /// <summary>The steps allowed between two output times.</summary>
    public long MaxSteps { get; init; } = 5_000_000;

    /// <summary>The system's scale of time, if known. It tells how far rounding can move a state at rest.</summary>
    public double TypicalRate { get; init; }

    public double LongestStep { get; init; } = double.PositiveInfinity;

    /// <summary>Runs after each step, and may correct the state for rounding or adjust the tolerance.</summary>
    public Action<double[]>? AfterStep { get; set; }

    public double Time { get; private set; }

    /// <summary>The steps tried so far.</summary>
    public long Steps { get; private set; }

    public bool IsAtRest => rest.IsAtRest;

    /// <summary>The state at the end of the step that was last tried.</summary>
    public abstract double[] Next { get; }

    /// <summary>Why the solver went no further, for a caller whose step was refused.</summary>
    public string Failure =>
        $"The equations could not be followed beyond time {Numbers.Format(Time)}: "
        + (Obstacle ?? (CanStep ? "their rates are too fast for so long a time." : "the step size fell to zero."));

    protected double[] State { get; private set; } = [];

    /// <summary>Why the state is no longer accurate, once a method has found that it is not.</summary>
    protected string? Obstacle { get; set; }

    private bool CanStep => step > (1e-15 * Time) + 1e-100;

    /// <summary>Starts at time 0 from <paramref name="state"/>, which every step then overwrites.</summary>
    public AdaptiveSolver Begin(double[] state)
    {
        (State, rest, Time, Steps, step) = (state, new RestDetector(state, TypicalRate), 0, 0, 1e-4);
        Prepare();
        return this;
    }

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
        Begin(state);
        for (int index = 0; index < times.Count; index++)
        {
            if (AdvanceTo(times[index], cancellation) is { } failure)
            {
                return failure;
            }

            observe(index, state);
        }

        return null;
    }

    /// <summary>Advances the state to a later time. Returns null, or why it failed.</summary>
    public string? AdvanceTo(double end, CancellationToken cancellation)
    {
        for (long limit = Steps + MaxSteps; Time < end && !IsAtRest && Obstacle is null; Accept())
        {
            if (Steps >= limit || Propose(end, cancellation) is null)
            {
                return Failure;
            }
        }

        return Obstacle is null ? null : Failure;
    }

    /// <summary>
    /// Finds a step towards <paramref name="end"/> that is accurate enough, and leaves its result in
    /// <see cref="Next"/>. Returns its length, or null if there is none.
    /// </summary>
    public double? Propose(double end, CancellationToken cancellation)
    {
        while (CanStep && Obstacle is null)
        {
            cancellation.ThrowIfCancellationRequested();
            Steps++;
            step = Math.Min(step, Math.Min(LongestStep, rest.LongestStep));
            bool arrives = Time + step >= end;
            double size = arrives ? end - Time : step,
                error = Attempt(size);
            if (!(error <= 1 && arrives))
            {
                step = size * (double.IsFinite(error) ? StepFactor(error) : 0.1);
            }

            if (error <= 1)
            {
                proposedEnd = arrives ? end : Time + size;
                return size;
            }
        }

        return null;
    }

    /// <summary>Replaces the proposed step by a shorter one.</summary>
    public void Shorten(double size)
    {
        Attempt(size);
        proposedEnd = Time + size;
    }

    /// <summary>Takes the proposed step.</summary>
    public void Accept()
    {
        Next.CopyTo(State, 0);
        Time = proposedEnd;
        AfterStep?.Invoke(State);
        Stepped();
        rest.Observe(Time, State, RelativeTolerance, AbsoluteTolerance);
    }

    /// <summary>The worst of a block's errors, each over the error allowed. It overwrites them.</summary>
    protected double WorstError(Span<double> errors, int first)
    {
        Span<double> scale = allowed.AsSpan(0, errors.Length);
        TensorPrimitives.Abs(Next.AsSpan(first, errors.Length), scale);
        TensorPrimitives.Multiply(scale, RelativeTolerance, scale);
        TensorPrimitives.Add(scale, AbsoluteTolerance, scale);
        TensorPrimitives.Divide(errors, scale, errors);
        TensorPrimitives.Abs(errors, errors);
        return TensorPrimitives.Max<double>(errors);
    }

    /// <summary>Makes room for a new <see cref="State"/>.</summary>
    protected abstract void Prepare();

    /// <summary>Takes one step into <see cref="Next"/>, and returns the worst error over the error allowed.</summary>
    protected abstract double Attempt(double size);

    /// <summary>The factor from the length of a step with this error to that of the next.</summary>
    protected abstract double StepFactor(double error);

    /// <summary>Brings what is known about the <see cref="State"/> up to date.</summary>
    protected abstract void Stepped();
}
