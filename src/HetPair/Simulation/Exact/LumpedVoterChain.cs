using System.Numerics;
using System.Numerics.Tensors;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Networks.Measures;
using HetPair.Numerics;
using MathNet.Numerics;

namespace HetPair.Simulation.Exact;

/// <summary>
/// The voter model's exact chain on the numbers of up nodes in <see cref="TwinClasses"/>. A star has 2N such states.
/// They are numbered in a mixed radix, with a digit for each class.
/// </summary>
internal sealed class LumpedVoterChain
{
    private const double MostStates = 5e6;
    private readonly Network network;
    private readonly TwinClasses twins;
    private readonly double[] copyRates,
        exits;
    private readonly double fitness;
    private readonly int[] strides,
        upCounts;
    private readonly StateReduction reduction;

    /// <summary>Builds and reduces the chain. <paramref name="onProgress"/> may throw to cancel.</summary>
    public LumpedVoterChain(
        Network network,
        TwinClasses twins,
        double[] copyRates,
        double fitness,
        Action<double> onProgress
    )
    {
        (this.network, this.twins, this.copyRates, this.fitness) = (network, twins, copyRates, fitness);
        strides = twins.Sizes.Aggregate((int[])[1], (lower, size) => [.. lower, lower[^1] * (size + 1)]);
        exits = new double[strides[^1]];
        upCounts = ByState<int>((_, up) => up);
        reduction = new StateReduction(upCounts, Jumps, onProgress);
    }

    private double[] UpWinsFrom =>
        field ??= reduction.Solve([.. exits.Select((_, state) => state == exits.Length - 1 ? 1.0 : 0)]);

    /// <summary>The nominal time to solve the chain; infinite where it is too large.</summary>
    public static double Seconds(TwinClasses twins)
    {
        if (twins.Sizes.Aggregate(1.0, (states, size) => states * (size + 1)) > MostStates)
        {
            return double.PositiveInfinity;
        }

        double[] levels = [1];
        foreach (int size in twins.Sizes)
        {
            var wider = new double[levels.Length + size];
            for (int level = 0; level < levels.Length; level++)
            {
                TensorPrimitives.Add(wider.AsSpan(level, size + 1), levels[level], wider.AsSpan(level, size + 1));
            }

            levels = wider;
        }

        return StateReduction.Seconds(levels);
    }

    public double ConsensusTime(Start start) => Mean(start, Accumulate(_ => 1));

    public double UpWins(Start start) => Mean(start, UpWinsFrom);

    /// <summary>The mean time to consensus, counted as 0 for the runs that up loses.</summary>
    public double TimeIfUpWins(Start start) => Mean(start, Accumulate(state => UpWinsFrom[state]));

    private double[] Accumulate(Func<int, double> reward) =>
        reduction.Solve([.. exits.Select((exit, state) => exit > 0 ? reward(state) / exit : 0)]);

    private int Up(int state, int c) => state / strides[c] % (twins.Sizes[c] + 1);

    // For each state, a sum over classes of a term that takes the class and its up nodes.
    private T[] ByState<T>(Func<int, int, T> term)
        where T : struct, INumber<T>
    {
        T[] sums = [T.Zero];
        for (int c = 0; c < twins.Sizes.Length; c++)
        {
            var longer = new T[strides[c + 1]];
            for (int up = 0; up <= twins.Sizes[c]; up++)
            {
                TensorPrimitives.Add(sums, term(c, up), longer.AsSpan(up * strides[c]));
            }

            sums = longer;
        }

        return sums;
    }

    private void Jumps(int state, List<(int Target, double Rate)> jumps)
    {
        for (int c = 0; c < twins.Sizes.Length; c++)
        {
            double upPull = 0,
                downPull = 0;
            foreach (int arc in twins.Arcs.AsSpan(twins.Offsets[c]..twins.Offsets[c + 1]))
            {
                int other = twins.ClassAtEnd(arc);
                upPull += copyRates[arc] * Up(state, other);
                downPull += copyRates[arc] * (twins.Sizes[other] - Up(state, other));
            }

            jumps.Add((state + strides[c], fitness * (twins.Sizes[c] - Up(state, c)) * upPull));
            jumps.Add((state - strides[c], Up(state, c) * downPull));
            exits[state] += jumps[^2].Rate + jumps[^1].Rate;
        }
    }

    private double Mean(Start start, double[] byState)
    {
        double[] chances = start.UpChances(network);
        if (start.IsFixed || Start.Agrees(chances))
        {
            return byState[twins.ClassOf.Where((_, node) => chances[node] == 1).Sum(c => strides[c])];
        }

        // Nodes that start independently give binomial counts. Given their sum, they are placed uniformly.
        double logOdds = Math.Log(chances[0] / (1 - chances[0]));
        double[] weights = ByState((c, up) => SpecialFunctions.BinomialLn(twins.Sizes[c], up) + (up * logOdds));
        for (int state = 0; state < weights.Length && start.RandomCount is not null; state++)
        {
            weights[state] = upCounts[state] == start.RandomCount ? weights[state] : double.NegativeInfinity;
        }

        double highest = weights.Max();
        weights = Array.ConvertAll(weights, weight => Math.Exp(weight - highest));
        return TensorPrimitives.Dot<double>(weights, byState) / weights.Sum();
    }
}
