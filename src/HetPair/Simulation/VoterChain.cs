using System.Numerics.Tensors;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Networks.Measures;
using HetPair.Simulation.Exact;
using HetPair.Theory;

namespace HetPair.Simulation;

/// <summary>
/// The voter model solved on all 2^N states of a connected network of at most 20 nodes. Consensus and fixation are also
/// solved on larger networks that consist of a few groups of nodes with the same neighbours, such as stars and cliques.
/// </summary>
public sealed class VoterChain
{
    private const double MostLumpedSeconds = 60;
    private const double SecondsPerRate = 3e-7;
    private readonly Network network;
    private readonly double[] rates;
    private readonly CopyingRule rule;
    private readonly double fitness;
    private readonly TwinClasses? twins;
    private readonly Dictionary<int, double> zealots;
    private LumpedVoterChain? lumped;
    private double[]? upWins;
    private (Start Start, VoterChain Chain)? withZealots;

    /// <summary>
    /// Builds the chain, in which an up node is copied <paramref name="fitness"/> times as fast as a down node.
    /// </summary>
    public VoterChain(Network network, CopyingRule rule = CopyingRule.Direct, double fitness = 1)
        : this(network, rule, fitness, []) { }

    private VoterChain(Network network, CopyingRule rule, double fitness, Dictionary<int, double> zealots)
    {
        network.RequireWeaklyConnected();
        Fitness.Check(fitness);
        (this.network, this.rule, this.fitness, this.zealots) = (network, rule, fitness, zealots);
        (rates, twins) = (rule.CopyRates(network), zealots.Count == 0 ? CheaperTwins(network) : null);
        if (twins is null && SpinChain.Refusal(network.NodeCount) is { } reason)
        {
            throw new InputException(reason);
        }
    }

    /// <summary>Hears how far each call has come.</summary>
    public IProgress<ProgressReport>? Progress { get; init; }

    internal double WorkPerTime =>
        network.NodeCount > SpinChain.MostNodes ? double.PositiveInfinity : Chain.WorkPerTime;

    private SpinChain Chain => field ??= new SpinChain(network, FlipRate) { Progress = Progress };

    /// <summary>The mean time until all nodes agree.</summary>
    public double ConsensusTime(Start start, CancellationToken cancellation = default)
    {
        if (start.HasManyOpinions)
        {
            // All opinions are alike, so the time is that of one of them, given that it wins against the rest.
            return FixationTime(OneAgainstTheRest(start), cancellation)!.Value;
        }

        VoterChain own = Ending(start);
        return own.Lumped(cancellation)?.ConsensusTime(start)
            ?? own.Mean(start, own.Chain.Accumulate(_ => 1, cancellation));
    }

    /// <summary>The chance that up takes over.</summary>
    public double UpWins(Start start, CancellationToken cancellation = default)
    {
        VoterChain own = Ending(start);
        return start.HasZealots
            ? start.ZealotOpinion
            : Math.Clamp(own.Lumped(cancellation)?.UpWins(start) ?? Mean(start, UpWinsFrom(cancellation)), 0, 1);
    }

    /// <summary>The mean time until up takes over, given that it does; null if it cannot.</summary>
    public double? FixationTime(Start start, CancellationToken cancellation = default)
    {
        if (UpWins(start, cancellation) is not (> 0 and double chance))
        {
            return null;
        }

        return start.HasZealots
            ? ConsensusTime(start, cancellation)
            : (
                Lumped(cancellation)?.TimeIfUpWins(start)
                ?? Mean(start, Chain.Accumulate(state => UpWinsFrom(cancellation)[state], cancellation))
            ) / chance;
    }

    /// <summary>
    /// The mean state at evenly spaced times from 0 to <paramref name="until"/>, both included. With many opinions, the
    /// up fraction is NaN.
    /// </summary>
    public IReadOnlyList<CoursePoint> Evolve(
        Start start,
        double until,
        int points = TimeGrid.DefaultPoints,
        CancellationToken cancellation = default
    )
    {
        if (!start.HasManyOpinions)
        {
            return For(start).Chain.Evolve(start, until, points, cancellation);
        }

        // A link whose ends differ is active for each of its two opinions against the rest.
        double scale = start.OpinionCount(network.NodeCount) / 2;
        return
        [
            .. Evolve(OneAgainstTheRest(start), until, points, cancellation)
                .Select(p => new CoursePoint(p.Time, double.NaN, scale * p.Rho)),
        ];
    }

    /// <summary>The chance of no consensus yet, at evenly spaced times from 0 to <paramref name="until"/>.</summary>
    public IReadOnlyList<(double Time, double Survival)> Survival(
        Start start,
        double until,
        int points = TimeGrid.DefaultPoints,
        CancellationToken cancellation = default
    ) =>
        Follow(
            start,
            until,
            points,
            (law, opinions) => start.HasManyOpinions ? Math.Max(0, 1 - (opinions * law[^1])) : Mixed(law),
            cancellation
        );

