using HetPair.Numerics.Ode;
using HetPair.Text;

namespace HetPair.Numerics;

/// <summary>Receives the state at the output time with this index.</summary>
internal delegate void StateObserver(int index, ReadOnlySpan<double> state);

/// <summary>
/// Follows an autonomous system in steps that an estimate of their error sizes. Once the state is at rest, later times
/// cost nothing.
/// </summary>
/// <param name="stepper">The way to step.</param>
/// <param name="fallback">A costlier way for stiff equations, which takes over if the first needs many steps.</param>
internal class AdaptiveSolver(Stepper stepper, Stepper? fallback = null)
{
    /// <summary>So many explicit steps cost about as much as a whole solution by implicit ones.</summary>
    private const int StepsBeforeFallback = 600;

    private double[] state = [];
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

    /// <summary>Runs after each step, and may correct the state for rounding or adjust the tolerance.</summary>
    public Action<double[]>? AfterStep { get; set; }

    public double Time { get; private set; }

    /// <summary>The steps tried so far.</summary>
    public long Steps { get; private set; }

    public bool IsAtRest => rest.IsAtRest;

    /// <summary>The state at the end of the step that was last tried.</summary>
    public double[] Next => stepper.Next;

    /// <summary>Why the solver went no further, for a caller whose step was refused.</summary>
    public string Failure =>
        $"The equations could not be followed beyond time {Numbers.Format(Time)}: "
        + (
            stepper.Obstacle
            ?? (CanStep ? "their rates are too fast for so long a time." : "the step size fell to zero.")
        );

    private Tolerance Tolerance => new(RelativeTolerance, AbsoluteTolerance);

    private bool CanStep => step > (1e-15 * Time) + 1e-100;

    /// <summary>Starts at time 0 from <paramref name="state"/>, which every step then overwrites.</summary>
    public AdaptiveSolver Begin(double[] state)
    {
        (this.state, rest, Time, Steps, step) = (state, new RestDetector(state, TypicalRate), 0, 0, 1e-4);
        stepper.Begin(state);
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
        for (long limit = Steps + MaxSteps; Time < end && !IsAtRest && stepper.Obstacle is null; Accept())
        {
            if (Steps >= limit || Propose(end, cancellation) is null)
            {
                return Failure;
            }
        }

        return stepper.Obstacle is null ? null : Failure;
    }

    /// <summary>
    /// Finds a step towards <paramref name="end"/> that is accurate enough, and leaves its result in
    /// <see cref="Next"/>. Returns its length, or null if there is none.
    /// </summary>
    public double? Propose(double end, CancellationToken cancellation)
    {
        while (CanStep && stepper.Obstacle is null)
        {
            cancellation.ThrowIfCancellationRequested();
            Steps++;
            step = Math.Min(step, Math.Min(stepper.LongestStep, rest.LongestStep));
            bool arrives = Time + step >= end;
            double size = arrives ? end - Time : step,
                error = stepper.Attempt(size, Tolerance);
            if (!(error <= 1 && arrives))
            {
                step = size * (double.IsFinite(error) ? stepper.StepFactor(error) : 0.1);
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
        stepper.Attempt(size, Tolerance);
        proposedEnd = Time + size;
    }

    /// <summary>Takes the proposed step.</summary>
    public void Accept()
    {
        Next.CopyTo(state, 0);
        Time = proposedEnd;
        AfterStep?.Invoke(state);
        stepper.Stepped();
        rest.Observe(Time, state, Tolerance);
        if (Steps >= StepsBeforeFallback && fallback is not null)
        {
            (stepper, fallback) = (fallback, null);
            stepper.Begin(state);
        }
    }
}
