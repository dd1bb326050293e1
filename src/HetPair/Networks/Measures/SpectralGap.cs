using System.Numerics.Tensors;
using HetPair.Numerics;

namespace HetPair.Networks.Measures;

/// <summary>
/// 1 − λ₂ of the random walk on a connected network. Its inverse is the time that a walker needs to forget its start.
/// </summary>
internal static class SpectralGap
{
    private const int StepsPerCheck = 16;
    private const long MostArcVisits = 300_000_000;
    private const int ManyLinks = 500_000;
    private const int MostSteps = 4000;

    /// <summary>
    /// By Lanczos iteration with bounded work. The value falls towards the gap, so unsettled it is an upper bound.
    /// </summary>
    public static (double Gap, bool Settled) Of(Network network, CancellationToken cancellation = default) =>
        Of(network, double.PositiveInfinity, cancellation);

    /// <summary>
    /// The same, but on a large network it stops early at a bound above <paramref name="enough"/>, since a mode much
    /// slower than the rest would have shown by then.
    /// </summary>
    public static (double Gap, bool Settled) Of(Network network, double enough, CancellationToken cancellation)
    {
        // The walk's matrix in its symmetric form is W_ij / √(s_i s_j).
        double[] roots = Array.ConvertAll(network.Strengths(), Math.Sqrt),
            top = [.. roots];
        TensorPrimitives.Divide(top, TensorPrimitives.Norm<double>(top), top);
        var random = new RandomStream(0);
        double[] start = Array.ConvertAll(top, _ => random.NextDouble() - 0.5);
        long checks = Math.Clamp(MostArcVisits / network.Targets.Length, 2 * StepsPerCheck, MostSteps) / StepsPerCheck;
        double gap = double.PositiveInfinity;
        foreach (double bound in new Lanczos(network, roots).Bounds(start, top, StepsPerCheck, cancellation))
        {
            (double before, gap) = (gap, 1 - bound);
            bool settled = before - gap < 1e-3 * gap;
            if (settled || --checks == 0 || (gap > enough && network.LinkCount > ManyLinks))
            {
                return (gap, settled);
            }
        }

        return (gap, true);
    }
}
