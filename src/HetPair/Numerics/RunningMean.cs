namespace HetPair.Numerics;

/// <summary>The mean of independent samples and its standard error, by Welford's update. A mutable struct.</summary>
internal struct RunningMean
{
    private double squares;

    public long Count { get; private set; }

    public double Mean { get; private set; }

    public readonly double Variance => Count > 1 ? squares / (Count - 1) : double.NaN;

    public readonly Estimate Estimate => new(Count > 0 ? Mean : double.NaN, Math.Sqrt(Variance / Count));

    public void Add(double sample)
    {
        double step = sample - Mean;
        Mean += step / ++Count;
        squares += step * (sample - Mean);
    }
}
