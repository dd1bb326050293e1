using HetPair.Numerics;

namespace HetPair.Theory.Closures;

/// <summary>Where the equations of a compartmental model come to rest.</summary>
internal sealed class EndemicState(Closure closure, CancellationToken cancellation)
{
    private const int MostSteps = 20_000;
    private const int MostDoublings = 60;
    private const int MostRelaxations = 512;

    /// <summary>The probability of infection below which a node counts as free of it.</summary>
    private const double Vanished = 1e-8;

    // At the threshold itself, a residual is the square of the error, so a solver stops at up to this probability.
    private const double LeftAtThreshold = 1e-5;
    private const double ThresholdRounding = 1e-9;

    private readonly TransitionRates model = (TransitionRates)closure.Model;
    private readonly Relaxation relaxation = new(closure, cancellation);
    private double? reproductionNumber;

    /// <summary>
    /// The state at rest, or null if the equations reach none. It is unstable if it is free of infection, and a trace
    /// of infection would grow.
    /// </summary>
    public (double[] State, bool IsStable)? Reach(double[] start) =>
        model.IsSis && Relax(start) is { } state ? (state, true) : Follow([.. start]);

    /// <summary>
    /// More infection never leads to less in SIS, so the relaxation ends where the equations do, but sooner.
    /// </summary>
    private double[]? Relax(double[] state)
    {
        for (int times = 4; times <= MostRelaxations && closure.Up(state) > 0; times *= 2)
        {
            (double[] before, state) = (state, relaxation.Relaxed(state, times));
            if (Attractor(before, state) is { } end)
            {
                return end;
            }
        }

        return null;
    }

    /// <summary>Follows the equations over doubling spans of time, until they stop or close on a fixed point.</summary>
    private (double[] State, bool IsStable)? Follow(double[] state)
    {
        AdaptiveSolver solver = closure.Follow(state);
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
                return model.Recurs ? (Snap(state), IsStable(state)) : (state, true);
            }

            // Only where nodes recur does the fixed point not depend on the way to it.
            if (model.Recurs && Attractor(before, state) is { } end)
            {
                return (end, true);
            }
        }

        return null;
    }

    /// <summary>The stable fixed point on which a state is closing, if it is near one.</summary>
    private double[]? Attractor(double[] before, double[] state)
    {
        if (Relaxation.Distance(state, before) > 0.1 || relaxation.Polish(state) is not { } end)
        {
            return null;
        }

        // A region in which infection is still rising must not be taken for one that is free of it.
        bool closes =
            Relaxation.Distance(state, end) <= Math.Min(0.02, 0.75 * Relaxation.Distance(before, end)) + 1e-11
            && closure
                .UpByClass(state)
                .Zip(closure.UpByClass(before), closure.UpByClass(end))
                .All(up => up.First <= up.Second || up.First <= 2 * up.Third);
        return closes && IsStable(end) ? Snap(end) : null;
    }

    private bool IsEndemic(double[] state) => closure.UpByClass(state).Max() > Vanished;

    private bool IsStable(double[] state) => IsEndemic(state) || ResistsInvasion(state);

    private bool ResistsInvasion(double[] free) =>
        (reproductionNumber ??= new Invasion(cancellation).ReproductionNumber(closure, free)) <= 1 + ThresholdRounding;

    /// <summary>Removes what a solver has left of an infection that has died out.</summary>
    private double[] Snap(double[] state)
    {
        double largest = closure.UpByClass(state).Max();
        if (largest > LeftAtThreshold || (largest > Vanished && !model.IsSis))
        {
            return state;
        }

        double[] snapped =
            largest > Vanished
                ? closure.Independent(0)
                : Array.ConvertAll(state, chance => chance > Vanished ? chance : 0);
        closure.Normalise(snapped);
        return largest > Vanished && !ResistsInvasion(snapped) ? state : snapped;
    }
}
