using System.Numerics.Tensors;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Networks.Measures;
using HetPair.Simulation.Exact;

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
    private readonly double fitness;
    private readonly TwinClasses? twins;
    private LumpedVoterChain? lumped;
    private double[]? upWins;

    /// <summary>
    /// Builds the chain, in which an up node is copied <paramref name="fitness"/> times as fast as a down node.
    /// </summary>
    public VoterChain(Network network, CopyingRule rule = CopyingRule.Direct, double fitness = 1)
    {
        network.RequireConnected();
        Fitness.Check(fitness);
        (this.network, this.fitness, rates) = (network, fitness, rule.CopyRates(network));
        twins = CheaperTwins(network);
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
    public double ConsensusTime(Start start, CancellationToken cancellation = default) =>
        Lumped(cancellation)?.ConsensusTime(start) ?? Mean(start, Chain.Accumulate(_ => 1, cancellation));

    /// <summary>The chance that up takes over.</summary>
    public double UpWins(Start start, CancellationToken cancellation = default) =>
        Math.Clamp(Lumped(cancellation)?.UpWins(start) ?? Mean(start, UpWinsFrom(cancellation)), 0, 1);

    /// <summary>The mean time until up takes over, given that it does; null if it cannot.</summary>
    public double? FixationTime(Start start, CancellationToken cancellation = default) =>
        UpWins(start, cancellation) is > 0 and double chance
            ? (
                Lumped(cancellation)?.TimeIfUpWins(start)
                ?? Mean(start, Chain.Accumulate(state => UpWinsFrom(cancellation)[state], cancellation))
            ) / chance
            : null;

    /// <summary>The mean state at evenly spaced times from 0 to <paramref name="until"/>, both included.</summary>
    public IReadOnlyList<CoursePoint> Evolve(
        Start start,
        double until,
        int points = TimeGrid.DefaultPoints,
        CancellationToken cancellation = default
    ) => Chain.Evolve(start, until, points, cancellation);

    /// <summary>The chance of no consensus yet, at evenly spaced times from 0 to <paramref name="until"/>.</summary>
    public IReadOnlyList<(double Time, double Survival)> Survival(
        Start start,
        double until,
        int points = TimeGrid.DefaultPoints,
        CancellationToken cancellation = default
    ) =>
        Chain.Follow(
            start,
            until,
            points,
            (time, law) => (time, TensorPrimitives.Sum<double>(law.AsSpan(1..^1))),
            cancellation
        );

    /// <summary>The nominal time to solve for consensus or fixation; infinite where that cannot be done.</summary>
    internal static double Seconds(Network network) =>
        CheaperTwins(network) is { } twins ? LumpedVoterChain.Seconds(twins) : WholeChainSeconds(network.NodeCount);

    private static double WholeChainSeconds(int nodes) =>
        nodes > SpinChain.MostNodes ? double.PositiveInfinity : SecondsPerRate * (nodes << nodes);

    private static TwinClasses? CheaperTwins(Network network)
    {
        TwinClasses? twins = TwinClasses.Find(network, SpinChain.MostNodes);
        double most = Math.Min(MostLumpedSeconds, WholeChainSeconds(network.NodeCount));
        return twins is not null && LumpedVoterChain.Seconds(twins) <= most ? twins : null;
    }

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
