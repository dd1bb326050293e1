using HetPair.Text;

namespace HetPair.Simulation;

/// <summary>The sampled mean state at one time.</summary>
/// <param name="Time">The time.</param>
/// <param name="Up">The share of up nodes.</param>
/// <param name="Rho">The share of active links.</param>
public readonly record struct SampledPoint(double Time, Estimate Up, Estimate Rho);

/// <summary>The runs that have not reached an absorbing state by one time.</summary>
/// <param name="Time">The time.</param>
/// <param name="Survival">Their fraction of all runs.</param>
/// <param name="Up">Their mean fraction of up nodes; NaN if none is left.</param>
/// <param name="Rho">Their mean density of active links; NaN if none is left.</param>
public readonly record struct SurvivingPoint(double Time, Estimate Survival, Estimate Up, Estimate Rho);

/// <summary>A sampled time course.</summary>
public sealed class CourseSample
{
    /// <param name="points">The sampled states.</param>
    /// <param name="runs">The number of runs.</param>
    /// <param name="agreedPoints">How many of the first points are known to be at consensus.</param>
    internal CourseSample(SampledPoint[] points, long runs, int agreedPoints)
    {
        (Points, Runs) = (points, runs);

        // That no run saw anything but consensus does not make it certain.
        for (int at = agreedPoints; at < points.Length; at++)
        {
            (double time, Estimate up, Estimate rho) = points[at];
            bool blindUp = up is { Error: 0, Value: 0 or > 1 - 1e-12 },
                blindRho = rho is { Error: 0, Value: 0 };
            points[at] = new(time, blindUp ? up.WithUnknownError : up, blindRho ? rho.WithUnknownError : rho);
            Note ??=
                blindUp || blindRho
                    ? $"At some times, first at t = {Numbers.Format(time)}, the runs saw only one opinion or no active "
                        + "link, so those errors are unknown. The true values may be too small for so few runs to see."
                    : null;
        }
    }

    /// <summary>The states, at rising times from 0.</summary>
    public IReadOnlyList<SampledPoint> Points { get; }

    /// <summary>The surviving runs at the same times. Null where runs cannot end, or are not followed whole.</summary>
    public IReadOnlyList<SurvivingPoint>? Surviving { get; internal init; }

    /// <summary>The number of runs.</summary>
    public long Runs { get; }

    /// <summary>Why some errors are unknown, if any are.</summary>
    public string? Note { get; }
}
