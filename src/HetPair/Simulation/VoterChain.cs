using System.Numerics.Tensors;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation.Exact;

namespace HetPair.Simulation;

/// <summary>The voter model solved on all 2^N states of a connected network of at most 20 nodes.</summary>
public sealed class VoterChain
{
    private readonly SpinChain chain;
    private double[]? upWins;

    /// <summary>
    /// Builds the chain, in which an up node is copied <paramref name="fitness"/> times as fast as a down node.
    /// </summary>
    public VoterChain(Network network, CopyingRule rule = CopyingRule.Direct, double fitness = 1)
    {
        network.RequireConnected();
        Fitness.Check(fitness);
        double[] rates = rule.CopyRates(network);
        chain = new SpinChain(network, (node, state) =>
        {
            double sum = 0;
            for (int arc = network.Offsets[node]; arc < network.Offsets[node + 1]; arc++)
            {
                sum += rates[arc] * (((state >> node) ^ (state >> network.Targets[arc])) & 1);
            }

            return ((state >> node) & 1) == 0 ? fitness * sum : sum;
        });
    }

    /// <summary>Hears how far each call has come.</summary>
    public IProgress<ProgressReport>? Progress
    {
        get => chain.Progress;
        init => chain.Progress = value;
    }

    internal double WorkPerTime => chain.WorkPerTime;

    /// <summary>The mean time until all nodes agree.</summary>
    public double ConsensusTime(Start start, CancellationToken cancellation = default) =>
        Mean(start, chain.Accumulate(_ => 1, cancellation));

    /// <summary>The chance that up takes over.</summary>
    public double UpWins(Start start, CancellationToken cancellation = default) =>
        Math.Clamp(Mean(start, UpWinsFrom(cancellation)), 0, 1);

    /// <summary>The mean time until up takes over, given that it does; null if it cannot.</summary>
    public double? FixationTime(Start start, CancellationToken cancellation = default) =>
        UpWins(start, cancellation) is > 0 and double chance
            ? Mean(start, chain.Accumulate(state => UpWinsFrom(cancellation)[state], cancellation)) / chance
            : null;

    /// <summary>The mean state at evenly spaced times from 0 to <paramref name="until"/>, both included.</summary>
    public IReadOnlyList<CoursePoint> Evolve(
        Start start,
        double until,
        int points = TimeGrid.DefaultPoints,
        CancellationToken cancellation = default
    ) => chain.Evolve(start, until, points, cancellation);

    /// <summary>The chance of no consensus yet, at evenly spaced times from 0 to <paramref name="until"/>.</summary>
    public IReadOnlyList<(double Time, double Survival)> Survival(
        Start start,
        double until,
        int points = TimeGrid.DefaultPoints,
        CancellationToken cancellation = default
    ) =>
        chain.Follow(
            start,
            until,
            points,
            (time, law) => (time, TensorPrimitives.Sum<double>(law.AsSpan(1..^1))),
            cancellation
        );

    private double[] UpWinsFrom(CancellationToken cancellation) =>
        upWins ??= chain.ChanceToReach(chain.StateCount - 1, cancellation);

    private double Mean(Start start, double[] byState) => TensorPrimitives.Dot<double>(chain.LawOf(start), byState);
}
