using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation.Dual;
using HetPair.Simulation.Forward;

namespace HetPair.Simulation;

/// <summary>Samples the time until all nodes of a connected network agree, in continuous time.</summary>
public static class ConsensusTime
{
    /// <summary>The mean time when each node starts up with probability 1/2, by coalescing walks.</summary>
    public static Estimate Sample(Network network, CopyingRule rule, long runs, long seed) =>
        Sample(network, rule, Start.Random(), new Sampling { Runs = runs, Seed = seed }).Mean;

    /// <summary>The mean, quantiles and survival curve from any start.</summary>
    public static ConsensusSample Sample(
        Network network,
        CopyingRule rule,
        Start start,
        Sampling? sampling = null,
        Simulator simulator = Simulator.Dual
    )
    {
        sampling ??= new();
        var process = new VoterProcess(network, rule, start);

        // From a fixed start the walkers can agree and later disagree, so the dual gives only the survival curve.
        double[] grid =
            simulator == Simulator.Dual && start.IsFixed
                ?
                [
                    0,
                    .. Enumerable.Range(0, 160).Select(step => 0.01 * Math.Pow(1e4 * process.RoughTime, step / 159.0)),
                ]
                : [];
        Job job =
            simulator == Simulator.Dual
                ? Coalescence.NewJob(process, grid, sampling.Seed)
                : ForwardVoter.ConsensusJob(process, sampling.Seed);
        return Ensemble
            .Sample(job, sampling, () => new ConsensusTally(grid))
            .Tally.Finish(simulator == Simulator.Forward);
    }
}
