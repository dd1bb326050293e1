namespace HetPair.Numerics;

/// <summary>
/// The mean of independent samples by Welford's update, with a standard error that allows for
/// <see cref="Skewness"/>. A mutable struct.
/// </summary>
internal struct RunningMean
{
    public long Count { get; private set; }

    public double Mean { get; private set; }

    /// <summary>The summed squares of deviations from the mean.</summary>
    public double Squares { get; private set; }

    /// <summary>Their summed cubes.</summary>
    public double Cubes { get; private set; }

    public readonly double Variance => Count > 1 ? Squares / (Count - 1) : double.NaN;

    public readonly Estimate Estimate =>
        new(Count > 0 ? Mean : double.NaN, Math.Sqrt(Variance / Count * Skewness.Widening(Squares, Cubes)));

    public void Add(double sample)
    {
        double step = sample - Mean,
            shift = step / ++Count;
        Mean += shift;
        double square = step * (sample - Mean);
        Cubes += shift * ((square * (Count - 2)) - (3 * Squares));
        Squares += square;
    }
}
