using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HetPair.Models;
using HetPair.Numerics;
using HetPair.Numerics.Ode;

namespace HetPair.Theory.Closures.Links;

/// <summary>
/// The equations of <see cref="MessagePassing"/>. Each stage has a row of unknowns, first for the arcs and then for the
/// slots of the nodes.
/// </summary>
internal sealed class TransmissionTimes : IRateSystem
{
    /// <summary>The arcs whose other ends are asked for ahead of their use.</summary>
    private const int Batch = 64;

    private readonly Stages stages;
    private readonly SlicedLinks links;
    private readonly double[] outgoing;
    private readonly double[][] began;
    private readonly double[] susceptible;
    private readonly Vector<double>[] passed,
        earlier;
    private readonly int arcs,
        stride;

    /// <param name="stages">The model.</param>
    /// <param name="links">The network.</param>
    /// <param name="start">Each node's probability of each state.</param>
    public TransmissionTimes(Stages stages, SlicedLinks links, ClosureStart start)
    {
        (this.stages, this.links, arcs) = (stages, links, links.Weights.Length);
        susceptible = links.BySlot(node => start.Of(node)[CompartmentModel.Susceptible]);
        began = Array.ConvertAll(stages.States, state => links.BySlot(node => start.Of(node)[state]));
        (stride, outgoing) = (arcs + susceptible.Length, HugePages.NewArray<double>(arcs));
        (passed, earlier) = (new Vector<double>[links.Offsets[1]], new Vector<double>[links.Offsets[1]]);
    }

    public int Size => stages.Count * stride;

    public int RateCount => 0;

    /// <summary>The time that the node in each slot has spent in a stage.</summary>
    public Span<double> OfNodes(double[] times, int stage) => times.AsSpan((stage * stride) + arcs, stride - arcs);

    public void Rates(double[] state, double[] rates) { }

    /// <summary>The derivative of the time spent in a stage is the probability of being in it.</summary>
    public void Change(double[] rates, double[] state, double[] change)
    {
        for (int stage = 0; stage < stages.Count; stage++)
        {
            Send(stage, state, OfNodes(change, stage));
            Receive(stage, Row(state, stage), Row(change, stage));
        }

        foreach ((int stage, int to, double rate) in stages.Progressions)
        {
            if (Array.IndexOf(stages.States, to) is >= 0 and int next)
            {
                TensorPrimitives.MultiplyAdd(Row(state, stage), rate, Row(change, next), Row(change, next));
            }
        }
    }

    public void Resolve(double[] rates, double step, double[] vector)
    {
        for (int stage = 0, at = 0; stage < stages.Count; stage++)
        {
            for (int place = 0; place < stride; place++)
            {
                double link = place < arcs ? stages.Infecting[stage] * links.Weights[place] : 0;
                vector[at++] /= 1 + (step * (stages.Leaving[stage] + link));
            }
        }
    }

    /// <summary>Writes the probability that the node in each slot has been infected since the start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Infected(double[] times, Span<double> bySlot)
    {
        for (int slice = 0; slice < links.Slices; slice++)
        {
            Vectors(bySlot)[slice] = Vectors(susceptible)[slice] * Reached(times, slice);
        }
    }

    /// <summary>The rate at which the sum of those rises, by the product rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Incidence(double[] times, double[] slope)
    {
        Vector<double> sum = Vector<double>.Zero;
        for (int slice = 0; slice < links.Slices; slice++)
        {
            (Vector<double> spared, Vector<double> rate) = (Vectors(susceptible)[slice], Vector<double>.Zero);
            for (int arc = links.Offsets[slice]; arc < links.Offsets[slice + 1]; arc++)
            {
                Vector<double> idle = Vector<double>.One - Passed(times, arc);
                (spared, rate) = (spared * idle, (rate * idle) + (spared * Passed(slope, arc)));
            }

            sum += rate;
        }

        return Vector.Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector<double>> Vectors(Span<double> values) =>
        MemoryMarshal.Cast<double, Vector<double>>(values);

    /// <summary>
    /// The probability of either of two independent events, in a form that keeps small ones accurate.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Either(Vector<double> a, Vector<double> b) => b + (a * (Vector<double>.One - b));

    private Span<double> Row(double[] values, int stage) => values.AsSpan(stage * stride, stride);

    /// <summary>
    /// The probabilities that the targets of a vector of arcs have passed the infection to their nodes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Passed(double[] times, int arc)
    {
        (double[] infecting, int at) = (stages.Infecting, arc * Vector<double>.Count);
        Vector<double> sum = infecting[0] * new Vector<double>(times, at);
        for (int stage = 1; stage < infecting.Length; stage++)
        {
            sum += infecting[stage] * new Vector<double>(times, (stage * stride) + at);
        }

        return sum * new Vector<double>(links.Weights, at);
    }

    /// <summary>The same for any arc of a slice's nodes. It keeps that for each arc, and for all before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Reached(double[] times, int slice)
    {
        Vector<double> reached = Vector<double>.Zero;
        for (int arc = links.Offsets[slice], end = links.Offsets[slice + 1], link = 0; arc < end; arc++, link++)
        {
            earlier.At(link) = reached;
            reached = Either(reached, passed.At(link) = Passed(times, arc));
        }

        return reached;
    }

    /// <summary>
    /// The probability that each node began in a stage or was infected into it, and the same without each link.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Send(int stage, double[] times, Span<double> ofNodes)
    {
        Span<Vector<double>> sent = Vectors(outgoing);
        double isEntry = stages.States[stage] == stages.Entry ? 1 : 0;
        for (int slice = 0; slice < links.Slices; slice++)
        {
            Vector<double> first = Vectors(began[stage])[slice],
                open = isEntry * Vectors(susceptible)[slice],
                later = Vector<double>.Zero;
            Vectors(ofNodes)[slice] = first + (open * Reached(times, slice));
            for (int offset = links.Offsets[slice], link = links.Offsets[slice + 1] - offset - 1; link >= 0; link--)
            {
                sent[offset + link] = first + (open * Either(earlier.At(link), later));
                later = Either(later, passed.At(link));
            }
        }
    }

    /// <summary>
    /// Takes each arc's value from its other end, less what has left the stage or has infected its node.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Receive(int stage, Span<double> times, Span<double> chances)
    {
        (int[] reverse, double[] weights, double[] sent) = (links.Reverse, links.Weights, outgoing);
        (double alone, double link) = (stages.Leaving[stage], stages.Infecting[stage]);
        for (int first = 0; first < reverse.Length; first += Batch)
        {
            int end = Math.Min(first + Batch, reverse.Length);
            Unchecked.Prefetch(ref sent[0], reverse.AsSpan(end, Math.Min(Batch, reverse.Length - end)));
            for (int arc = first; arc < end; arc++)
            {
                chances.At(arc) = sent.At(reverse.At(arc)) - ((alone + (link * weights.At(arc))) * times.At(arc));
            }
        }

        TensorPrimitives.MultiplyAdd(times[arcs..], -alone, chances[arcs..], chances[arcs..]);
    }
}
