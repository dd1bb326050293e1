using HetPair.Models;
using HetPair.Simulation.Kinetics;
using HetPair.Simulation.Runs;
using HetPair.Text;

namespace HetPair.Simulation.Averaging;

/// <summary>
/// Measures how many plain runs from a start outlive the transient, which values given survival do not tell.
/// </summary>
internal static class EarlySurvival
{
    // The time asked about is the power of ten that covers this many typical times, if the long runs were as long.
    private const double Steps = 30;
    private const double EffortShare = 0.25;

    // Nanoseconds for each node. It is all that a run costs if it dies at once, and the pilot counts the rest.
    private const double BeginningWork = 10;

    // Each of n up nodes founds the active state with about the probability up, so all fail with exp(−n·up).
    private const double SureFounders = 20;

    // An active state this many standard deviations from extinction outlasts any time that is asked about.
    private const double SafeDeviations = 8;

    /// <summary>Adds the survival from <paramref name="start"/> to a state that has been sampled.</summary>
    public static void Measure(
        StationaryState state,
        NetworkRates rates,
        ModelTraits traits,
        Start start,
        Sampling sampling
    )
    {
        double[] upChances = rates.UpChances(start);
        double unit = 1 / rates.Typical,
            horizon = Math.Pow(10, Math.Ceiling(Math.Log10(Steps * unit)));
        horizon = horizon > state.Duration ? horizon / 10 : horizon;

        // A run of a lasting epidemic need not be followed once it is large. Named nodes may lie where it cannot last.
        double safe =
            traits.SeedsEverywhere is not null && IsLasting(state, rates.Network.NodeCount)
                ? Math.Max(
                    SureFounders / (state.Up.Value * rates.Network.NodeCount),
                    start.IsFixed ? 2 * upChances.Average() : 0
                )
                : double.PositiveInfinity;
        ProcessRun run = (process, row, ref random, cancellation) =>
        {
            process.Begin(start, upChances, ref random);
            for (double left = horizon; left > 0 && !process.IsFrozen && process.Up < safe; left -= unit)
            {
                process.Advance(Math.Min(unit, left), ref random, cancellation);
            }

            row[0] = process.IsFrozen ? 0 : 1;
        };
        Sampling streams = sampling.For("survival") with
        {
            Runs = null,
            Precision = null,
            EffortShare = EffortShare * sampling.EffortShare,
        };
        Job job = rates.NewJob(
            "counting runs that die out",
            1,
            1e-9 * BeginningWork * rates.Network.NodeCount,
            streams.Seed,
            run
        ) with
        {
            DefaultRuns = (TimeAverager.FewestRuns, 20_000),
        };
        (RowTally tally, long runs) = Ensemble.Sample(job, streams, () => new RowTally(1, 0));
        double survivors = Math.Round(tally[0].Value * runs);
        (state.Survival, state.SurvivalTime) = (Estimate.OfShare(survivors, runs), horizon);
        state.AddNote(Describe(survivors, runs, horizon));
    }

    // The susceptibility is the variance of the number of up nodes over its mean.
    private static bool IsLasting(StationaryState state, int nodes) =>
        state.Lifetime is null
        && state.Up.Value * nodes > SafeDeviations * SafeDeviations * state.Susceptibility?.Value;

    private static string? Describe(double survivors, long runs, double horizon)
    {
        if (survivors == runs)
        {
            return null;
        }

        string by = $"by t = {Numbers.Format(horizon)}";
        if (survivors == 0)
        {
            return $"From this start, all {Numbers.Count(runs)} runs died out {by}.";
        }

        string dead =
            Math.Min(survivors, runs - survivors) < 0.01 * runs
                ? $"{Numbers.Count(runs - survivors)} of {Numbers.Count(runs)}"
                : $"{Numbers.Percent(1 - (survivors / runs))} of";
        return $"From this start, {dead} runs die out {by}; "
            + "the values describe the active state, not the mean of all runs.";
    }
}
