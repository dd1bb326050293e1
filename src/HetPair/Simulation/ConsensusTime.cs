using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation.Dual;
using HetPair.Simulation.Forward;
using HetPair.Simulation.Runs;
using HetPair.Simulation.Voter;

namespace HetPair.Simulation;

/// <summary>Samples the time until all nodes of a strongly connected network agree, in continuous time.</summary>
public static class ConsensusTime
{
    /// <summary>The mean time when each node starts up with probability 1/2, by coalescing walks.</summary>
    public static Estimate Sample(Network network, CopyingRule rule, long runs, long seed) =>
        Sample(network, rule, Start.Random(), new Sampling { Runs = runs, Seed = seed }).Mean;

    /// <summary>
    /// The mean, quantiles and survival curve from any start, with many opinions or with zealots of one kind.
    /// </summary>
    public static ConsensusSample Sample(
        Network network,
        CopyingRule rule,
        Start start,
        Sampling? sampling = null,
        Simulator simulator = Simulator.Dual
    )
    {
        sampling ??= new();
        start.RequireConsensus(network);
        var process = VoterProcess.OfAnyVariant(network, rule, start, sampling.Cancellation);
        if (process.IsPlain)
        {
            ConsensusCost.RequireWithinLimit(process, sampling);
        }

        // From a fixed start the walkers can agree and later disagree, so the dual gives only the survival curve.
        double[] grid = simulator == Simulator.Dual && start.IsFixed ? SurvivalGrid(process) : [];
        (Job job, sampling) = simulator switch
        {
            Simulator.Dual when start.HasZealots => (ZealotVictory.NewJob(process, grid, sampling.Seed), sampling),
            Simulator.Dual => Splitting.Plan(new Coalescence(process, grid), sampling),
            _ => (ForwardVoter.ConsensusJob(process, sampling.Seed), sampling),
        };
        bool knowsWinner = simulator == Simulator.Forward && !start.HasZealots && !start.HasManyOpinions;
        return Ensemble
            .Sample(job.WithCarefulForecast(process, simulator), sampling, () =>
                new ConsensusTally(grid, job.SamplesPerRun)
            )
            .Tally.Finish(knowsWinner, job.FewestSoundRuns);
    }

    // Consensus needs one of two given nodes to copy, so at most 1% of runs end in the first cell.
    private static double[] SurvivalGrid(VoterProcess process)
    {
        const double PerDecade = 40;
        double first = 0.005 / process.JumpRates.Max();
        int steps = (int)(PerDecade * Math.Log10(100 * process.RoughTime / first));
        return [0, .. Enumerable.Range(0, steps + 1).Select(step => first * Math.Pow(10, step / PerDecade))];
    }
}
