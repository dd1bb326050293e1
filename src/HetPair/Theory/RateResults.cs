namespace HetPair.Theory;

/// <summary>The state of a network at one time.</summary>
/// <param name="Time">The time.</param>
/// <param name="Up">The share of up nodes.</param>
/// <param name="Rho">The share of active links, ρ.</param>
public readonly record struct CoursePoint(double Time, double Up, double Rho);

/// <summary>A theory's time course.</summary>
/// <param name="Points">The states at evenly spaced times, or null if the equations could not be solved.</param>
/// <param name="Note">Why there are no points, or what to know about them.</param>
public sealed record TheoryCourse(IReadOnlyList<CoursePoint>? Points, string? Note);

/// <summary>The state of the nodes of one degree.</summary>
/// <param name="Degree">The degree.</param>
/// <param name="Up">The share of them that are up.</param>
/// <param name="Rho">The share of their links that are active, ρ_k.</param>
public readonly record struct DegreeState(int Degree, double Up, double Rho);

/// <summary>The state at which a theory comes to rest.</summary>
/// <param name="Up">The share of up nodes, or null if no such state was found.</param>
/// <param name="Rho">The share of active links, ρ, or null likewise.</param>
/// <param name="ByDegree">The same for each degree; empty if no such state was found.</param>
/// <param name="Note">Why there is no state, or what to know about it.</param>
public sealed record TheoryState(double? Up, double? Rho, IReadOnlyList<DegreeState> ByDegree, string? Note);
