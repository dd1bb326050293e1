using HetPair.Numerics;

namespace HetPair.Simulation.Runs;

/// <summary>The distribution of a sampled time, from runs that each have some endings.</summary>
internal abstract class SampledSurvival(long runs, int endings)
{
    private const int FewestInTail = 4;

    protected int Endings => endings;

    private long Samples => runs * endings;

    /// <summary>The probability of not having ended, at rising times.</summary>
    public abstract IEnumerable<(double Time, Estimate Survival)> Curve();

    /// <summary>
    /// The time by which this fraction has ended. Its error is that of the fraction, carried back through the
    /// distribution (Woodruff's method). It is NaN where too few independent samples lie beyond it.
    /// </summary>
    public Estimate Quantile(double share)
    {
        double time = TimeAt(share),
            spread = Error(share, SurvivalByRun(time));
        double tail = Math.Min(share, 1 - share);
        if (Samples * tail < FewestInTail || spread * Math.Sqrt(FewestInTail) > tail)
        {
            return new(double.NaN, double.NaN);
        }

        // A slope over a wider range is steadier, but feels the curvature and the very end of the tail.
        double reach = Math.Min(1.5 * spread, 0.75 * tail);
        return new(time, spread * (TimeAt(share + reach) - TimeAt(share - reach)) / (2 * reach));
    }

    protected abstract double TimeAt(double share);

    /// <summary>The fraction of each run's endings that last beyond this time.</summary>
    protected abstract RunningMean SurvivalByRun(double time);

    protected (double Time, Estimate Survival) Point(double time, RunningMean byRun)
    {
        // Rounding restores the exact count, which a running mean blurs.
        double share = Math.Round(byRun.Mean * Samples) / Samples;
        return (time, new Estimate(share, Error(share, byRun)));
    }

    private double Error(double share, RunningMean byRun)
    {
        double independent = Math.Sqrt(share * (1 - share) / Samples);
        return endings == 1 ? independent : Math.Max(independent, byRun.Estimate.Error);
    }

    /// <summary>From exact samples, in the order of their runs.</summary>
    internal sealed class OfTimes(double[] times, int endings) : SampledSurvival(times.Length / endings, endings)
    {
        private const int Steps = 40;
        private readonly double[] sorted = [.. times.Order()];

        public override IEnumerable<(double Time, Estimate Survival)> Curve() =>
            Enumerable
                .Range(0, Steps + 1)
                .Select(step => TimeAt(0.995) * step / Steps)
                .Distinct()
                .Select(time => Point(time, SurvivalByRun(time)));

        protected override double TimeAt(double share) =>
            sorted[Math.Clamp((int)(share * sorted.Length), 0, sorted.Length - 1)];

        protected override RunningMean SurvivalByRun(double time)
        {
            var byRun = default(RunningMean);
            for (int first = 0; first < times.Length; first += Endings)
            {
                double later = 0;
                foreach (double end in times.AsSpan(first, Endings))
                {
                    later += end > time ? 1 : 0;
                }

                byRun.Add(later / Endings);
            }

            return byRun;
        }
    }

    /// <summary>From the fraction of each run's endings that are undecided at each time of a grid.</summary>
    internal sealed class OnGrid(double[] grid, RunningMean[] undecided, int endings)
        : SampledSurvival(undecided[0].Count, endings)
    {
        // Each time of the grid has its own noise, so the first to fall below a fraction would come too early.
        private readonly RunningMean[] falling = [.. undecided.OrderByDescending(byRun => byRun.Mean)];

        public override IEnumerable<(double Time, Estimate Survival)> Curve() => grid.Zip(undecided, Point);

        protected override double TimeAt(double share)
        {
            int after = Array.FindIndex(falling, byRun => byRun.Mean <= 1 - share);
            if (after <= 0)
            {
                return after < 0 ? double.NaN : 0;
            }

            // The runtime's own interpolation rounds differently on some processors.
            (double above, double below) = (falling[after - 1].Mean, falling[after].Mean);
            return grid[after - 1] + ((grid[after] - grid[after - 1]) * (above - (1 - share)) / (above - below));
        }

        protected override RunningMean SurvivalByRun(double time) =>
            falling[Math.Max(0, Array.FindIndex(grid, later => later >= time))];
    }
}
