namespace HetPair.Simulation;

/// <summary>Where a simulated model settles. Errors come from the spread between independent runs.</summary>
public sealed class StationaryState
{
    internal const string Conditioned =
        "The model reaches an absorbing state, so these are quasi-stationary values: "
        + "averages given that it has not done so yet.";

    internal StationaryState(
        Estimate up,
        Estimate rho,
        Estimate magnetization,
        Settling settling,
        long runs,
        string? note
    ) => (Up, Rho, Magnetization, Settling, Runs, Note) = (up, rho, magnetization, settling, runs, note);

    /// <summary>The share of up nodes.</summary>
    public Estimate Up { get; }

    /// <summary>The share of active links, ρ.</summary>
    public Estimate Rho { get; }

    /// <summary>The mean of |2 up − 1|, which shows order even where runs choose opposite phases.</summary>
    public Estimate Magnetization { get; }

    /// <summary>What kind of state this is.</summary>
    public Settling Settling { get; }

    /// <summary>The number of runs.</summary>
    public long Runs { get; }

    /// <summary>What to know before using the values.</summary>
    public string? Note { get; }

    /// <summary>The length of each run in time, of which the last half is averaged; null for final states.</summary>
    public double? Duration { get; internal init; }
}
