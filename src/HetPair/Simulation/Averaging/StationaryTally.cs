using HetPair.Numerics;
using HetPair.Simulation.Runs;
using MathNet.Numerics.Distributions;

namespace HetPair.Simulation.Averaging;

/// <summary>
/// Gathers runs, each given as its <see cref="Moments"/> over its second, third and fourth quarter. Results come from
/// the last half. Runs are independent, so their spread holds all the autocorrelation within them.
/// </summary>
/// <param name="compartments">The states whose fractions follow the moments.</param>
internal sealed class StationaryTally(int compartments = 0) : ITally
{
    /// <summary>
    /// After the quarters, a row holds the plain count of deaths, and the extremes of the up fraction.
    /// </summary>
    public static readonly Index DeathsAt = ^3;
    public static readonly Index LowestAt = ^2;
    public static readonly Index HighestAt = ^1;

    private const double FalseAlarms = 0.002;
    private const double Rounding = 1e-12;
    private const double LeastGrowth = 0.05;
    private const double LeastDifference = 0.01;
    private readonly Jackknife sums = new(3 * (Moments.Width + compartments));
    private readonly int stride = Moments.Width + compartments;
    private RunningMean growth;

    public long Runs => sums.Count;

    public Estimate Up => Mean(Moments.Up);

    public Estimate Rho => Mean(Moments.Rho);

    public Estimate Magnetization => Mean(Moments.Magnetization);

    /// <summary>How often an absorbing state was reached after the first quarter.</summary>
    public double Deaths { get; private set; }

    /// <summary>The lowest up fraction that any run showed after its first quarter.</summary>
    public double Lowest { get; private set; } = 1;

    public double Highest { get; private set; }

    public double RelativeError => Up.RelativeError;

    /// <summary>The time alive for each death. Its error is at least that of a Poisson count.</summary>
    public Estimate Lifetime
    {
        get
        {
            // A few deaths may all fall in the second quarter, which then counts as well.
            int first = Deaths < 100 ? 0 : 1;
            Estimate rate = sums.Of(total => Sum(total, Moments.Deaths, first) / Sum(total, Moments.TimeAlive, first));
            return new Estimate(1 / rate.Value, Math.Max(rate.RelativeError, 1 / Math.Sqrt(Deaths)) / rate.Value);
        }
    }

    public Estimate BinderCumulant =>
        sums.Of(total => 1 - (Late(total, Moments.FourthPower) / (3 * Math.Pow(SquaredMagnetization(total), 2))));

    /// <summary>
    /// Whether a few runs carry most of the weight, because the others missed a state that lives longer.
    /// </summary>
    public bool IsLopsided
    {
        get
        {
            double[] weights = [.. sums.Groups.Select(group => Sum(group, Moments.Weight, 1))];
            double total = weights.Sum();
            return !(weights.Sum(weight => Math.Pow(weight / total, 2)) * weights.Length <= 2);
        }
    }

    /// <summary>
    /// Whether ρ grows or falls in proportion, which shows where its size differs too much between runs.
    /// </summary>
    public bool Grows => Math.Abs(growth.Mean) > LeastGrowth && IsSignificant(growth.Estimate, sums.Freedom);

    /// <summary>The length of a row.</summary>
    public static int Width(int compartments = 0) => (3 * (Moments.Width + compartments)) + 3;

    public Estimate Mean(int moment) => sums.Of(total => Math.Min(1, Late(total, moment)));

    /// <summary>The susceptibility over N, as <see cref="StationaryState.Susceptibility"/> defines it.</summary>
    public Estimate Fluctuation(bool isSymmetric) =>
        sums.Of(total =>
            Math.Max(
                0,
                isSymmetric
                    ? SquaredMagnetization(total) - Math.Pow(Late(total, Moments.Magnetization), 2)
                    : (Late(total, Moments.UpSquared) / Late(total, Moments.Up)) - Late(total, Moments.Up)
            )
        );

    /// <summary>Whether the second quarter differs from the last half by more than chance allows.</summary>
    public bool Drifts(int moment) =>
        IsSignificant(sums.Of(total => Late(total, moment) - Quarter(total, moment, 0)), sums.Freedom);

    /// <summary>Whether runs differ from one another far more than each varies in time.</summary>
    public bool Splits(int moment) => Runs >= 4 && Spread(Mean(moment)) > 1e-3 + (25 * Change(moment));

    /// <summary>
    /// Whether runs differ by more than their changes in time explain, so that they have not forgotten their past.
    /// The ratio is 1 in a stationary state, and 16 for a random walk, which has no drift to show.
    /// </summary>
    public bool Remembers(int moment) =>
        Runs >= 4
        && Spread(Mean(moment))
            > (Rounding * Rounding)
                + (Change(moment) * Math.Max(3, FisherSnedecor.InvCDF(sums.Freedom, sums.Freedom, 1 - FalseAlarms)));

    /// <summary>Whether two sets of runs disagree, by more than chance and by more than a hundredth.</summary>
    public bool Differs(StationaryTally other, int moment)
    {
        (Estimate mine, Estimate theirs) = (Mean(moment), other.Mean(moment));
        var gap = new Estimate(mine.Value - theirs.Value, double.Hypot(mine.Error, theirs.Error));
        return Math.Abs(gap.Value) > LeastDifference * Math.Max(mine.Value, theirs.Value)
            && IsSignificant(gap, Math.Min(sums.Freedom, other.sums.Freedom));
    }

    public void Add(ReadOnlySpan<double> row)
    {
        sums.Add(row);
        (double first, double last) = (Quarter(row, Moments.Rho, 0), Quarter(row, Moments.Rho, 2));
        growth.Add(first + last > 0 ? (last - first) / (last + first) : 0);
        Deaths += row[DeathsAt];
        (Lowest, Highest) = (Math.Min(Lowest, row[LowestAt]), Math.Max(Highest, row[HighestAt]));
    }

    private static bool IsSignificant(Estimate gap, int freedom) =>
        freedom > 0
        && Math.Abs(gap.Value) > Rounding + (gap.Error * StudentT.InvCDF(0, 1, freedom, 1 - (FalseAlarms / 2)));

    private double Sum(double[] total, int moment, int firstQuarter) =>
        Enumerable.Range(firstQuarter, 3 - firstQuarter).Sum(quarter => total[(quarter * stride) + moment]);

    private double Late(double[] total, int moment) => Sum(total, moment, 1) / Sum(total, Moments.Weight, 1);

    private double Quarter(ReadOnlySpan<double> total, int moment, int quarter) =>
        total[(quarter * stride) + moment] / total[(quarter * stride) + Moments.Weight];

    private double SquaredMagnetization(double[] total) =>
        (4 * (Late(total, Moments.UpSquared) - Late(total, Moments.Up))) + 1;

    // The variance between single runs.
    private double Spread(Estimate mean) => mean.Error * mean.Error * Runs;

    // The mean square of half a run's change from its third quarter to its fourth.
    private double Change(int moment)
    {
        Estimate change = sums.Of(total => (Quarter(total, moment, 1) - Quarter(total, moment, 2)) / 2);
        return Spread(change) + (change.Value * change.Value);
    }
}
