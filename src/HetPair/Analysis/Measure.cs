namespace HetPair.Analysis;

/// <summary>What to measure in the voter model.</summary>
public enum Measure
{
    /// <summary>The time until all nodes agree.</summary>
    Consensus,

    /// <summary>The density of active links that persists before consensus.</summary>
    Plateau,

    /// <summary>The probability that up takes over.</summary>
    Fixation,
}
