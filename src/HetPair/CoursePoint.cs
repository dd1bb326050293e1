namespace HetPair;

/// <summary>The mean state at one time, by a theory or an exact chain.</summary>
/// <param name="Time">The time.</param>
/// <param name="Up">The fraction of up nodes.</param>
/// <param name="Rho">The density of active links, ρ.</param>
public readonly record struct CoursePoint(double Time, double Up, double Rho);
