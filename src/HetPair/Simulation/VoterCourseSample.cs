namespace HetPair.Simulation;

/// <summary>
/// A sampled time course of the voter model. A list is empty unless <see cref="RunDetails"/> asked for it.
/// </summary>
public sealed class VoterCourseSample
{
    internal VoterCourseSample(CourseSample course) => Course = course;

    /// <summary>The up fraction and ρ of the whole network. With many opinions, the up fraction is NaN.</summary>
    public CourseSample Course { get; }

    /// <summary>The mean number of opinions that some node holds, at each time. It is always given.</summary>
    public IReadOnlyList<Estimate> OpinionsLeft { get; internal init; } = [];

    /// <summary>For each group, its up fraction at each time.</summary>
    public IReadOnlyList<IReadOnlyList<Estimate>> UpByGroup { get; internal init; } = [];

    /// <summary>Each node's probability to be up at the last time.</summary>
    public IReadOnlyList<Estimate> UpByNode { get; internal init; } = [];

    /// <summary>For each run, its state at each time.</summary>
    public IReadOnlyList<IReadOnlyList<RunState>> ByRun { get; internal init; } = [];
}
