namespace HetPair.Theory;

/// <summary>A theory's time course.</summary>
public sealed class TheoryCourse
{
    internal TheoryCourse(IReadOnlyList<CoursePoint>? points, string? note) => (Points, Note) = (points, note);

    /// <summary>The states at evenly spaced times, or null if the equations could not be solved.</summary>
    public IReadOnlyList<CoursePoint>? Points { get; }

    /// <summary>Each node's probability of being up at the last time. Empty for a theory on degrees.</summary>
    public IReadOnlyList<double> UpByNode { get; internal init; } = [];

    /// <summary>Why there are no points, or what to know about them.</summary>
    public string? Note { get; }
}
