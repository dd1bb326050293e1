using System.Numerics;
using System.Numerics.Tensors;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation.Exact;

namespace HetPair.Simulation;

/// <summary>The voter model solved on all 2^N states of a connected network of at most 20 nodes.</summary>
public sealed class ExactChain
{
    private readonly Network network;
    private readonly SpinChain chain;
    private double[]? upWins;

    /// <summary>Builds the chain, in which an up node is copied <paramref name="fitness"/> times as fast as a down node.</summary>
    public ExactChain(Network network, CopyingRule rule = CopyingRule.Direct, double fitness = 1)
    {
        network.RequireConnected();
        CopyingRates.CheckFitness(fitness);
        double[] rates = rule.CopyRates(network);
        this.network = network;
        chain = new SpinChain(network.NodeCount, (node, state) =>
        {
            double sum = 0;
            for (int arc = network.Offsets[node]; arc < network.Offsets[node + 1]; arc++)
            {
                sum += rates[arc] * (((state >> node) ^ (state >> network.Targets[arc])) & 1);
            }

            return ((state >> node) & 1) == 0 ? fitness * sum : sum;
        });
    }

    internal double WorkPerTime => chain.WorkPerTime;

    /// <summary>The mean time until all nodes agree.</summary>
    public double ConsensusTime(Start start, CancellationToken cancellation = default) => Mean(start, chain.Accumulate(_ => 1, cancellation));

    /// <summary>The chance that up takes over.</summary>
    public double UpWins(Start start, CancellationToken cancellation = default) => Math.Clamp(Mean(start, UpWinsFrom(cancellation)), 0, 1);

    /// <summary>The mean time until up takes over, given that it does; NaN if it cannot.</summary>
    public double FixationTime(Start start, CancellationToken cancellation = default) =>
        Mean(start, chain.Accumulate(state => UpWinsFrom(cancellation)[state], cancellation)) / UpWins(start, cancellation);

    /// <summary>The mean up share, ρ, and the chance of no consensus yet, at evenly spaced times from 0.</summary>
    public IReadOnlyList<(double Time, double Up, double Rho, double Survival)> Evolve(Start start, double until, int points, CancellationToken cancellation = default)
    {
        (int From, int To, double)[] links = [.. network.Links()];
        double[] up = ByState(state => (double)BitOperations.PopCount((uint)state) / network.NodeCount);
        double[] rho = ByState(state => (double)links.Sum(link => ((state >> link.From) ^ (state >> link.To)) & 1) / links.Length);
        double[] law = SpinChain.LawOf(start, network);
        return
        [
            .. TimeCourse.Grid(until, points).Select(time =>
            {
                chain.Advance(law, time == 0 ? 0 : until / (points - 1), cancellation);
                return (time, TensorPrimitives.Dot<double>(law, up), TensorPrimitives.Dot<double>(law, rho), TensorPrimitives.Sum<double>(law.AsSpan(1..^1)));
            }),
        ];
    }

    private double[] UpWinsFrom(CancellationToken cancellation) => upWins ??= chain.ChanceToReach(chain.StateCount - 1, cancellation);

    private double Mean(Start start, double[] byState) => TensorPrimitives.Dot<double>(SpinChain.LawOf(start, network), byState);

    private double[] ByState(Func<int, double> value) => [.. Enumerable.Range(0, chain.StateCount).Select(value)];
}
