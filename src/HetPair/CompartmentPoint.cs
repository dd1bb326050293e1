namespace HetPair;

/// <summary>The mean state of a compartmental model at one time, by a theory or an exact chain.</summary>
/// <param name="Time">The time.</param>
/// <param name="Fractions">The fraction of nodes in each state, in the order of the model's states.</param>
public sealed record CompartmentPoint(double Time, IReadOnlyList<double> Fractions);
