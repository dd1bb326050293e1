namespace HetPair.Simulation;

/// <summary>The sampled plateau at zero magnetization. Where there is none, the numbers are null or empty.</summary>
public sealed class PlateauSample
{
    internal PlateauSample() { }

    /// <summary>ρ, as ⟨ρ(t)⟩ / ⟨4ω(1 − ω)⟩ past the transient.</summary>
    public Estimate? Rho { get; internal init; }

    /// <summary>ρ_k for each degree.</summary>
    public IReadOnlyList<(int Degree, Estimate Rho)> ByDegree { get; internal init; } = [];

    /// <summary>The time t at which it was measured.</summary>
    public double? Time { get; internal init; }

    /// <summary>The number of runs.</summary>
    public long Runs { get; internal init; }

    /// <summary>Why there is no plateau.</summary>
    public string? Note { get; internal init; }
}
