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

    // While n walkers are left about τ/(n − 1) jumps are made, and fewer where they first meet within their own regions.
    private const double JumpsPerBeginning = 1,
        JumpsPerEnding = 2;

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
