using HetPair.Numerics.Ode;

namespace HetPair.Numerics;

/// <summary>Writes dy/dt at <paramref name="state"/> into <paramref name="change"/>.</summary>
internal delegate void Derivative(ReadOnlySpan<double> state, Span<double> change);

/// <summary>The solver for equations that are not stiff.</summary>
internal sealed class OdeSolver(Derivative derivative)
    : AdaptiveSolver(new DormandPrince((state, change) => derivative(state, change)));
