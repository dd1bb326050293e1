using System.Numerics.Tensors;
using HetPair.Numerics;

namespace HetPair.Simulation.Runs;

/// <summary>
/// Gathers consensus runs. A row holds a value whose mean is T, an exact sample of the time, and whether up won.
/// Where a simulator has no exact sample, it adds whether the run is still undecided at each time of a grid.
/// </summary>
internal sealed class ConsensusTally(double[] grid) : ITally
{
    public const int Mean = 0,
        Exact = 1,
        UpWon = 2,
        Grid = 3;
    private const int MostKept = 1 << 20;
    private readonly List<double> times = [];
    private readonly double[] undecided = new double[grid.Length];
    private RunningMean mean;
    private double upWins;

    public static IReadOnlyList<double> Shares { get; } = [0.05, 0.25, 0.5, 0.75, 0.95];

    public double RelativeError => mean.Estimate.RelativeError;

    public void Add(ReadOnlySpan<double> row)
    {
        mean.Add(row[Mean]);
        upWins += row[UpWon];
        TensorPrimitives.Add(undecided, row[Grid..], undecided);
        if (grid.Length == 0 && times.Count < MostKept)
        {
            times.Add(row[Exact]);
        }
    }

    public ConsensusSample Finish(bool knowsWinner, long fewestSoundRuns)
    {
        bool isSound = mean.Count >= fewestSoundRuns;
        times.Sort();
        double count = grid.Length == 0 ? times.Count : mean.Count;
        double Spread(double share) => Math.Sqrt(share * (1 - share) / count);
        IEnumerable<(double Time, double Share)> curve =
            grid.Length > 0
                ? grid.Zip(undecided, (time, runs) => (time, runs / count))
                : Enumerable
                    .Range(0, 41)
                    .Select(step => TimeAt(0.995) * step / 40)
                    .Distinct()
                    .Select(time => (time, times.Count(end => end > time) / count));
        return new ConsensusSample(isSound ? mean.Estimate : mean.Estimate.WithUnknownError, mean.Count)
        {
            Note =
                !isSound
                    ? "From this start, rare long runs carry the mean, so it is probably too low and its error is "
                        + $"unknown. Use --method dual, or --runs {fewestSoundRuns} or more."
                : mean.Count < 16 || RelativeError > 0.2 ? "These runs are too few for a sound error. Raise --runs."
                : null,
            UpWins =
                !knowsWinner ? null
                : mean.Mean > 0 ? Estimate.OfShare(upWins, mean.Count)
                : new Estimate(upWins / mean.Count, 0),
            Survival =
            [
                .. curve
                    .TakeWhile(point => point.Share > 0)
                    .Select(point => (point.Time, new Estimate(point.Share, Spread(point.Share)))),
            ],
            Quantiles =
            [
                .. Shares
                    .Where(share => count * Math.Min(share, 1 - share) >= 4)
                    .Select(share =>
                        (
                            share,
                            new Estimate(
                                TimeAt(share),
                                (TimeAt(share + Spread(share)) - TimeAt(share - Spread(share))) / 2
                            )
                        )
                    )
                    .Where(quantile => double.IsFinite(quantile.Item2.Value)),
            ],
        };
    }

    private double TimeAt(double share)
    {
        if (grid.Length == 0)
        {
            return times[Math.Clamp((int)(share * times.Count), 0, times.Count - 1)];
        }

        // Each time of the grid has its own noise, so the first to fall below a share would come too early.
        double[] falling = [.. undecided.OrderDescending()];
        double left = (1 - share) * mean.Count;
        int after = Array.FindIndex(falling, runs => runs <= left);
        return after < 0 ? double.NaN
            : after == 0 ? 0
            : double.Lerp(
                grid[after - 1],
                grid[after],
                (falling[after - 1] - left) / (falling[after - 1] - falling[after])
            );
    }
}