    /// <summary>
    /// The mean number of opinions that some node holds, at evenly spaced times from 0 to <paramref name="until"/>.
    /// </summary>
    public IReadOnlyList<(double Time, double Opinions)> OpinionsLeft(
        Start start,
        double until,
        int points = TimeGrid.DefaultPoints,
        CancellationToken cancellation = default
    ) =>
        Follow(
            start,
            until,
            points,
            (law, opinions) => start.HasManyOpinions ? opinions * (Mixed(law) + law[^1]) : 1 + Mixed(law),
            cancellation
        );

    /// <summary>The state that a start with zealots reaches in the long run.</summary>
    public ZealotSolution Stationary(Start start, CancellationToken cancellation = default)
    {
        start.RequireZealots();
        RequireNeutral("The stationary state with zealots");
        return ZealotLimit.Solve(
            For(start).Chain,
            network,
            start,
            NodeOpinions.Stationary(network, rule, start, cancellation),
            cancellation
        );
    }

    /// <summary>The nominal time to solve for consensus or fixation; infinite where that cannot be done.</summary>
    internal static double Seconds(Network network) =>
        CheaperTwins(network) is { } twins ? LumpedVoterChain.Seconds(twins) : WholeChainSeconds(network.NodeCount);

    private static double WholeChainSeconds(int nodes) =>
        nodes > SpinChain.MostNodes ? double.PositiveInfinity : SecondsPerRate * (nodes << nodes);

    private static TwinClasses? CheaperTwins(Network network)
    {
        TwinClasses? twins = network.IsDirected ? null : TwinClasses.Find(network, SpinChain.MostNodes);
        double most = Math.Min(MostLumpedSeconds, WholeChainSeconds(network.NodeCount));
        return twins is not null && LumpedVoterChain.Seconds(twins) <= most ? twins : null;
    }

    private static double Mixed(double[] law) => TensorPrimitives.Sum<double>(law.AsSpan(1..^1));

    // The chain that holds the start's zealots fixed.
    private VoterChain For(Start start)
    {
        if (start.HasZealots && withZealots?.Start != start)
        {
            withZealots = (
                start,
                new(network, rule, fitness, start.Zealots(network).ToDictionary()) { Progress = Progress }
            );
        }

        return start.HasZealots ? withZealots!.Value.Chain : this;
    }

    // The same, for a start that must end in consensus.
    private VoterChain Ending(Start start)
    {
        start.RequireConsensus(network);
        return For(start);
    }

    private Start OneAgainstTheRest(Start start)
    {
        RequireNeutral("A start with many opinions");
        return start.OneAgainstTheRest();
    }

    private void RequireNeutral(string what)
    {
        if (fitness != 1)
        {
            throw new InputException($"{what} is solved for equal fitness only. Leave out the fitness.");
        }
    }

    // Observes the distribution over states, with many opinions that of one against the rest, given their number.
    private (double, double)[] Follow(
        Start start,
        double until,
        int points,
        Func<double[], double, double> observe,
        CancellationToken cancellation
    ) =>
        For(start)
            .Chain.Follow(
                start.HasManyOpinions ? OneAgainstTheRest(start) : start,
                until,
                points,
                (time, law) => (time, observe(law, start.OpinionCount(network.NodeCount))),
                cancellation
            );

    private LumpedVoterChain? Lumped(CancellationToken cancellation)
    {
        void Report(double done)
        {
            Progress?.Report(new ProgressReport("the exact chain", done, null));
            cancellation.ThrowIfCancellationRequested();
        }

        return twins is null ? null : lumped ??= new LumpedVoterChain(network, twins, rates, fitness, Report);
    }

    private double FlipRate(int node, int state)
    {
        // No start leads to a zealot with the other opinion. From such states it turns back, so that they too are
        // solved.
        if (zealots.TryGetValue(node, out double up))
        {
            return ((state >> node) & 1) == up ? 0 : 1;
        }

        double sum = 0;
        for (int arc = network.Offsets[node]; arc < network.Offsets[node + 1]; arc++)
        {
            sum += rates[arc] * (((state >> node) ^ (state >> network.Targets[arc])) & 1);
        }

        return ((state >> node) & 1) == 0 ? fitness * sum : sum;
    }

    private double[] UpWinsFrom(CancellationToken cancellation) =>
        upWins ??= Chain.ChanceToReach(Chain.StateCount - 1, cancellation);

    private double Mean(Start start, double[] byState) => TensorPrimitives.Dot<double>(Chain.LawOf(start), byState);
}
