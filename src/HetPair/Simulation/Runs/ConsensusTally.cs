using HetPair.Numerics;

namespace HetPair.Simulation.Runs;

/// <summary>
/// Gathers consensus runs. A row holds a value whose mean is T, an exact sample of the time, and whether up won.
/// Where a simulator has no exact sample, it adds whether the run is still undecided at each time of a grid.
/// </summary>
/// <remarks>
/// A run with several <paramref name="endings"/> has such a row for each. They share their beginning, so errors are
/// taken between runs. Endings cannot be less alike than independent runs, and the error that those would have is a
/// floor, which steadies an error from few runs.
/// </remarks>
internal sealed class ConsensusTally(double[] grid, int endings = 1) : ITally
{
    public const int Mean = 0,
        Exact = 1,
        UpWon = 2,
        Grid = 3;
    private const int MostKept = 1 << 20,
        FewestRunsToSizeBy = 32;

    // In the order of their runs.
    private readonly List<double> times = [];

    // For each time of the grid, the fraction of a run's endings that are undecided.
    private readonly RunningMean[] undecided = new RunningMean[grid.Length];
    private RunningMean byRun,
        byEnding;
    private readonly List<bool> winners = [];
    private double upWins;

    public static IReadOnlyList<double> Shares { get; } = [0.05, 0.25, 0.5, 0.75, 0.95];

    /// <summary>
    /// A pilot has too few runs to size a sample by the spread between them, so it goes by their endings.
    /// </summary>
    public double RelativeError => (byRun.Count < FewestRunsToSizeBy ? byEnding.Estimate : MeanTime).RelativeError;

    private Estimate MeanTime => new(byRun.Estimate.Value, Math.Max(byRun.Estimate.Error, byEnding.Estimate.Error));

    public void Add(ReadOnlySpan<double> row)
    {
        int width = Grid + grid.Length;
        bool keepsTimes = grid.Length == 0 && times.Count < MostKept;
        for (int first = 0; first < row.Length; first += width)
        {
            byEnding.Add(row[first + Mean]);
            upWins += row[first + UpWon];
            if (keepsTimes)
            {
                times.Add(row[first + Exact]);
            }
        }

        if (keepsTimes)
        {
            winners.Add(row[UpWon] > 0);
        }

        byRun.Add(MeanOverEndings(row, Mean));
        for (int at = 0; at < grid.Length; at++)
        {
            undecided[at].Add(MeanOverEndings(row, Grid + at));
        }
    }

    public ConsensusSample Finish(bool knowsWinner, long fewestSoundRuns)
    {
        bool isSound = byRun.Count >= fewestSoundRuns;
        SampledSurvival survival =
            grid.Length == 0
                ? new SampledSurvival.OfTimes([.. times], endings)
                : new SampledSurvival.OnGrid(grid, undecided, endings);
        return new ConsensusSample(isSound ? MeanTime : MeanTime.WithUnknownError, byRun.Count)
        {
            EndingsPerRun = endings,
            Times = [.. times.Where((_, at) => at % endings == 0)],
            UpWon = knowsWinner ? winners : [],
            Note = Caveat(isSound, fewestSoundRuns),
            UpWins = knowsWinner ? UpWins() : null,
            Survival = [.. survival.Curve().TakeWhile(point => point.Survival.Value > 0)],
            Quantiles =
            [
                .. Shares
                    .Select(share => (share, survival.Quantile(share)))
                    .Where(quantile => double.IsFinite(quantile.Item2.Value)),
            ],
        };
    }

    private double MeanOverEndings(ReadOnlySpan<double> row, int place)
    {
        double sum = 0;
        for (int at = place; at < row.Length; at += Grid + grid.Length)
        {
            sum += row[at];
        }

        return sum / endings;
    }

    private Estimate UpWins() =>
        byRun.Mean > 0 ? Estimate.OfShare(upWins, byRun.Count) : new Estimate(upWins / byRun.Count, 0);

    private string? Caveat(bool isSound, long fewestSoundRuns)
    {
        if (!isSound)
        {
            return "From this start, rare long runs carry the mean, so it is probably too low and its error is "
                + $"unknown. Use --method dual, or --runs {fewestSoundRuns} or more.";
        }

        return byEnding.Count < 16 || MeanTime.RelativeError > 0.2
            ? "These runs are too few for a sound error. Raise --runs."
            : null;
    }
}
