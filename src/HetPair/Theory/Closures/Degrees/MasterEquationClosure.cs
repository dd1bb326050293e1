using System.Numerics.Tensors;

namespace HetPair.Theory.Closures.Degrees;

/// <summary>
/// <c>ame</c>: Gleeson's approximate master equations, for a node's state and its count m of up neighbours.
/// </summary>
/// <remarks>
/// Each class holds the chances of down and of up for m = 0, then for m = 1, and so on. The four rates are those at
/// which a neighbour turns up beside a down node (β^s) and an up node (β^i), and turns down beside them (γ^s, γ^i).
/// </remarks>
internal sealed class MasterEquationClosure : Closure
{
    private readonly FlipRates flips;
    private readonly int[] degrees,
        offsets;
    private readonly double[] inverses;

    public MasterEquationClosure(NodeClasses classes, FlipRates flips)
        : base(classes, flips)
    {
        (this.flips, degrees, offsets) = (flips, classes.Degrees, new int[classes.Count + 1]);
        for (int c = 0; c < classes.Count; c++)
        {
            offsets[c + 1] = offsets[c] + (2 * (degrees[c] + 1));
        }

        inverses = new double[4 * (degrees[^1] + 1)];
    }

    public override int RateCount => 4;

    public override double[] Begin(ClosureStart start)
    {
        var state = new double[offsets[^1]];
        double upEnds = Math.Min(1, Classes.AverageOverEnds(start.ByClass)[1]);
        for (int c = 0; c < Classes.Count; c++)
        {
            if (start.Placement is { } placement && degrees[c] > 0)
            {
                Neighbourhoods.Count(placement, degrees[c], Of(state, c));
            }
            else
            {
                Neighbourhoods.Independent(start.Of(c), upEnds, Of(state, c));
            }
        }

        return state;
    }

    public override void Rates(double[] state, double[] rates)
    {
        double dd = 0,
            du = 0,
            ud = 0,
            uu = 0,
            ddFlips = 0,
            duFlips = 0,
            udFlips = 0,
            uuFlips = 0;
        for (int c = 0; c < Classes.Count; c++)
        {
            (int k, double share, double[] rise, double[] fall) = (
                degrees[c],
                Classes.Shares[c],
                flips.ByUnlike(c, 0),
                flips.ByUnlike(c, 1)
            );
            for (int m = 0, at = offsets[c]; m <= k; m++, at += 2)
            {
                double down = state[at] > 0 ? share * state[at] : 0,
                    up = state[at + 1] > 0 ? share * state[at + 1] : 0;
                double rising = down * rise[m],
                    falling = up * fall[k - m],
                    ups = m,
                    downs = k - m;
                (dd, ddFlips) = (dd + (downs * down), ddFlips + (downs * rising));
                (du, duFlips) = (du + (ups * down), duFlips + (ups * rising));
                (ud, udFlips) = (ud + (downs * up), udFlips + (downs * falling));
                (uu, uuFlips) = (uu + (ups * up), uuFlips + (ups * falling));
            }
        }

        (rates[0], rates[1]) = (Mean(ddFlips, dd), Mean(duFlips, du));
        (rates[2], rates[3]) = (Mean(udFlips, ud), Mean(uuFlips, uu));
    }

    public override void Change(double[] rates, double[] state, double[] change)
    {
        (double betaDown, double betaUp, double gammaDown, double gammaUp) = (rates[0], rates[1], rates[2], rates[3]);
        for (int c = 0; c < Classes.Count; c++)
        {
            (int k, double[] rise, double[] fall) = (degrees[c], flips.ByUnlike(c, 0), flips.ByUnlike(c, 1));
            double downIn = 0,
                upIn = 0;
            for (int m = 0, at = offsets[c]; m <= k; m++, at += 2)
            {
                double rising = (rise[m] * state[at]) - (fall[k - m] * state[at + 1]);
                double downOut = m == k ? 0 : (betaDown * (k - m) * state[at]) - (gammaDown * (m + 1) * state[at + 2]);
                double upOut = m == k ? 0 : (betaUp * (k - m) * state[at + 1]) - (gammaUp * (m + 1) * state[at + 3]);
                (change[at], change[at + 1]) = (downIn - downOut - rising, upIn - upOut + rising);
                (downIn, upIn) = (downOut, upOut);
            }
        }
    }

