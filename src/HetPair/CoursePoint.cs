namespace HetPair;

/// <summary>The mean state at one time, by a theory or an exact chain.</summary>
/// <param name="Time">The time.</param>
/// <param name="Up">The share of up nodes.</param>
/// <param name="Rho">The share of active links, ρ.</param>
public readonly record struct CoursePoint(double Time, double Up, double Rho);
