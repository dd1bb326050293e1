namespace HetPair.Simulation;

/// <summary>The mean state of a compartmental model at one time.</summary>
/// <param name="Time">The time.</param>
/// <param name="Fractions">The fraction of nodes in each state, over all runs.</param>
/// <param name="Survival">
/// The probability that the epidemic goes on: some node is infected, and some node can change.
/// </param>
/// <param name="Surviving">The fractions over the runs in which it does; NaN if there are none.</param>
public sealed record CompartmentCoursePoint(
    double Time,
    IReadOnlyList<Estimate> Fractions,
    Estimate Survival,
    IReadOnlyList<Estimate> Surviving
);

/// <summary>
/// The time course of a compartmental model, by simulation or by the exact chain, whose errors are 0.
/// </summary>
public sealed class CompartmentCourse
{
    internal CompartmentCourse() { }

    /// <summary>The names of the states: the model's, and <c>immune</c> last if the start has immune nodes.</summary>
    public IReadOnlyList<string> States { get; internal init; } = [];

    /// <summary>The mean states, at rising times from 0.</summary>
    public IReadOnlyList<CompartmentCoursePoint> Points { get; internal init; } = [];

    /// <summary>
    /// Each node's probability of each state at the last time, at <c>node * states + state</c>; empty unless asked for.
    /// </summary>
    public IReadOnlyList<double> ByNode { get; internal init; } = [];

    /// <summary>The number of runs; 0 for the exact chain.</summary>
    public long Runs { get; internal init; }

    /// <summary>Why some errors are unknown, if any are.</summary>
    public string? Note { get; internal init; }
}
