namespace HetPair.Studies;

/// <summary>Where a study stands.</summary>
public sealed class StudyStatus
{
    internal StudyStatus(int tasks, int finished, IReadOnlyList<string> failures) =>
        (Tasks, Finished, Failures) = (tasks, finished, failures);

    /// <summary>The number of all tasks.</summary>
    public int Tasks { get; }

    /// <summary>The number of tasks whose results are stored.</summary>
    public int Finished { get; }

    /// <summary>A message for each task whose last try failed.</summary>
    public IReadOnlyList<string> Failures { get; }
}
