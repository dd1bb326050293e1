namespace HetPair.Figures.Paper;

/// <summary>How a claim fared, allowing two standard errors either way.</summary>
public enum Outcome
{
    /// <summary>Every point is inside the tolerance.</summary>
    Holds,

    /// <summary>No point is clearly outside the tolerance, but some point is too noisy, or has no value.</summary>
    Undecided,

    /// <summary>Some point is outside the tolerance.</summary>
    Fails,
}
