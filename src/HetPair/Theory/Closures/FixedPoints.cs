using System.Numerics.Tensors;
using HetPair.Numerics;

namespace HetPair.Theory.Closures;

/// <summary>
/// A stationary state of a closure, and the factor by which one relaxation scales its slowest disturbance.
/// </summary>
internal sealed record FixedPoint(double[] State, double Up, double Rho, double Gain)
{
    public bool IsStable => Gain <= 1 + 1e-6;

    /// <summary>Whether disturbances die out, as they do not along a conserved quantity.</summary>
    public bool Attracts => Gain < 1 - 2e-5;
}

/// <summary>Finds a binary-state model's stationary states and their stability, through its relaxation.</summary>
internal sealed class FixedPoints(Closure closure, CancellationToken cancellation)
{
    /// <summary>The size of the disturbance whose growth tests the stability of a state.</summary>
    private const double Nudge = 1e-7;

    private readonly Relaxation relaxation = new(closure, cancellation);

    public Closure Closure => closure;

    /// <summary>Where the equations lead from <paramref name="start"/>; null if they do not come to rest.</summary>
    public FixedPoint? Reach(double[] start)
    {
        double[] state = [.. start];
        AdaptiveSolver solver = closure.Follow(state, isStiff: true);
        return Settle(state, span => solver.AdvanceTo(span / closure.Model.TypicalRate, cancellation) is null);
    }

    /// <summary>
    /// The same by relaxation, which is faster but may end at another attractor than the equations do.
    /// </summary>
    public FixedPoint? Relax(double[] start)
    {
        double[] state = [.. start];
        return Settle(state, span =>
        {
            relaxation.Relaxed(state, (int)(span / 2)).CopyTo(state, 0);
            return true;
        });
    }

    /// <summary>The state in which all nodes have this spin, if nothing leaves it.</summary>
    public FixedPoint? Absorbing(int spin) => closure.Model.Absorbs(spin) ? Describe(closure.Independent(spin)) : null;

    /// <summary>The state of a symmetric model in which up and down are alike, if it can be found.</summary>
    public FixedPoint? Disordered() =>
        Near(closure.Independent(0.5)) is { } found && Math.Abs(found.Up - 0.5) < 1e-6 ? found with { Up = 0.5 } : null;

    /// <summary>A fixed point near a guess, stable or not, by Anderson's acceleration; null if none is found.</summary>
    public FixedPoint? Near(double[] guess) => Polish(guess) is { } state ? Describe(state) : null;

    /// <summary>The unstable state on the border between the basins of two attractors, if it can be found.</summary>
    public FixedPoint? Between(FixedPoint lower, FixedPoint upper)
    {
        double[] low = lower.State,
            high = upper.State,
            middle = [];
        for (int halving = 0; halving < 12; halving++)
        {
            middle = [.. low.Zip(high, (a, b) => (a + b) / 2)];
            double[] later = relaxation.Relaxed(middle, 30);
            double up = closure.Up(later),
                margin = (upper.Up - lower.Up) / 100;
            bool rises =
                up > upper.Up - margin || (up > lower.Up + margin && closure.Up(relaxation.Relaxed(later, 1)) > up);
            (low, high) = rises ? (low, middle) : (middle, high);
        }

        return
            Near(relaxation.Relaxed(middle, 5)) is { IsStable: false } found
            && found.Up > lower.Up
            && found.Up < upper.Up
            ? found
            : null;
    }

    /// <summary>
    /// Advances over doubling spans until the state has stopped, or is closing on an attractor next to it.
    /// </summary>
    private FixedPoint? Settle(double[] state, Func<double, bool> advance)
    {
        double moved = 0;
        for (double span = 8; span <= 32_768; span *= 2)
        {
            double[] before = [.. state];
            if (!advance(span))
            {
                return null;
            }

            (double movedBefore, moved) = (moved, Relaxation.Distance(state, before));
            if (span == 8)
            {
                continue;
            }

            // A tiny seed hardly moves either, but it moves ever more.
            if (moved < 1e-9 && (moved <= movedBefore / 2 || moved == 0 || (span >= 512 && moved < 1e-13)))
            {
                closure.Normalise(state);
                return Describe(Snap(state));
            }

            if (
                Polish(state) is { } end
                && Relaxation.Distance(state, end) < Math.Min(0.01, Relaxation.Distance(before, end))
                && Describe(end) is { Attracts: true } attractor
            )
            {
                return attractor;
            }
        }

        return null;
    }

    /// <summary>Replaces a state within rounding of an absorbing one by that one.</summary>
    private double[] Snap(double[] state) =>
        closure.Up(state) is var up
        && Math.Abs(up - Math.Round(up)) < 1e-11
        && closure.Model.Absorbs((int)Math.Round(up))
            ? closure.Independent(Math.Round(up))
            : state;

    private double[]? Polish(double[] guess) => relaxation.Polish(guess) is { } state ? Snap(state) : null;

    private FixedPoint Describe(double[] state) => new(state, closure.Up(state), closure.Rho(state), Gain(state));

    /// <summary>
    /// Power iteration on a small disturbance. It needs no Jacobian, which a pair closure lacks at an absorbing state.
    /// </summary>
    private double Gain(double[] state)
    {
        double[] image = relaxation.Relaxed(state, 1),
            nudged = new double[state.Length];
        double[] direction = Relaxation.Difference(closure.Independent(closure.Up(state) < 0.6 ? 0.8 : 0.3), state);
        double[] Moved(double size)
        {
            TensorPrimitives.Multiply(direction, size / TensorPrimitives.Norm<double>(direction), direction);
            TensorPrimitives.Add(state, direction, nudged);
            return Relaxation.Difference(relaxation.Relaxed(nudged, 1), image);
        }

        double gain = 0;
        for (int round = 0, steady = 0; round < 5000 && steady < 4; round++)
        {
            double[] next = Moved(Nudge);
            double latest = TensorPrimitives.Norm<double>(next) / Nudge;
            if (latest > 0.5 && TensorPrimitives.Dot<double>(next, direction) < 0 && round > 3)
            {
                // The step overshoots a strong negative feedback, which is no instability of the equations.
                relaxation.Step /= 4;
                return Gain(state);
            }

            steady =
                Math.Abs(latest - gain) < (1e-3 * Math.Abs(latest - 1)) + 2e-8 ? steady + 1
                : latest < 1e-3 ? 4
                : 0;
            (gain, direction) = (latest, next);
        }

        // Extrapolating to no disturbance removes growth of second order, as where a node needs two up neighbours.
        double GainAt(double size) => TensorPrimitives.Norm<double>(Moved(size)) / size;
        return gain > 1 ? gain - (2 * (GainAt(Nudge) - GainAt(Nudge / 2))) : gain;
    }
}
