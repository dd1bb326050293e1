namespace HetPair.Simulation;

/// <summary>The mean state at one time.</summary>
/// <param name="Time">The time.</param>
/// <param name="Up">The share of up nodes.</param>
/// <param name="Rho">The share of active links.</param>
public readonly record struct TimePoint(double Time, Estimate Up, Estimate Rho);

/// <summary>A sampled time course.</summary>
public sealed class TimeCourse
{
    internal TimeCourse(IReadOnlyList<TimePoint> points, long runs) => (Points, Runs) = (points, runs);

    /// <summary>The states, at rising times from 0.</summary>
    public IReadOnlyList<TimePoint> Points { get; }

    /// <summary>The number of runs.</summary>
    public long Runs { get; }

    /// <summary>Evenly spaced times from 0 to <paramref name="until"/>, both included.</summary>
    internal static double[] Grid(double until, int points) => until is > 0 and < double.PositiveInfinity && points >= 2
        ? [.. Enumerable.Range(0, points).Select(at => at == points - 1 ? until : until * at / (points - 1))]
        : throw new InputException("A time course needs --until above 0, such as --until 20, and at least 2 --points.");
}
