using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation;
using HetPair.Simulation.Dual;
using HetPair.Simulation.Exact;
using HetPair.Simulation.Voter;
using HetPair.Text;

namespace HetPair.Selection;

/// <summary>
/// When weak selection favours cooperators in the donation game under death-birth updating (Allen et al.,
/// arXiv:1605.06530).
/// </summary>
public sealed class Cooperation
{
    /// <summary>The solver holds three N × N arrays' worth of numbers: 3.5 GB at this size.</summary>
    internal const int MostExactNodes = 12_000;

    private Cooperation() { }

    /// <summary>
    /// b/c = t₂ / (t₃ − t₁), beyond which cooperation wins; negative where spite does; null with a <see cref="Note"/>.
    /// </summary>
    public Estimate? CriticalRatio { get; private init; }

    /// <summary>σ: in a game with payoffs a, b, c, d, the first strategy is favoured if σa + b &gt; c + σd.</summary>
    public Estimate? StructureCoefficient { get; private init; }

    /// <summary>The sampled runs; 0 for the exact solution, whose errors are 0.</summary>
    public long Runs { get; private init; }

    /// <summary>Why there is no ratio.</summary>
    public string? Note { get; private init; }

    /// <summary>Solves for all meeting times. All cores work on it, unless the threads are given.</summary>
    public static Cooperation Solve(
        Network network,
        int? threads = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellation = default
    )
    {
        if (Refusal(network) is { } reason)
        {
            throw new InputException(reason);
        }

        (VoterProcess walk, double[] returns) = WalkOn(network);
        var parallel = new ParallelOptions
        {
            MaxDegreeOfParallelism = Sampling.CheckThreads(threads),
            CancellationToken = cancellation,
        };

        // On a regular network only the mean remeeting time matters, and Σ π_i² τ_i = 1 makes that N.
        double[]? times = network.IsRegular
            ? Array.ConvertAll(returns, _ => (double)network.NodeCount)
            : new MeetingTimes(walk, parallel, progress).Remeeting();
        if (times is null)
        {
            return new Cooperation
            {
                Note =
                    "Some walkers take so long to meet that rounding spoils the solution, and the network is too large "
                    + "for the solver that is immune to this. Raise or remove the weakest links.",
            };
        }

        double cost = times.Select((time, i) => walk.NodeWeights[i] * time).Sum() - 2;
        double benefit = times.Select((time, i) => walk.NodeWeights[i] * returns[i] * time).Sum() - 2;
        return Conclude(
            function => new Estimate(function(cost, benefit), 0),
            Math.Abs(benefit) > RemeetingWalks.LeastBenefit,
            0
        );
    }

    /// <summary>Samples pairs of walkers, in memory that grows only as the network.</summary>
    public static Cooperation Sample(Network network, Sampling? sampling = null)
    {
        (VoterProcess walk, double[] returns) = WalkOn(network);
        (RemeetingWalks tally, long runs) = RemeetingWalks.Sample(walk, returns, sampling ?? new());
        if (!tally.IsSound)
        {
            return new Cooperation
            {
                Runs = runs,
                Note =
                    "These runs missed the rare long walks that decide the ratio. Raise --runs, or use --method exact.",
            };
        }

        return Conclude(tally.Of, tally.SeesBenefit && tally.Of((_, benefit) => benefit).RelativeError < 0.2, runs);
    }

    internal static string? Refusal(Network network) =>
        network.NodeCount <= MostExactNodes || network.IsRegular
            ? null
            : $"The exact ratio needs N² numbers, so it supports at most {Numbers.Count(MostExactNodes)} nodes.";

    private static Cooperation Conclude(Func<Func<double, double, double>, Estimate> of, bool isFinite, long runs) =>
        new()
        {
            CriticalRatio = isFinite ? of((cost, benefit) => cost / benefit) : null,
            StructureCoefficient =
                of((cost, benefit) => (cost + benefit) / (cost - benefit)) is { Value: var value } sigma
                && double.IsFinite(value)
                    ? sigma
                    : null,
            Runs = runs,
            Note =
                isFinite ? null
                : runs == 0
                    ? "No ratio favours cooperation: on this network, benefits make no difference to who takes over."
                : "The sample cannot tell this ratio from infinity. Raise --runs, or use --method exact.",
        };

    // The direct rule's walk, and each node's chance p⁽²⁾ to return in two steps.
    private static (VoterProcess Walk, double[] Returns) WalkOn(Network network)
    {
        var walk = new VoterProcess(network, CopyingRule.Direct, Start.Random());
        int[] reverse = network.ReverseArcs();
        return (
            walk,
            [
                .. Enumerable
                    .Range(0, network.NodeCount)
                    .Select(node =>
                        Enumerable
                            .Range(network.Offsets[node], network.Degree(node))
                            .Sum(arc => walk.CopyRates[arc] * walk.CopyRates[reverse[arc]])
                    ),
            ]
        );
    }
}
