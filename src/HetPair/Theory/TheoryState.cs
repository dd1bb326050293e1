namespace HetPair.Theory;

/// <summary>The state of the nodes of one degree.</summary>
/// <param name="Degree">The degree.</param>
/// <param name="Up">The fraction of them that are up.</param>
/// <param name="Rho">The fraction of their links that are active, ρ_k.</param>
public readonly record struct DegreeState(int Degree, double Up, double Rho);

/// <summary>The state at which a theory comes to rest. Where none was found, the numbers are null or empty.</summary>
public sealed class TheoryState
{
    internal TheoryState(double? up, double? rho, IReadOnlyList<DegreeState> byDegree, string? note) =>
        (Up, Rho, ByDegree, Note) = (up, rho, byDegree, note);

    /// <summary>The fraction of up nodes.</summary>
    public double? Up { get; }

    /// <summary>The density of active links, ρ.</summary>
    public double? Rho { get; }

    /// <summary>The same for each degree.</summary>
    public IReadOnlyList<DegreeState> ByDegree { get; }

    /// <summary>Each node's probability of being up. Empty for a theory on degrees.</summary>
    public IReadOnlyList<double> UpByNode { get; internal init; } = [];

    /// <summary>Why there is no state, or what to know about it.</summary>
    public string? Note { get; }
}
