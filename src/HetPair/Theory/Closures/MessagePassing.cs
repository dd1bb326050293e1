using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using HetPair.Models;
using HetPair.Numerics;

namespace HetPair.Theory.Closures;

/// <summary>
/// <c>hpa-links</c> for a model in which a node is infected once and then runs its course alone, as in SIR and SEIR. The
/// equations of <see cref="LinkPairClosure"/> then reduce exactly to these, which are smaller and not stiff at hubs.
/// </summary>
/// <remarks>
/// For each link j → i and each stage s that a node passes through, the unknown is the mean time that j has spent in s
/// without having infected i, in a network where i infects nobody. The probability that j has infected i is linear in
/// these times, and the neighbours of a node infect it independently. Each node has the same times without a link.
/// </remarks>
internal sealed class MessagePassing : IRateSystem, IStateEquations
{
    /// <summary>The ratio of the fastest rate to the slowest above which implicit steps are cheaper.</summary>
    private const double StiffRatio = 60;

    private readonly Couplings couplings;
    private readonly CompartmentModel model;
    private readonly int[] offsets,
        reverse,
        stages;
    private readonly double[] leaving,
        infecting,
        before,
        each;
    private readonly int states,
        arcs,
        stride,
        entry;
    private double[] start = [];

    public MessagePassing(Couplings couplings, CompartmentModel model)
    {
        (this.couplings, this.model, states, entry) = (couplings, model, model.States.Count, model.Induced[0].To);
        (offsets, reverse, arcs) = (couplings.Skeleton.Offsets, couplings.Reverse, couplings.Weights.Length);
        stride = arcs + Classes.Count;
        stages = [.. model.Spontaneous.Select(change => change.From).Distinct()];
        leaving = Array.ConvertAll(stages, s => model.Spontaneous.Where(t => t.From == s).Sum(t => t.Rate));
        infecting = Array.ConvertAll(stages, s => model.Induced.Where(t => t.By == s).Sum(t => t.Rate));
        int mostLinks = Enumerable.Range(0, Classes.Count).Max(couplings.Skeleton.Degree);
        (before, each) = (new double[mostLinks], new double[mostLinks]);
    }

    public NodeClasses Classes => couplings.Classes;

    public int RateCount => 0;

    /// <summary>Whether infection is the only induced transition, and the only way out of a state that none re-enter.</summary>
    public static bool Supports(CompartmentModel model) =>
        model is { Ends: true, Induced: [var infection, ..] }
        && model.Spontaneous.All(t => t.From != CompartmentModel.Susceptible && t.To != CompartmentModel.Susceptible)
        && model.Induced.All(change =>
            change.From == CompartmentModel.Susceptible
            && change.To == infection.To
            && model.Spontaneous.Any(recovery => recovery.From == change.By)
        );

    public double[] Begin(ClosureStart start)
    {
        this.start = start.ByClass;
        return new double[stages.Length * stride];
    }

    public AdaptiveSolver Follow(double[] state)
    {
        double heaviest = couplings.Weights.DefaultIfEmpty().Max(),
            fastest = leaving.Zip(infecting, (alone, link) => alone + (link * heaviest)).Max(),
            seeds = Enumerable.Range(0, Classes.Count).Max(node => stages.Sum(s => start[(node * states) + s]));

        // The unknowns are times, so an error in them is one in a probability once it is multiplied by a rate.
        double tolerance = 10 * Closure.ToleranceFor(seeds) / fastest;
        AdaptiveSolver solver =
            fastest > StiffRatio * leaving.Min()
                ? new StiffSolver(this) { AbsoluteTolerance = tolerance }
                : new OdeSolver(Derivative)
                {
                    AbsoluteTolerance = tolerance,
                    RelativeTolerance = 1e-7,
                    LongestStep = 2.5 / fastest,
                };
        return solver.Begin(state);
    }

    public void Rates(double[] state, double[] rates) { }

    public void Change(double[] rates, double[] state, double[] change) => Derivative(state, change);

    public void Resolve(double[] rates, double step, double[] vector)
    {
        for (int stage = 0, at = 0; stage < stages.Length; stage++)
        {
            for (int place = 0; place < stride; place++)
            {
                double link = place < arcs ? infecting[stage] * couplings.Weights[place] : 0;
                vector[at++] /= 1 + (step * (leaving[stage] + link));
            }
        }
    }

