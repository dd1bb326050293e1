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

    /// <summary>The fraction of up nodes.</summary>
    public Estimate Up { get; internal set; }

    /// <summary>
    /// For a compartmental model, the fraction in each state. <see cref="Up"/> is then the infectious fraction.
    /// </summary>
    public IReadOnlyList<Estimate> Fractions { get; internal init; } = [];

    /// <summary>The density of active links, ρ.</summary>
    public Estimate Rho { get; }

    /// <summary>The mean of |m|, with m = 2 up − 1, which shows order even where runs choose opposite phases.</summary>
    public Estimate Magnetization { get; }

    /// <summary>
    /// The size of fluctuations: N(⟨m²⟩ − ⟨|m|⟩²) where up and down are symmetric, and otherwise
    /// N(⟨up²⟩ − ⟨up⟩²)/⟨up⟩. Null for final states and exact chains.
    /// </summary>
    public Estimate? Susceptibility { get; internal init; }

    /// <summary>1 − ⟨m⁴⟩/(3⟨m²⟩²), where up and down are symmetric: 0 in disorder and 2/3 in order.</summary>
    public Estimate? BinderCumulant { get; internal init; }

    /// <summary>The mean time from the quasi-stationary state to absorption, if any run was absorbed.</summary>
    public Estimate? Lifetime { get; internal init; }

    /// <summary>A lower bound on the lifetime at 95% confidence, where runs can be absorbed and none was.</summary>
    public double? LifetimeAtLeast { get; internal init; }

    /// <summary>
    /// The probability that a run from the start has not been absorbed by <see cref="SurvivalTime"/>.
    /// </summary>
    public Estimate? Survival { get; internal set; }

    /// <summary>
    /// The time at which <see cref="Survival"/> is measured. Null where the model cannot be absorbed.
    /// </summary>
    public double? SurvivalTime { get; internal set; }

    /// <summary>What kind of state this is.</summary>
    public Settling Settling { get; internal set; }

    /// <summary>The number of independent runs.</summary>
    public long Runs { get; }

    /// <summary>What to know before using the values.</summary>
    public string? Note { get; private set; }

    /// <summary>
    /// The length of each run in time, of which the last half is averaged. Null for final states, and for the Ising
    /// model, whose equilibrium is sampled by flipping clusters.
    /// </summary>
    public double? Duration { get; internal init; }

    internal StationaryState AddNote(string? note)
    {
        Note = note is null ? Note : $"{Note} {note}".TrimStart();
        return this;
    }
}
