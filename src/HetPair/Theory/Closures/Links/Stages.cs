using HetPair.Models;

namespace HetPair.Theory.Closures.Links;

/// <summary>
/// The states that an infected node passes through, in a model where it is infected once, as in SIR and SEIR.
/// </summary>
internal sealed class Stages
{
    public Stages(CompartmentModel model)
    {
        Entry = model.Induced[0].To;
        States = [.. model.Spontaneous.Select(change => change.From).Distinct()];
        Leaving = Array.ConvertAll(States, s => model.Spontaneous.Where(t => t.From == s).Sum(t => t.Rate));
        Infecting = Array.ConvertAll(States, s => model.Induced.Where(t => t.By == s).Sum(t => t.Rate));
        Progressions = [.. model.Spontaneous.Select(t => (Array.IndexOf(States, t.From), t.To, t.Rate))];
    }

    public int Count => States.Length;

    /// <summary>The state that infection leads to.</summary>
    public int Entry { get; }

    /// <summary>The state of each stage. A state that no node leaves is none.</summary>
    public int[] States { get; }

    /// <summary>The rate at which each stage ends.</summary>
    public double[] Leaving { get; }

    /// <summary>The rate at which each stage infects over a link of weight 1.</summary>
    public double[] Infecting { get; }

    /// <summary>The changes from a stage to a state.</summary>
    public (int Stage, int To, double Rate)[] Progressions { get; }

    /// <summary>
    /// Whether infection is the only induced transition, and the only way out of a state that none re-enter.
    /// </summary>
    public static bool Describe(CompartmentModel model) =>
        model is { Ends: true, Induced: [var infection, ..] }
        && model.Spontaneous.All(t => t.From != CompartmentModel.Susceptible && t.To != CompartmentModel.Susceptible)
        && model.Induced.All(change =>
            change.From == CompartmentModel.Susceptible
            && change.To == infection.To
            && model.Spontaneous.Any(recovery => recovery.From == change.By)
        );

    /// <summary>
    /// Moves probabilities of the states by an amount of infection, and by the time spent in each stage.
    /// </summary>
    public void Transfer(Span<double> chances, double infected, Func<int, double> timeIn)
    {
        chances[CompartmentModel.Susceptible] -= infected;
        chances[Entry] += infected;
        foreach ((int stage, int to, double rate) in Progressions)
        {
            double flow = rate * timeIn(stage);
            chances[States[stage]] -= flow;
            chances[to] += flow;
        }
    }
}
