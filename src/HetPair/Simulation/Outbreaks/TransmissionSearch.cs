using System.Runtime.CompilerServices;
using HetPair.Models;
using HetPair.Numerics;
using HetPair.Simulation.Kinetics;
using HetPair.Simulation.Runs;

namespace HetPair.Simulation.Outbreaks;

/// <summary>
/// The end of an epidemic without its clock, for one thread. Each infected node draws its way through the states, and
/// with it the hazard that it puts on a link of weight 1. A link transmits if an exponential number is below its share
/// of that. The nodes that such links reach from the seeds are those that are ever infected, whatever the order.
/// </summary>
internal sealed class TransmissionSearch
{
    private const int NodesPerBatch = 256;
    private const int WaitsPerFill = 64;
    private const int NodesInCache = 1 << 15;
    private const int NodeCost = 20;
    private const int ArcCost = 8;

    private readonly TransitionTables rates;
    private readonly int infectedState;
    private readonly Seeds seeds;
    private readonly int[] offsets,
        targets;
    private readonly WideRandom wide = new();
    private readonly double[] logs = new double[WaitsPerFill];
    private readonly int[] transmitting;
    private readonly ulong[] isReached;

    // The infected nodes in the order in which they were reached, and the state in which each ends.
    private readonly int[] reached;
    private readonly byte[] endStates;
    private readonly double[] hazards = new double[NodesPerBatch];

    // For each state, the one that follows by itself: the same state if none does, and -1 if several can.
    private readonly int[] successors;
    private int count,
        nextLog;

    public TransmissionSearch(TransitionTables rates, Start start, double[] upChances)
    {
        int nodes = rates.Network.NodeCount;
        (this.rates, seeds) = (rates, new Seeds(start, upChances));
        (offsets, targets) = (rates.Outward.Offsets.OnHugePages(), rates.Outward.Targets.OnHugePages());
        infectedState = rates.Model.Induced.FirstOrDefault().To;
        (reached, endStates, isReached) = (new int[nodes + 1], new byte[nodes], new ulong[(nodes + 63) / 64]);
        transmitting = new int[
            Math.Min(targets.Length, (long)NodesPerBatch * Enumerable.Range(0, nodes).Max(rates.Outward.Degree))
        ];
        successors =
        [
            .. Enumerable
                .Range(0, rates.StateCount)
                .Select(state =>
                    rates.Outcomes(rates.Itself, state).ToArray() switch
                    {
                        [] => state,
                        [var only] => only.To,
                        _ => -1,
                    }
                ),
        ];
        Array.ForEach(rates.Immune, node => Mark(node));
    }

    /// <summary>
    /// Whether only susceptible nodes are acted on, all in one way, and they do not change or act otherwise.
    /// </summary>
    public static bool Supports(CompartmentModel model) =>
        model.Spontaneous.All(t => t.From != CompartmentModel.Susceptible)
        && model.Induced.All(t =>
            t.From == CompartmentModel.Susceptible && t.By != t.From && t.To == model.Induced[0].To
        );

    /// <summary>Makes one run, and adds the nodes that end in each state to <paramref name="counts"/>.</summary>
    public void Run(Span<double> counts, ref RandomStream random, CancellationToken cancellation)
    {
        foreach (int node in reached.AsSpan(0, count))
        {
            isReached[node >> 6] &= ~(1UL << node);
        }

        (List<int> first, int steps) = seeds.Draw(ref random);
        first.CopyTo(reached);
        first.ForEach(node => Mark(node));
        (count, nextLog) = (first.Count, WaitsPerFill);
        wide.Seed(ref random);
        WorkMeter.Spend(300 + (4L * steps), cancellation);
        for (int done = 0; done < count; )
        {
            bool areSeeds = done < first.Count;
            int size = Math.Min(NodesPerBatch, (areSeeds ? first.Count : count) - done);
            Span<int> batch = reached.AsSpan(done, size);
            if (endStates.Length > NodesInCache)
            {
                Unchecked.Prefetch(ref offsets.At(0), batch);
            }

            DrawHazards(areSeeds ? rates.Model.Seed : infectedState, endStates.AsSpan(done, size), counts, ref random);
            int arcs = rates.Outward.IsWeighted ? TransmitByWeight(batch) : Transmit(batch);
            Reach(transmitting.AsSpan(0, arcs));
            WorkMeter.Spend((NodeCost * size) + ((long)ArcCost * arcs), cancellation);
            done += size;
        }

        counts[CompartmentModel.Susceptible] += endStates.Length - count - rates.Immune.Length;
        if (rates.Immune.Length > 0)
        {
            counts[rates.ImmuneState] += rates.Immune.Length;
        }
    }

