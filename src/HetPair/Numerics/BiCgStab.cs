using System.Numerics.Tensors;

namespace HetPair.Numerics;

/// <summary>Van der Vorst's BiCGSTAB for A x = b, restarted from the true residual until that is small.</summary>
internal static class BiCgStab
{
    public const double Tolerance = 1e-13;

    /// <summary>Returns x, or null if it does not converge.</summary>
    /// <param name="apply">Writes A times its first argument to its second.</param>
    /// <param name="right">b.</param>
    /// <param name="onStep">Hears the relative residual, and may throw to cancel.</param>
    /// <param name="tolerance">The relative residual to reach, as far as rounding in x allows.</param>
    public static double[]? Solve(
        Action<double[], double[]> apply,
        double[] right,
        Action<double> onStep,
        double tolerance = Tolerance
    )
    {
        double[] x = new double[right.Length],
            r = new double[right.Length],
            v = new double[right.Length],
            t = new double[right.Length];
        var random = new RandomStream(0);
        for (int restart = 0; restart < 40; restart++)
        {
            apply(x, r);
            TensorPrimitives.Subtract<double>(right, r, r);
            double Goal() =>
                (tolerance * TensorPrimitives.Norm<double>(right)) + (1e-14 * TensorPrimitives.Norm<double>(x));
            if (TensorPrimitives.Norm<double>(r) <= 4 * Goal())
            {
                return x;
            }

            double[] shadow = Array.ConvertAll(r, _ => random.NextDouble()),
                p = [.. r];
            double rho = TensorPrimitives.Dot<double>(shadow, r);
            for (int step = 0; step < 300 && TensorPrimitives.Norm<double>(r) > Goal(); step++)
            {
                onStep(TensorPrimitives.Norm<double>(r) / TensorPrimitives.Norm<double>(right));
                apply(p, v);
                double alpha = rho / TensorPrimitives.Dot<double>(shadow, v);
                if (!double.IsFinite(alpha))
                {
                    break;
                }

                TensorPrimitives.MultiplyAdd(p, alpha, x, x);
                TensorPrimitives.MultiplyAdd(v, -alpha, r, r);
                apply(r, t);
                double omega = TensorPrimitives.Dot<double>(t, r) / TensorPrimitives.SumOfSquares<double>(t);
                if (!double.IsFinite(omega))
                {
                    break;
                }

                TensorPrimitives.MultiplyAdd(r, omega, x, x);
                TensorPrimitives.MultiplyAdd(t, -omega, r, r);
                (double last, rho) = (rho, TensorPrimitives.Dot<double>(shadow, r));
                TensorPrimitives.MultiplyAdd(v, -omega, p, p);
                TensorPrimitives.MultiplyAdd(p, rho / last * alpha / omega, r, p);
            }
        }

        return null;
    }
}
