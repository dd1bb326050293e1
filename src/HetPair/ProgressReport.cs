namespace HetPair;

/// <summary>How far a long call has come.</summary>
/// <param name="Task">What is being done, in a few words.</param>
/// <param name="Done">The finished share, from 0 to 1.</param>
/// <param name="TimeLeft">A forecast. The first report of a task comes before its work starts.</param>
public readonly record struct ProgressReport(string Task, double Done, TimeSpan? TimeLeft);
