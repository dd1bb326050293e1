using HetPair.Models;
using HetPair.Networks;
using HetPair.Theory.Voter;

namespace HetPair.Theory;

/// <summary>
/// A closure for the voter model on a given network. It takes the probability that two walkers on a link escape each
/// other from the exact hitting times of one walker, which see every loop, bottleneck and dead end.
/// </summary>
public static class ResistanceClosure
{
    /// <summary>
    /// <c>hpa-resistance</c>: the quasi-stationary state of a connected network, weighted or not, with the lag of each
    /// node. The result does not depend on the number of threads, which is that of the cores unless given.
    /// </summary>
    /// <exception cref="InputException">The network is directed, or not connected.</exception>
    public static Plateau Solve(
        Network network,
        CopyingRule rule = CopyingRule.Direct,
        int? threads = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellation = default
    ) => Solver(network, rule, threads, progress, cancellation).Plateau(withModes: false);

    /// <summary>
    /// <c>hpa-spectral</c>: the same state, with a consensus time that follows the slowest modes of the network. It is
    /// far more accurate from lopsided starts, and on rings and networks of a few communities.
    /// </summary>
    /// <exception cref="InputException">The network is directed, or not connected.</exception>
    public static Plateau SolveSpectral(
        Network network,
        CopyingRule rule = CopyingRule.Direct,
        int? threads = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellation = default
    ) => Solver(network, rule, threads, progress, cancellation).Plateau(withModes: true);

    /// <summary>
    /// The consensus time where up wins with the probability <paramref name="upWins"/>, to forecast the cost of
    /// simulations; null where solving is not possible, or is forecast to take over <paramref name="seconds"/>.
    /// </summary>
    internal static double? ForecastConsensusTime(
        Network network,
        CopyingRule rule,
        double upWins,
        double seconds,
        ParallelOptions parallel
    )
    {
        var solver = new ResistanceSolver(network, rule, parallel);
        return !network.IsDirected && solver.IsAffordable(seconds) && solver.Failure() is null
            ? solver.Solve().Meetings.ConsensusTime(upWins)
            : null;
    }

    internal static ResistanceSolver Solver(
        Network network,
        CopyingRule rule,
        int? threads,
        IProgress<ProgressReport>? progress,
        CancellationToken cancellation
    )
    {
        if (threads < 1)
        {
            throw new InputException("--threads must be at least 1.");
        }

        return new(
            network,
            rule,
            new() { MaxDegreeOfParallelism = threads ?? Environment.ProcessorCount, CancellationToken = cancellation }
        )
        {
            Progress = progress,
        };
    }
}
