namespace HetPair.Numerics;

/// <summary>
/// The ratio of two means over paired samples, with an error by the delta method that allows for
/// <see cref="Skewness"/>. A mutable struct.
/// </summary>
internal struct RunningRatio
{
    private RunningMean top,
        bottom;

    // Summed products of the deviations a of the top and b of the bottom.
    private double ab,
        aab,
        abb;

    public readonly Estimate Estimate
    {
        get
        {
            // The moments of a − ratio × b.
            double ratio = top.Mean / bottom.Mean;
            double squares = Math.Max(0, top.Squares - (ratio * ((2 * ab) - (ratio * bottom.Squares))));
            double cubes = top.Cubes - (ratio * ((3 * aab) - (ratio * ((3 * abb) - (ratio * bottom.Cubes)))));
            double variance = squares / (top.Count - 1) * Skewness.Widening(squares, cubes);
            return new Estimate(ratio, Math.Sqrt(variance / top.Count) / Math.Abs(bottom.Mean));
        }
    }

    public void Add(double numerator, double denominator)
    {
        double a = numerator - top.Mean,
            b = denominator - bottom.Mean,
            part = 1.0 / (top.Count + 1),
            product = a * b * (1 - part);
        aab += (a * product * (1 - (2 * part))) - (part * ((2 * a * ab) + (b * top.Squares)));
        abb += (b * product * (1 - (2 * part))) - (part * ((2 * b * ab) + (a * bottom.Squares)));
        ab += product;
        top.Add(numerator);
        bottom.Add(denominator);
    }
}