    /// <summary>Writes the last run's final states over a row of zeros.</summary>
    public void WriteStates(Span<double> byNode)
    {
        for (int i = 0; i < count; i++)
        {
            byNode[reached[i]] = endStates[i];
        }

        foreach (int node in rates.Immune)
        {
            byNode[node] = rates.ImmuneState;
        }
    }

    // Returns 1 if the node was not marked before, and else 0.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Mark(int node)
    {
        ref ulong word = ref isReached.At(node >> 6);
        int isNew = (int)(~word >> node) & 1;
        word |= 1UL << node;
        return isNew;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double NextWait()
    {
        if (nextLog == WaitsPerFill)
        {
            wide.FillLogs(logs);
            nextLog = 0;
        }

        return 0 - logs.At(nextLog++);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawHazards(int firstState, Span<byte> ends, Span<double> counts, ref RandomStream random)
    {
        (double[] alone, double[] inducing, int[] next) = (rates.Alone, rates.Inducing, successors);
        for (int i = 0; i < ends.Length; i++)
        {
            (int state, double hazard) = (firstState, 0);
            while (next.At(state) != state)
            {
                hazard += inducing.At(state) > 0 ? inducing.At(state) / alone.At(state) * NextWait() : 0;
                state =
                    next.At(state) >= 0
                        ? next.At(state)
                        : rates.Outcome(rates.Itself, state, random.NextDouble() * alone[state]);
            }

            hazards.At(i) = inducing.At(state) > 0 ? double.PositiveInfinity : hazard;
            ends[i] = (byte)state;
            counts[state]++;
        }
    }

    // The links that do not transmit are skipped, by a geometric number. Returns the number of those that do.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Transmit(Span<int> batch)
    {
        int found = 0;
        for (int i = 0; i < batch.Length; i++)
        {
            (int arc, int end) = (offsets.At(batch[i]), offsets.At(batch[i] + 1));
            double linksPerWait = 1 / (hazards.At(i) * rates.Model.Reach(end - arc));
            for (double skipped; (skipped = NextWait() * linksPerWait) < end - arc; arc++)
            {
                transmitting.At(found++) = arc += double.ConvertToIntegerNative<int>(skipped);
            }
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int TransmitByWeight(Span<int> batch)
    {
        (double[] weights, int found) = (rates.Outward.LinkWeights!, 0);
        for (int i = 0; i < batch.Length; i++)
        {
            double weightPerWait = 1 / (hazards[i] * rates.Model.Reach(rates.OutStrengths[batch[i]])),
                skipped = NextWait() * weightPerWait;
            for (int arc = offsets[batch[i]]; arc < offsets[batch[i] + 1]; arc++)
            {
                if ((skipped -= weights[arc]) < 0)
                {
                    (transmitting[found++], skipped) = (arc, NextWait() * weightPerWait);
                }
            }
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reach(Span<int> arcs)
    {
        foreach (ref int arc in arcs)
        {
            arc = targets.At(arc);
        }

        int end = count;
        foreach (int node in arcs)
        {
            reached.At(end) = node;
            end += Mark(node);
        }

        count = end;
    }
}
