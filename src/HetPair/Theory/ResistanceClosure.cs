using HetPair.Models;
using HetPair.Networks;
using HetPair.Text;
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
    /// node. The result does not depend on the number of threads.
    /// </summary>
    /// <exception cref="InputException">The network is not connected, or its weights span too wide a range.</exception>
    public static Plateau Solve(
        Network network,
        CopyingRule rule = CopyingRule.Direct,
        int? threads = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var parallel = new ParallelOptions
        {
            MaxDegreeOfParallelism = threads is < 1
                ? throw new InputException("--threads must be at least 1.")
                : threads ?? Environment.ProcessorCount,
            CancellationToken = cancellation,
        };
        (WalkerMeetings meetings, double error) = new ResistanceSolver(network, rule, cancellation: cancellation).Solve(
            parallel,
            progress
        );
        var system = new LinkPairSystem(rule, network);
        if (!(meetings.RoundingError <= ResistanceSolver.Accuracy))
        {
            return new Plateau(
                system,
                "The weights span so many orders of magnitude that rounding would change the result by over "
                    + $"{Numbers.Percent(ResistanceSolver.Accuracy)}. Narrow their range, or leave out --weighted."
            );
        }

        return new Plateau(system, meetings.FlipRates, (node, place) =>
            meetings.ActiveShares[network.Offsets[node] + place]
        )
        {
            Meetings = meetings,
            SolverError = error,
        };
    }

    /// <summary>Whether solving is forecast to take at most this long. The answer is the same on every machine.</summary>
    internal static bool IsAffordable(
        Network network,
        CopyingRule rule,
        double seconds,
        CancellationToken cancellation
    ) => Affordable(network, rule, seconds, cancellation) is not null;

    /// <summary>
    /// The consensus time where up wins with the probability <paramref name="upWins"/>, to forecast the cost of
    /// simulations; null where solving is not affordable or not possible. It is the same on every machine but for rounding.
    /// </summary>
    internal static double? ForecastConsensusTime(
        Network network,
        CopyingRule rule,
        double upWins,
        double seconds,
        ParallelOptions parallel
    )
    {
        try
        {
            return
                Affordable(network, rule, seconds, parallel.CancellationToken)?.Solve(parallel, null).Meetings
                    is { RoundingError: < 1 } meetings
                ? meetings.ConsensusTime(upWins)
                : null;
        }
        catch (InputException)
        {
            // Weights that iteration cannot handle must not stop a simulation.
            return null;
        }
    }

    private static ResistanceSolver? Affordable(
        Network network,
        CopyingRule rule,
        double seconds,
        CancellationToken cancellation
    )
    {
        if (ResistanceSolver.LeastSeconds(network) > seconds)
        {
            return null;
        }

        var solver = new ResistanceSolver(network, rule, cancellation: cancellation);
        return solver.Seconds <= seconds ? solver : null;
    }
}
