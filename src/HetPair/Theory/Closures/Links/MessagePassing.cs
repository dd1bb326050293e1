using System.Numerics.Tensors;
using HetPair.Models;
using HetPair.Numerics;
using HetPair.Numerics.Ode;

namespace HetPair.Theory.Closures.Links;

/// <summary>
/// <c>hpa-links</c> for a model that <see cref="Stages"/> describe. The equations of <see cref="LinkPairClosure"/> then
/// reduce exactly to these, which are smaller and not stiff at hubs.
/// </summary>
/// <remarks>
/// For each link j → i and each stage, the unknown is the mean time that j has spent in the stage without having
/// infected i, in a network where i infects nobody. The probability that j has infected i is linear in these times, and
/// the neighbours of a node infect it independently. Each node has the same times without a link.
/// </remarks>
internal sealed class MessagePassing : IStateEquations
{
    /// <summary>
    /// Beyond so many unknowns the tolerance widens in proportion, since the worst of them sets every step.
    /// </summary>
    private const double MostStrictUnknowns = 1e4;

    private const double WidestFactor = 1000;

    private readonly Stages stages;
    private readonly SlicedLinks links;
    private readonly TransmissionTimes times;
    private readonly ClosureStart start;
    private readonly double[] first,
        infected;
    private double[]? slope;

    public MessagePassing(Couplings couplings, CompartmentModel model, ClosureStart start)
    {
        (Classes, stages, links, this.start) = (
            couplings.Classes,
            new Stages(model),
            new SlicedLinks(couplings),
            start
        );
        (times, first, infected) = (new(stages, links, start), Classes.Average(start.ByClass), links.BySlot(_ => 0));
    }

    public NodeClasses Classes { get; }

    /// <summary>No time has been spent yet.</summary>
    public double[] Initial() => new double[times.Size];

    public AdaptiveSolver Follow(double[] state)
    {
        double heaviest = links.Weights.DefaultIfEmpty().Max(),
            fastest = stages.Leaving.Zip(stages.Infecting, (alone, link) => alone + (link * heaviest)).Max(),
            seeds = stages.States.Max(s => links.Nodes.Max(node => start.Of(node)[s])),
            wider = Math.Clamp(state.Length / MostStrictUnknowns, 1, WidestFactor);

        // Explicit steps stay short enough to damp errors, so that the last of the infection is seen to vanish.
        return new AdaptiveSolver(
            new DormandPrince((now, change) => times.Change([], now, change)) { LongestStep = 2.5 / fastest },
            new ImplicitExtrapolation(times, stages.Leaving.Min())
        )
        {
            RelativeTolerance = wider * Closure.RelativeTolerance,

            // The unknowns are times, which a rate turns into probabilities.
            AbsoluteTolerance = wider * 10 * Closure.ToleranceFor(seeds) / fastest,
            MaxSteps = Closure.MostSteps,
        }.Begin(state);
    }

    public double[] ByClass(double[] state)
    {
        double[] byNode = [.. start.ByClass];
        times.Infected(state, infected);
        foreach ((int slot, int node) in links.Nodes.Index())
        {
            Span<double> chances = byNode.AsSpan(node * start.States, start.States);
            stages.Transfer(chances, infected[slot], stage => times.OfNodes(state, stage)[slot]);
        }

        return byNode;
    }

    public double[] Fractions(double[] state)
    {
        times.Infected(state, infected);
        return Moved([.. first], TensorPrimitives.Sum<double>(infected), state);
    }

    public double[] Trend(double[] state)
    {
        times.Change([], state, slope ??= new double[state.Length]);
        return Moved(new double[start.States], times.Incidence(state, slope), slope);
    }

    private double[] Moved(double[] fractions, double infections, double[] spent)
    {
        double MeanTime(int stage) => TensorPrimitives.Sum<double>(times.OfNodes(spent, stage)) / Classes.Count;
        stages.Transfer(fractions, infections / Classes.Count, MeanTime);
        return fractions;
    }
}
