using HetPair.Numerics;
using HetPair.Simulation.Kinetics;
using HetPair.Simulation.Runs;

namespace HetPair.Simulation.Averaging;

/// <summary>
/// Makes runs from one start, and longer ones for as long as they have not settled and the effort allows.
/// </summary>
internal sealed class TimeAverager(NetworkRates rates, Sampling sampling)
{
    public const int FewestRuns = 8;

    private const int UsualRuns = 16;
    private const double SecondsPerRun = 0.05;
    private const double MostSecondsPerRun = 0.6;
    private const double Growth = 3;
    private const int FewestSteps = 64;

    // A run may cost this many times its plan.
    private const double Overrun = 8;

    // One of many simulations makes the fewest runs where the shortest run costs this many times its aim.
    private const double TooDear = 2;

    /// <summary>Whether it shares the effort with many others, as in a scan.</summary>
    public bool IsOneOfMany { get; init; }

    private string Task { get; init; } = "averaging over time";

    /// <summary>Makes a few runs that only check others.</summary>
    public static TimeAverager ForCheck(NetworkRates rates, Sampling sampling, string name) =>
        new(rates, sampling.For(name) with { Runs = FewestRuns, Precision = null })
        {
            Task = "checking the dependence on the start",
        };

    /// <summary>
    /// Follows the dynamics. It also ends, settled or not, once the averages are <paramref name="enough"/>.
    /// </summary>
    public TimeAverages Follow(LongRun run, Func<TimeAverages, bool>? enough = null) =>
        InRounds(enough, (seconds, fewestSteps, streams, last) =>
        {
            SpinProcess pilot = rates.NewProcess();
            var random = new RandomStream(streams.For("start").Seed);
            run.Begin(pilot, ref random, sampling.Cancellation);
            double deathRate = last?.Tally.Deaths > 0 ? 1 / last.Tally.Lifetime.Value : 0;
            return Gather(
                run,
                RunPlan.FromPilot(pilot, rates, seconds, fewestSteps, deathRate, streams.For("pilot")),
                fewestSteps,
                streams
            );
        });

    /// <summary>Samples the equilibrium of an Ising model with this coupling over temperature.</summary>
    public TimeAverages FlipClusters(double coupling) => InRounds(null, (seconds, fewestSteps, streams, _) =>
        {
            double sweep = SwendsenWang.SecondsPerSweep(rates.Network);
            long sweepsPerQuarter = (long)Math.Max(fewestSteps, seconds / sweep) / 4;
            Job job = Job.RunByRun(
                "flipping clusters",
                StationaryTally.Width(),
                4 * sweepsPerQuarter * sweep,
                streams.Seed,
                () =>
                {
                    var clusters = new SwendsenWang(rates.Network, coupling);
                    return (row, ref random, cancellation) =>
                        clusters.Run(sweepsPerQuarter, row, ref random, cancellation);
                }
            );
            return (new TimeAverages(rates, Sample(job, streams), null), job.SecondsPerRun);
        });

    private StationaryTally Sample(Job job, Sampling streams)
    {
        double most = IsOneOfMany ? TooDear * SecondsPerRun * sampling.EffortShare : MostSecondsPerRun;
        long runs = job.SecondsPerRun > most ? FewestRuns : UsualRuns;
        Sampling sized = streams.HasDefaultEffort ? streams with { Runs = runs } : streams;
        return Ensemble.Sample(job, sized, () => new StationaryTally(rates.Compartments)).Tally;
    }

    private TimeAverages InRounds(
        Func<TimeAverages, bool>? enough,
        Func<double, int, Sampling, TimeAverages?, (TimeAverages, double Seconds)> makeRound
    )
    {
        TimeAverages? averages = null;
        double seconds = SecondsPerRun * sampling.EffortShare;
        for (int round = 0; ; round++, seconds *= Growth)
        {
            (averages, double spent) = makeRound(
                seconds,
                FewestSteps << round,
                sampling.For($"round {round}"),
                averages
            );
            bool canGoOn = Growth * Math.Max(spent, seconds) <= MostSecondsPerRun * sampling.EffortShare;
            bool goesOn = averages.IsSettled ? canGoOn && averages.HasUnsureLifetime : canGoOn || round == 0;
            if (!goesOn || sampling.Cancellation.IsCancellationRequested || enough?.Invoke(averages) == true)
            {
                return averages;
            }
        }
    }

    private (TimeAverages, double) Gather(LongRun run, RunPlan plan, int fewestSteps, Sampling streams)
    {
        RunPlan? shorter = plan.Shortened(1 / rates.Typical, fewestSteps);
        double mostSeconds = shorter is null ? double.PositiveInfinity : Overrun * plan.Seconds;
        Job job = rates.NewJob(
            Task,
            StationaryTally.Width(rates.Compartments),
            plan.Seconds,
            streams.Seed,
            (process, row, ref random, cancellation) =>
                run.Make(process, plan, mostSeconds, row, ref random, cancellation)
        );
        try
        {
            return (new TimeAverages(rates, Sample(job, streams), plan), plan.Seconds);
        }
        catch (RunTooDearException)
        {
            // The work that was lost counts, or each further round would lose three times as much.
            (TimeAverages averages, double seconds) = Gather(run, shorter!, fewestSteps, streams.For("shorter"));
            return (averages, seconds + mostSeconds);
        }
    }
}
