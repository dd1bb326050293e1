using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace HetPair.Theory.Closures;

/// <summary>
/// The map y → (1 − h L(y))⁻¹ y. It keeps probabilities positive at any step h, has the fixed points of the equations,
/// and has gain 1 where they have growth rate 0.
/// </summary>
internal sealed class Relaxation(Closure closure, CancellationToken cancellation)
{
    private const int Memory = 10;
    private const int MostRounds = 150;

    private readonly double[] rates = new double[closure.RateCount];

    /// <summary>h.</summary>
    public double Step { get; set; } = 8 / closure.Model.TypicalRate;

    public static double Distance(double[] a, double[] b) =>
        Math.Abs(TensorPrimitives.MaxMagnitude<double>(Difference(a, b)));

    public static double[] Difference(double[] a, double[] b)
    {
        var difference = new double[a.Length];
        TensorPrimitives.Subtract(a, b, difference);
        return difference;
    }

    /// <summary>Applies the map once, in place.</summary>
    public void Apply(double[] state)
    {
        cancellation.ThrowIfCancellationRequested();
        closure.Rates(state, rates);
        closure.Resolve(rates, Step, state);
    }

    public double[] Relaxed(double[] state, int times)
    {
        double[] next = [.. state];
        for (int time = 0; time < times; time++)
        {
            Apply(next);
        }

        closure.Normalise(next);
        return next;
    }

    /// <summary>A fixed point near a guess, stable or not, by Anderson's acceleration; null if none is found.</summary>
    public double[]? Polish(double[] guess)
    {
        // Each change keeps its products with itself and the changes before it, latest first.
        List<(double[] Image, double[] Residual, double[] Products)> changes = [];
        double[] state = guess;
        (double[] Image, double[] Residual)? last = null;
        for (int round = 0; round < MostRounds; round++)
        {
            double[] image = Relaxed(state, 2),
                residual = Difference(image, state);
            double size = Math.Abs(TensorPrimitives.MaxMagnitude<double>(residual));
            if (!(size > 1e-12))
            {
                return double.IsNaN(size) ? null : image;
            }

            state = [.. image];
            if (last is ({ } moved, { } change))
            {
                TensorPrimitives.Subtract(image, moved, moved);
                TensorPrimitives.Subtract(residual, change, change);
                double length = TensorPrimitives.Norm<double>(change) + 1e-300;
                TensorPrimitives.Divide(change, length, change);
                TensorPrimitives.Divide(moved, length, moved);
                changes = [.. changes.Take(Memory - 1)];
                double[] products =
                [
                    1 + 1e-12,
                    .. changes.Select(old => TensorPrimitives.Dot<double>(old.Residual, change)),
                ];
                changes.Insert(0, (moved, change, products));
                Extrapolate(state, residual, changes);
            }

            last = (image, residual);
        }

        return null;
    }

    /// <summary>Takes from a state the mix of past changes that best cancels its residual.</summary>
    private void Extrapolate(
        double[] state,
        double[] residual,
        List<(double[] Image, double[] Residual, double[] Products)> changes
    )
    {
        Vector<double> weights = Matrix<double>
            .Build.Dense(changes.Count, changes.Count, (i, j) => changes[Math.Min(i, j)].Products[Math.Abs(i - j)])
            .Solve(
                Vector<double>.Build.Dense(changes.Count, i =>
                    TensorPrimitives.Dot<double>(changes[i].Residual, residual)
                )
            );
        for (int i = 0; i < changes.Count; i++)
        {
            TensorPrimitives.MultiplyAdd(changes[i].Image, -weights[i], state, state);
        }

        closure.Normalise(state);
    }
}
