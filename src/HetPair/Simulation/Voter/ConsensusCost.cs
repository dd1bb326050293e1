using HetPair.Models;
using HetPair.Numerics;
using HetPair.Simulation.Dual;
using HetPair.Simulation.Runs;
using HetPair.Theory;

namespace HetPair.Simulation.Voter;

/// <summary>
/// The cost of a run to consensus by the resistance closure, which sees the bottlenecks that make a forecast from
/// degrees alone too low by any factor.
/// </summary>
internal static class ConsensusCost
{
    private const double MostSeconds = 1;

    // So few runs cannot overlap their jumps.
    private const int FewRuns = 8;
    private const double SecondsPerLoneJump = 1e-7;

    // While n walkers are left about τ/(n − 1) jumps are made, and fewer where they meet within their own regions.
    private const double JumpsPerBeginning = 1,
        JumpsPerEnding = 2;

    /// <summary>
    /// Gives up runs that accompany an exact solution before they begin, where that shows them to be far too long. Only
    /// weights can make them so on a network that the exact chain supports.
    /// </summary>
    /// <exception cref="WorkLimitException">The fewest runs would pass <see cref="Sampling.MostWork"/>.</exception>
    public static void RequireWithinLimit(VoterProcess process, Sampling sampling)
    {
        if (!double.IsFinite(sampling.MostWork) || !process.Network.IsWeighted)
        {
            return;
        }

        double time;
        try
        {
            time = new VoterChain(process.Network, process.Rule).ConsensusTime(Start.Random(), sampling.Cancellation);
        }
        catch (InputException)
        {
            // The limit itself still stops the runs.
            return;
        }

        if (FewRuns * JumpsPerEnding * process.MeanJumpRate * time * SecondsPerLoneJump > sampling.MostWork)
        {
            throw new WorkLimitException();
        }
    }

    /// <summary>The job, able to give that cost if its runs turn out to be long.</summary>
    public static Job WithCarefulForecast(this Job job, VoterProcess process, Simulator simulator) =>
        process.Network.IsDirected || process.Start.HasZealots || process.Start.HasManyOpinions
            ? job
            : job with
            {
                CarefulSecondsPerRun = cancellation => SecondsPerRun(job, process, simulator, cancellation),
            };

    private static double? SecondsPerRun(
        Job job,
        VoterProcess process,
        Simulator simulator,
        CancellationToken cancellation
    )
    {
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = 1, CancellationToken = cancellation };
        double? tau =
            ResistanceClosure.ForecastConsensusTime(process.Network, process.Rule, 0.5, MostSeconds, parallel)
            / BinomialProbabilities.Entropy(0.5);
        if (simulator == Simulator.Forward)
        {
            return job.SecondsPerRun * tau / process.RoughTime;
        }

        double jumps = process.MeanJumpRate * (JumpsPerBeginning + (JumpsPerEnding * job.SamplesPerRun));
        return 1e-9 * Coalescence.NanosecondsPerEndingJump * jumps * tau;
    }
}
