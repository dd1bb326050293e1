namespace HetPair.Simulation;

/// <summary>What kind of state the runs of a model came to.</summary>
public enum Settling
{
    /// <summary>The averages no longer change, and no run froze.</summary>
    Stationary,

    /// <summary>Runs reach an absorbing state, and the averages are conditioned on not having done so.</summary>
    QuasiStationary,

    /// <summary>Every run ended in a state where no node can flip.</summary>
    Final,

    /// <summary>The averages mix several phases, as where the symmetry between up and down is broken.</summary>
    Mixed,

    /// <summary>The averages were still changing when the runs ended, so they are not stationary values.</summary>
    Drifting,
}

/// <summary>Where a simulated model settles. Errors come from the spread between independent runs.</summary>
/// <param name="Up">The share of up nodes.</param>
/// <param name="Rho">The share of active links, ρ.</param>
/// <param name="Magnetization">The mean of |2 up − 1|, which shows order even where runs choose opposite phases.</param>
/// <param name="Settling">What kind of state this is.</param>
/// <param name="Runs">The number of runs.</param>
/// <param name="Note">What to know before using the values.</param>
public sealed record StationaryState(Estimate Up, Estimate Rho, Estimate Magnetization, Settling Settling, long Runs, string? Note)
{
    internal const string Conditioned =
        "The model reaches an absorbing state, so these are quasi-stationary values: averages given that it has not done so yet.";

    /// <summary>The length of each run in time, of which the last half is averaged; null for final states.</summary>
    public double? Duration { get; init; }
}
