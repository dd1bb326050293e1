using HetPair.Numerics;

namespace HetPair.Theory.Closures;

/// <summary>Where the equations of a compartmental model come to rest.</summary>
internal static class EndemicState
{
    private const int MostSteps = 20_000;
    private const int MostDoublings = 60;

    /// <summary>The probability of infection below which a node counts as free of it.</summary>
    private const double Vanished = 1e-8;

    /// <summary>
    /// Follows the equations over doubling spans of time until they stop, or close on a fixed point next to them. Returns
    /// null if they do neither. The state is unstable if it is free of infection, and a trace of it would grow.
    /// </summary>
    public static (double[] State, bool IsStable)? Reach(
        Closure closure,
        double[] start,
        CancellationToken cancellation
    )
    {
        var model = (TransitionRates)closure.Model;
        double[] state = [.. start];
        AdaptiveSolver solver = closure.Follow(state);
        var relaxation = new Relaxation(closure, cancellation);
        bool? resists = null;
        bool IsStable(double[] end) =>
            closure.UpByClass(end).Max() > Vanished
            || (resists ??= new Invasion(cancellation).ReproductionNumber(closure, end) <= 1);
        for (int doubling = 0; doubling < MostDoublings && solver.Steps < MostSteps; doubling++)
        {
            double[] before = [.. state];
            if (solver.AdvanceTo(Math.ScaleB(4 / model.TypicalRate, doubling), cancellation) is not null)
            {
                return null;
            }

            if (solver.IsAtRest)
            {
                closure.Normalise(state);
                return model.Recurs ? (Snap(closure, state), IsStable(state)) : (state, true);
            }

            // Only where the start is forgotten does the fixed point not depend on the way to it.
            if (
                model.Recurs
                && Relaxation.Distance(state, before) < 0.2
                && relaxation.Polish(state) is { } end
                && Approaches(closure, before, state, end)
                && IsStable(end)
            )
            {
                return (Snap(closure, end), true);
            }
        }

        return null;
    }

    /// <summary>Whether the state is closing on a point, with no infection rising where that point has little.</summary>
    private static bool Approaches(Closure closure, double[] before, double[] state, double[] end) =>
        Relaxation.Distance(state, end) <= Math.Min(0.02, 0.75 * Relaxation.Distance(before, end))
        && closure
            .UpByClass(state)
            .Zip(closure.UpByClass(before), closure.UpByClass(end))
            .All(up => up.First <= up.Second || up.First <= 2 * up.Third);

    /// <summary>Removes what rounding has left of an infection that has died out.</summary>
    private static double[] Snap(Closure closure, double[] state)
    {
        if (closure.UpByClass(state).Max() > Vanished)
        {
            return state;
        }

        double[] snapped = Array.ConvertAll(state, chance => chance > Vanished ? chance : 0);
        closure.Normalise(snapped);
        return snapped;
    }
}
