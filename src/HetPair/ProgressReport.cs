namespace HetPair;

/// <summary>How far a long call has come.</summary>
/// <param name="Task">What is being done, in a few words.</param>
/// <param name="Done">The finished share, from 0 to 1.</param>
/// <param name="TimeLeft">A forecast, where there is one. Sampling gives its first before the work starts.</param>
public readonly record struct ProgressReport(string Task, double Done, TimeSpan? TimeLeft)
{
    /// <summary>The most that <see cref="TimeLeft"/> holds.</summary>
    internal const double LongestSeconds = 9e11;

    /// <summary>Whether the work has outlasted its forecast, so that it may take much longer than is said.</summary>
    internal bool IsLowerBound { get; init; }

    /// <summary>The part of <see cref="TimeLeft"/> that belongs to the work at hand, without later steps.</summary>
    internal TimeSpan? TimeLeftInPhase { get; init; }

    /// <summary>The progress of an error that falls geometrically from 1 to a tolerance.</summary>
    internal static ProgressReport OfSolver(string task, double error, double tolerance) =>
        new(task, error < 1 ? Math.Min(1, Math.Log(error) / Math.Log(tolerance)) : 0, null);
}
