namespace HetPair.Simulation;

/// <summary>The sampled mean state at one time.</summary>
/// <param name="Time">The time.</param>
/// <param name="Up">The share of up nodes.</param>
/// <param name="Rho">The share of active links.</param>
public readonly record struct SampledPoint(double Time, Estimate Up, Estimate Rho);

/// <summary>A sampled time course.</summary>
public sealed class CourseSample
{
    internal CourseSample(IReadOnlyList<SampledPoint> points, long runs) => (Points, Runs) = (points, runs);

    /// <summary>The states, at rising times from 0.</summary>
    public IReadOnlyList<SampledPoint> Points { get; }

    /// <summary>The number of runs.</summary>
    public long Runs { get; }
}
