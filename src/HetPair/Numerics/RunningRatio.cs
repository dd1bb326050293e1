namespace HetPair.Numerics;

/// <summary>The ratio of two means over paired samples, with its error by the delta method. A mutable struct.</summary>
internal struct RunningRatio
{
    private RunningMean top,
        bottom;
    private double products;

    public readonly Estimate Estimate
    {
        get
        {
            double ratio = top.Mean / bottom.Mean;
            double variance =
                top.Variance - (2 * ratio * products / (top.Count - 1)) + (ratio * ratio * bottom.Variance);
            return new Estimate(ratio, Math.Sqrt(Math.Max(variance, 0) / top.Count) / Math.Abs(bottom.Mean));
        }
    }

    public void Add(double numerator, double denominator)
    {
        double step = numerator - top.Mean;
        top.Add(numerator);
        bottom.Add(denominator);
        products += step * (denominator - bottom.Mean);
    }
}