    /// <summary>Block tridiagonal elimination in m, with 2 × 2 blocks.</summary>
    public override void Resolve(double[] rates, double step, double[] vector)
    {
        (double betaDown, double betaUp, double gammaDown, double gammaUp) = (
            step * rates[0],
            step * rates[1],
            step * rates[2],
            step * rates[3]
        );
        for (int c = 0; c < Classes.Count; c++)
        {
            (int k, double[] rise, double[] fall) = (degrees[c], flips.ByUnlike(c, 0), flips.ByUnlike(c, 1));
            double dd = 0,
                du = 0,
                ud = 0,
                uu = 0,
                down = 0,
                up = 0;
            for (int m = 0, at = offsets[c]; m <= k; m++, at += 2)
            {
                double downIn = betaDown * (k - m + 1),
                    upIn = betaUp * (k - m + 1),
                    downBack = gammaDown * m,
                    upBack = gammaUp * m;
                double rising = step * rise[m],
                    falling = step * fall[k - m];
                double leaveDown = 1 + rising + (betaDown * (k - m)) + downBack - (downIn * downBack * dd);
                double leaveUp = 1 + falling + (betaUp * (k - m)) + upBack - (upIn * upBack * uu);
                double toDown = falling + (downIn * upBack * du),
                    toUp = rising + (upIn * downBack * ud);
                double scale = 1 / ((leaveDown * leaveUp) - (toDown * toUp));
                (dd, du, ud, uu) = (leaveUp * scale, Flush(toDown * scale), Flush(toUp * scale), leaveDown * scale);
                (inverses[4 * m], inverses[(4 * m) + 1], inverses[(4 * m) + 2], inverses[(4 * m) + 3]) = (
                    dd,
                    du,
                    ud,
                    uu
                );
                double downSource = vector[at] + (downIn * down),
                    upSource = vector[at + 1] + (upIn * up);
                vector[at] = down = Flush((dd * downSource) + (du * upSource));
                vector[at + 1] = up = Flush((ud * downSource) + (uu * upSource));
            }

            for (int m = k - 1, at = offsets[c + 1] - 4; m >= 0; m--, at -= 2)
            {
                double downBack = gammaDown * (m + 1) * down,
                    upBack = gammaUp * (m + 1) * up;
                vector[at] = down = Flush(vector[at] + (inverses[4 * m] * downBack) + (inverses[(4 * m) + 1] * upBack));
                vector[at + 1] = up = Flush(
                    vector[at + 1] + (inverses[(4 * m) + 2] * downBack) + (inverses[(4 * m) + 3] * upBack)
                );
            }
        }
    }

    public override double[] ByClass(double[] state)
    {
        var byClass = new double[2 * Classes.Count];
        for (int c = 0; c < Classes.Count; c++)
        {
            for (int at = offsets[c]; at < offsets[c + 1]; at++)
            {
                byClass[(2 * c) + (at % 2)] += state[at];
            }
        }

        return byClass;
    }

    public override double[] RhoByClass(double[] state) =>
        [.. degrees.Select((k, c) => Unlike(state, c) / Math.Max(1, k))];

    public override void Normalise(double[] state)
    {
        TensorPrimitives.Max(state, 0, state);
        for (int c = 0; c < Classes.Count; c++)
        {
            TensorPrimitives.Divide(Of(state, c), TensorPrimitives.Sum<double>(Of(state, c)), Of(state, c));
        }
    }

    protected override bool IsStiff() => true;

    protected override void Symmetrise(double[] state)
    {
        for (int c = 0; c < Classes.Count; c++)
        {
            for (int first = offsets[c], last = offsets[c + 1] - 1; first < last; first++, last--)
            {
                state[first] = state[last] = (state[first] + state[last]) / 2;
            }
        }
    }

    /// <summary>
    /// Keeps the far tails from becoming subnormal numbers, on which arithmetic is many times slower.
    /// </summary>
    private static double Flush(double value) => Math.Abs(value) < 1e-200 ? 0 : value;

    private Span<double> Of(double[] state, int c) => state.AsSpan(offsets[c]..offsets[c + 1]);

    /// <summary>The mean number of unlike neighbours in a class.</summary>
    private double Unlike(double[] state, int c) =>
        Math.Clamp(
            Enumerable
                .Range(0, degrees[c] + 1)
                .Sum(m => (m * state[offsets[c] + (2 * m)]) + ((degrees[c] - m) * state[offsets[c] + (2 * m) + 1])),
            0,
            degrees[c]
        );
}
