namespace HetPair.Simulation.Runs;

/// <summary>Decides how many runs a job gets, and gathers them.</summary>
internal static class Ensemble
{
    private const double DefaultCoreSeconds = 3;

    // A run that outlasts this part of the effort shows that only the usual fewest runs, 16, can be afforded.
    private const double PilotFraction = 1.0 / 16;
    private const long FirstPilotRun = 1L << 62;
    private const long FewestPilotRuns = 32,
        FewestPilotRunsOfManySamples = 8;

    // Where the error does not shrink, as with an event that never happened or a ratio that is infinite, the pilot ends
    // here, and the sample is as large.
    private const long MostBlindPilotRuns = 1 << 22;

    /// <summary>
    /// Makes the runs that <paramref name="sampling"/> asks for. Returns their tally and their number.
    /// </summary>
    public static (TTally Tally, long Runs) Sample<TTally>(Job job, Sampling sampling, Func<TTally> newTally)
        where TTally : ITally
    {
        if (sampling is { Runs: not null, Precision: not null })
        {
            throw new InputException("--runs and --precision both set the effort. Give one of them.");
        }

        var pool = new RunPool(job, sampling);
        long? sized = sampling.Precision is { } precision
            ? RunsFromPilot(job, pool, sampling, newTally(), precision)
            : null;
        long wanted = sampling.Precision is null
            ? sampling.Runs ?? DefaultRuns(job, pool, sampling)
            : Math.Max(sized ?? MostBlindPilotRuns, job.FewestSoundRuns);

        TTally tally = newTally();
        long runs = pool.Run(job.Name, 0, wanted, tally);
        while (
            sized is not null
            && runs == wanted
            && tally.RelativeError > sampling.Precision
            && double.IsFinite(tally.RelativeError)
        )
        {
            // The pilot fell short, which its margin makes rare.
            wanted = RunsNeeded(job, runs, tally.RelativeError, sampling.Precision.Value);
            runs += pool.Run(job.Name, runs, wanted - runs, tally);
        }

        if (runs < wanted && !(sampling.KeepFinishedRuns && runs >= 2))
        {
            throw new OperationCanceledException(sampling.Cancellation);
        }

        return (tally, runs);
    }

    /// <summary>The runs that the default effort affords, and the nominal cost of one.</summary>
    public static (long Runs, double SecondsPerRun) DefaultRuns(Job job, Sampling sampling)
    {
        var pool = new RunPool(job, sampling);
        return (DefaultRuns(job, pool, sampling), pool.SecondsPerRun);
    }

    private static long DefaultRuns(Job job, RunPool pool, Sampling sampling)
    {
        double budget = DefaultCoreSeconds * sampling.EffortShare;

        // Runs whose work is limited only accompany another result, so fewer of them will do.
        long fewest = double.IsFinite(sampling.MostWork) ? (job.DefaultRuns.Fewest + 1) / 2 : job.DefaultRuns.Fewest;
        long Affordable() => (long)Math.Clamp(budget / pool.SecondsPerRun, fewest, job.DefaultRuns.Most);
        if (Affordable() > fewest)
        {
            // The pilot's runs are thrown away: runs whose lengths had set their own number would bias a time.
            pool.Price(FirstPilotRun, (long)Math.Ceiling(PilotFraction * Affordable()), PilotFraction * budget);
        }

        return fewest * pool.SecondsPerRun > sampling.MostWork ? throw new WorkLimitException() : Affordable();
    }

    // Stopping when the error looks small favours samples with a small spread, which biases a skewed mean.
    // So runs that are then thrown away fix the number in advance (Stein's two stages). Null if they cannot.
    private static long? RunsFromPilot(Job job, RunPool pool, Sampling sampling, ITally pilot, double precision)
    {
        long fewest = Math.Max(FewestPilotRunsOfManySamples, FewestPilotRuns / job.SamplesPerRun);
        for (long runs = 0, wanted = fewest; ; wanted *= 2)
        {
            runs += pool.Run("sizing the sample", FirstPilotRun + runs, wanted - runs, pilot);
            sampling.Cancellation.ThrowIfCancellationRequested();
            double error = pilot.RelativeError;
            if (error > 0 && double.IsFinite(error))
            {
                long needed = RunsNeeded(job, runs, error, precision);
                if (error < 0.25 && (runs * 16 >= needed || runs >= 4096))
                {
                    return Math.Max(needed, FewestPilotRuns);
                }
            }
            else if (error == 0 && runs >= 1024)
            {
                return runs;
            }

            if (runs >= MostBlindPilotRuns)
            {
                return null;
            }
        }
    }

    // The margin is two standard errors of a variance estimated from exponential-like samples.
    private static long RunsNeeded(Job job, long runs, double error, double precision) =>
        (long)
            Math.Min(
                1e18,
                Math.Ceiling(
                    runs * Math.Pow(error / precision, 2) * (1 + (2 * Math.Sqrt(8.0 / runs / job.SamplesPerRun)))
                )
            );
}
