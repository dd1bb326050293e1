using System.Numerics;
using System.Runtime.CompilerServices;

namespace HetPair.Numerics.Ode;

/// <summary>Dormand and Prince's Runge-Kutta pair of orders 5 and 4.</summary>
internal sealed class DormandPrince(Action<double[], double[]> derivative) : Stepper
{
    private static readonly double[][] Stages =
    [
        [1.0 / 5],
        [3.0 / 40, 9.0 / 40],
        [44.0 / 45, -56.0 / 15, 32.0 / 9],
        [19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729],
        [9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656],
        [35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84],
    ];

    private static readonly double[] ErrorWeights =
    [
        71.0 / 57600,
        0,
        -71.0 / 16695,
        71.0 / 1920,
        -17253.0 / 339200,
        22.0 / 525,
        -1.0 / 40,
    ];

    private static readonly double[] Zeros = new double[Block];

    private readonly double[] errors = new double[Block];
    private double[][] slopes = [];
    private double[] next = [];
    private double lastError;

    public override double[] Next => next;

    public override void Begin(double[] state)
    {
        base.Begin(state);
        slopes = [.. ErrorWeights.Select(_ => HugePages.NewArray<double>(State.Length))];
        (next, lastError) = (HugePages.NewArray<double>(State.Length), 1e-4);
        derivative(State, slopes[0]);
    }

    public override double Attempt(double size, Tolerance tolerance)
    {
        foreach (double[] weights in Stages)
        {
            Combine(next, State, 0, weights, size);
            derivative(next, slopes[weights.Length]);
        }

        double worst = 0;
        for (int first = 0; first < next.Length; first += Block)
        {
            Span<double> sum = errors.AsSpan(0, Math.Min(Block, next.Length - first));
            Combine(sum, Zeros, first, ErrorWeights, size);
            worst = Math.Max(worst, WorstError(sum, first, tolerance));
        }

        return worst;
    }

    public override double StepFactor(double error)
    {
        if (error > 1)
        {
            return Math.Max(0.1, 0.9 * Math.Pow(error, -0.2));
        }

        // The last error damps the step's swings where stability, not accuracy, limits it.
        double factor = Math.Min(5, 0.9 * Math.Pow(error, -0.17) * Math.Pow(lastError, 0.04));
        lastError = Math.Max(error, 1e-4);
        return factor;
    }

    public override void Stepped() => (slopes[0], slopes[^1]) = (slopes[^1], slopes[0]);

    /// <summary>
    /// Adds to a start the weighted slopes of the unknowns from <paramref name="first"/> on. It makes one pass, since
    /// memory limits the speed on large systems.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Combine(Span<double> sum, double[] start, int first, double[] weights, double size)
    {
        double[][] terms = slopes;
        int at = 0;
        for (; at <= sum.Length - Vector<double>.Count; at += Vector<double>.Count)
        {
            Vector<double> slope = Vector<double>.Zero;
            for (int stage = 0; stage < weights.Length; stage++)
            {
                slope += weights[stage] * new Vector<double>(terms[stage], first + at);
            }

            (new Vector<double>(start, at) + (size * slope)).CopyTo(sum[at..]);
        }

        for (; at < sum.Length; at++)
        {
            double slope = 0;
            for (int stage = 0; stage < weights.Length; stage++)
            {
                slope += weights[stage] * terms[stage][first + at];
            }

            sum[at] = start[at] + (size * slope);
        }
    }
}