    public double[] ByClass(double[] state)
    {
        double[] byNode = [.. start];
        for (int node = 0; node < Classes.Count; node++)
        {
            Transfer(byNode.AsSpan(node * states, states), start[node * states] * Infected(state, node), state, node);
        }

        return byNode;
    }

    public double[] Trend(double[] state)
    {
        double[] change = new double[state.Length],
            trend = new double[states];
        Derivative(state, change);
        for (int node = 0; node < Classes.Count; node++)
        {
            // The product rule, on the probability that no link has infected the node.
            double spared = start[node * states],
                rate = 0;
            for (int arc = offsets[node]; arc < offsets[node + 1]; arc++)
            {
                double idle = 1 - Passed(state, arc);
                (spared, rate) = (spared * idle, (rate * idle) + (spared * Passed(change, arc)));
            }

            Transfer(trend, rate, change, node);
        }

        return Array.ConvertAll(trend, sum => sum / Classes.Count);
    }

    /// <summary>The probability of either of two independent events, in a form that keeps small ones accurate.</summary>
    private static double Either(double a, double b) => b + (a * (1 - b));

    /// <summary>Moves a node's probabilities by an amount of infection, and by its times in each stage.</summary>
    private void Transfer(Span<double> chances, double infected, double[] times, int node)
    {
        chances[CompartmentModel.Susceptible] -= infected;
        chances[entry] += infected;
        foreach ((int from, int to, double rate) in model.Spontaneous)
        {
            double flow = rate * times[(Array.IndexOf(stages, from) * stride) + arcs + node];
            chances[from] -= flow;
            chances[to] += flow;
        }
    }

    /// <summary>The probability that an arc's target has passed the infection to its node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Passed(ReadOnlySpan<double> times, int arc)
    {
        double sum = infecting[0] * times[arc];
        for (int stage = 1; stage < infecting.Length; stage++)
        {
            sum += infecting[stage] * times[(stage * stride) + arc];
        }

        return couplings.Weights[arc] * sum;
    }

    /// <summary>The probability that some link has infected a node. It fills the node's two lists.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Infected(ReadOnlySpan<double> times, int node)
    {
        double infected = 0;
        for (int arc = offsets[node], end = offsets[node + 1], place = 0; arc < end; arc++, place++)
        {
            before.At(place) = infected;
            infected = Either(infected, each.At(place) = Passed(times, arc));
        }

        return infected;
    }

    /// <summary>The derivative of the time spent in a stage is the probability of being in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Derivative(ReadOnlySpan<double> times, Span<double> chances)
    {
        for (int node = 0; node < Classes.Count; node++)
        {
            double infected = Infected(times, node);
            ReadOnlySpan<int> outward = reverse.AsSpan(offsets[node]..offsets[node + 1]);
            for (int stage = 0; stage < stages.Length; stage++)
            {
                Span<double> row = chances[(stage * stride)..];
                double began = start[(node * states) + stages[stage]],
                    susceptible = stages[stage] == entry ? start[node * states] : 0,
                    after = 0;
                row[arcs + node] = began + (susceptible * infected);
                for (int place = outward.Length - 1; place >= 0; place--)
                {
                    row.At(outward[place]) = began + (susceptible * Either(before.At(place), after));
                    after = Either(after, each.At(place));
                }
            }
        }

        for (int stage = 0; stage < stages.Length; stage++)
        {
            SubtractDepartures(stage, times.Slice(stage * stride, stride), chances);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SubtractDepartures(int stage, ReadOnlySpan<double> times, Span<double> chances)
    {
        Span<double> row = chances.Slice(stage * stride, stride);
        (double[] weights, double alone, double link) = (couplings.Weights, leaving[stage], infecting[stage]);
        for (int place = 0; place < row.Length; place++)
        {
            row[place] -= (place < weights.Length ? alone + (link * weights[place]) : alone) * times[place];
        }

        foreach ((int from, int to, double rate) in model.Spontaneous)
        {
            if (from == stages[stage] && Array.IndexOf(stages, to) is >= 0 and int next)
            {
                Span<double> later = chances.Slice(next * stride, stride);
                TensorPrimitives.MultiplyAdd(times, rate, later, later);
            }
        }
    }
}
