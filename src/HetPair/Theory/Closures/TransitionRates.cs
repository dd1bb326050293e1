using HetPair.Models;

namespace HetPair.Theory.Closures;

/// <summary>
/// A compartmental model: each transition is a channel, to whose rate every inducing neighbour adds alike.
/// </summary>
internal sealed class TransitionRates : ClosureModel
{
    private readonly CompartmentModel model;
    private readonly NodeClasses classes;

    /// <param name="model">The model.</param>
    /// <param name="classes">The classes of nodes.</param>
    /// <param name="meanCoupling">On a weighted network, the mean of the summed weights that act on a node.</param>
    public TransitionRates(CompartmentModel model, NodeClasses classes, double? meanCoupling = null)
    {
        (this.model, this.classes) = (model, classes);
        Channels =
        [
            .. model.Spontaneous.Select(change => new Channel(change.From, change.To, null)),
            .. model.Induced.Select(change => new Channel(change.From, change.To, change.By)),
        ];
        Rates = [.. model.Spontaneous.Select(change => change.Rate), .. model.Induced.Select(change => change.Rate)];
        double neighbours = meanCoupling ?? (classes.MeanDegree * model.Reach(classes.MeanDegree));
        double typical = model.Spontaneous.Sum(t => t.Rate) + (model.Induced.Sum(t => t.Rate) * neighbours / 2);
        TypicalRate = typical > 0 ? typical : 1;
        SlowestRate = Rates.DefaultIfEmpty(1).Min();

        // Rates of 0 count here, so that these states are the same throughout a scan.
        UpStates = Ancestors(
            model.Infectious,
            model
                .Transitions.Where(change => change.Inducer is null)
                .Select(change => new Channel(model.IndexOf(change.From), model.IndexOf(change.To), null))
                .Where(change => change.From != CompartmentModel.Susceptible)
        );
        int[] returning = Ancestors([CompartmentModel.Susceptible], Channels);
        Recurs = model.Spontaneous.Length > 0 && Channels.All(channel => returning.Contains(channel.To));
    }

    public override int States => model.States.Count;

    public override Channel[] Channels { get; }

    /// <summary>For each channel, its rate alone or for each inducing neighbour.</summary>
    public double[] Rates { get; }

    public override int Seed => model.Seed;

    public override int[] UpStates { get; }

    public override double TypicalRate { get; }

    public double SlowestRate { get; }

    /// <summary>Whether every node that changes can become susceptible again, with some change spontaneous.</summary>
    public bool Recurs { get; }

    /// <summary>
    /// Whether the only changes are recovery to the susceptible state, and infection by those not recovered.
    /// </summary>
    public bool IsSis => Channels.SequenceEqual([new(Seed, 0, null), new(0, Seed, Seed)]);

    public override bool HasTroughs => !model.Ends && Channels.DistinctBy(channel => channel.From).Count() > 2;

    /// <summary>Whether a start leaves no trace in the end, as it does if it has nodes that never change.</summary>
    public bool Forgets(ClosureStart start) =>
        Recurs
        && classes
            .Average(start.ByClass)
            .Index()
            .All(state => state.Item == 0 || Channels.Any(channel => channel.From == state.Index));

    public override double Reach(int degree) => model.Reach(degree);

    public override bool Absorbs(int state) =>
        Channels.All(channel => channel.From != state || (channel.Inducer ?? state) != state);

    public override (double Others, double Extra) BesideOne(int degreeClass, int channel, double inducing) =>
        Channels[channel].Inducer is null
            ? (Rates[channel], 0)
            : ((classes.Degrees[degreeClass] - 1) * inducing * Rates[channel], Rates[channel]);

    /// <summary>These states, and all from which the changes lead to one of them.</summary>
    private int[] Ancestors(int[] states, IEnumerable<Channel> changes)
    {
        SortedSet<int> found = [.. states];
        for (int round = 0; round < States; round++)
        {
            found.UnionWith([.. changes.Where(change => found.Contains(change.To)).Select(change => change.From)]);
        }

        return [.. found];
    }
}
