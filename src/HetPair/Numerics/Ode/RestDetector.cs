namespace HetPair.Numerics.Ode;

/// <summary>Tells when a solution has stopped, from how far it moves in each window of a few steps.</summary>
/// <remarks>
/// Near rest, a solver lengthens its steps until they are barely stable, and the state then jitters at the size of the
/// tolerance. Halving the steps ends that, so rest can be held to a far stricter test, which a slow drift or a tiny
/// seed that grows does not pass. Implicit steps may instead grow until rounding moves the state, so a long span of
/// time also ends a window, and is allowed the drift that rounding causes.
/// </remarks>
/// <param name="start">The state at time 0.</param>
/// <param name="typicalRate">The system's scale of time, or 0 if it is unknown.</param>
internal sealed class RestDetector(double[] start, double typicalRate)
{
    private const int Window = 16;

    /// <summary>A long span of time, in units of the typical rate's.</summary>
    private const double LongSpan = 1e4;

    /// <summary>The relative change that rounding can cause in one such unit.</summary>
    private const double RoundingDrift = 3e-14;

    // Movements in one window, in units of the error that one step is allowed.
    private const double NearlyStill = 100;
    private const double Still = 1e-4;

    private readonly double[] before = [.. start];
    private double timeBefore,
        movedBefore;
    private int steps;

    public bool IsAtRest { get; private set; }

    public double LongestStep { get; private set; } = double.PositiveInfinity;

    /// <summary>Hears of each step.</summary>
    public void Observe(double time, double[] state, Tolerance tolerance)
    {
        double span = (time - timeBefore) * typicalRate,
            moved = 0;
        if (++steps < Window && span < LongSpan)
        {
            return;
        }

        for (int i = 0; i < state.Length && moved <= NearlyStill; i++)
        {
            double allowed = tolerance.Absolute + (tolerance.Relative * Math.Abs(state[i]));
            moved = Math.Max(moved, Math.Abs(state[i] - before[i]) / allowed);
        }

        // The first window's steps are still growing, so they say nothing of the system's time scales.
        if (timeBefore > 0)
        {
            IsAtRest = moved <= Math.Clamp(RoundingDrift * span / tolerance.Relative, Still, NearlyStill);
            LimitSteps(moved, time - timeBefore);
        }

        state.CopyTo(before, 0);
        (timeBefore, steps) = (time, 0);
    }

    /// <summary>Halves the steps of a state that is nearly still, for as long as that calms it.</summary>
    private void LimitSteps(double moved, double duration)
    {
        bool isLimited = double.IsFinite(LongestStep);
        if (moved > NearlyStill || steps < Window || (isLimited && moved > 0.99 * movedBefore))
        {
            LongestStep = double.PositiveInfinity;
        }
        else if (!isLimited)
        {
            LongestStep = duration / Window / 2;
        }

        movedBefore = isLimited ? moved : double.PositiveInfinity;
    }
}
