using HetPair.Models;

namespace HetPair.Simulation.Runs;

/// <summary>The probability that a spread from a few seeds stops early, though no run may have shown that.</summary>
/// <param name="Probability">The largest such probability that the runs and the number of seeds leave open.</param>
internal readonly record struct UnseenExtinction(double Probability)
{
    /// <summary>
    /// A seed starts an outbreak with a probability of about half the outbreak's size or more. Before that size is
    /// reached, its descendants last at least as long as in a critical branching process. So many seeds leave no doubt,
    /// unless they were named: those may all sit behind one link, and fail together.
    /// </summary>
    /// <param name="runs">The number of runs.</param>
    /// <param name="start">How the seeds are chosen.</param>
    /// <param name="seeds">The mean number of seeds.</param>
    /// <param name="size">The mean fraction of nodes reached, with the seeds.</param>
    /// <param name="age">The time since the start, in units of the typical time of a change.</param>
    public static UnseenExtinction Of(
        long runs,
        Start start,
        double seeds,
        double size,
        double age = double.PositiveInfinity
    ) =>
        new(
            Math.Min(1.0 / (runs + 1), Math.Exp(-(start.NamesUpNodes ? 1 : seeds) * Math.Max(size / 2, 1 / (1 + age))))
        );

    /// <summary>
    /// A mean over all runs, with at least the error that such extinctions cause if they lie this far from it. One
    /// extinction among the runs already gives about that error.
    /// </summary>
    public Estimate Widen(Estimate mean, double distance) => AtLeast(mean, Probability * Math.Abs(distance));

    /// <summary>The same for a standard deviation over a mean, with the distance in units of that mean.</summary>
    public Estimate WidenVariability(Estimate ratio, double distance) =>
        AtLeast(ratio, double.Hypot(ratio.Value, Math.Sqrt(Probability) * distance) - ratio.Value);

    private static Estimate AtLeast(Estimate mean, double error) =>
        error > mean.Error ? mean with { Error = error } : mean;
}
