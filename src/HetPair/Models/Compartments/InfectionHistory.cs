namespace HetPair.Models.Compartments;

/// <summary>
/// Tells from a node's last state whether it was ever infected: whether it passed through an infectious state, or
/// through one that leads there by itself. A state that can be reached both with and without that, as R by recovery and
/// by vaccination, is split in two.
/// </summary>
internal sealed class InfectionHistory
{
    private const string AfterInfection = "_after_infection";

    // For each state of the split model, the state that it comes from.
    private readonly int[] origins;
    private readonly bool[] wasInfected;

    /// <exception cref="InputException">The model's epidemics need not end.</exception>
    public InfectionHistory(CompartmentModel model)
    {
        Original = model.Ends
            ? model
            : throw new InputException(
                "In this model a node can return to a state that it has left, so an epidemic has no final size. "
                    + "Ask for the stationary state or a time course."
            );
        string susceptible = model.States[CompartmentModel.Susceptible];
        Transition[] live = [.. model.Transitions.Where(transition => transition.Rate > 0)];
        HashSet<string> infected = Closure(
            model.Infectious.Select(state => model.States[state]),
            model.Transitions.Where(t => t.Inducer is null && t.From != susceptible).Select(t => (t.To, t.From))
        );
        HashSet<string> after = Closure(infected, live.Select(t => (t.From, t.To))),
            both = Closure([susceptible], live.Where(t => !infected.Contains(t.To)).Select(t => (t.From, t.To)));
        both.IntersectWith(after);

        string Later(string state) => both.Contains(state) ? state + AfterInfection : state;
        IEnumerable<Transition> Split(Transition t) =>
            from source in new[] { t.From, Later(t.From) }.Distinct()
            from inducer in new[] { t.Inducer, t.Inducer is null ? null : Later(t.Inducer) }.Distinct()
            let target = source != t.From || (after.Contains(t.From) && !both.Contains(t.From)) ? Later(t.To) : t.To
            select inducer is null
                ? Transition.Spontaneous(source, target, t.Rate)
                : Transition.Induced(source, target, inducer, t.Rate);

        Model = both.Count == 0 ? model : model.WithTransitions(model.Transitions.SelectMany(Split));
        string Origin(string state) => both.FirstOrDefault(split => split + AfterInfection == state) ?? state;
        origins = [.. Model.States.Select(state => model.IndexOf(Origin(state)))];
        wasInfected = [.. Model.States.Select(state => after.Contains(Origin(state)) && !both.Contains(state))];
    }

    public CompartmentModel Original { get; }

    /// <summary>The model to solve: the original, with its states split where need be.</summary>
    public CompartmentModel Model { get; }

    public bool WasInfected(int state) => wasInfected[state];

    /// <summary>The part of the amounts in the states of <see cref="Model"/> that was ever infected.</summary>
    public double Infected(ReadOnlySpan<double> amounts)
    {
        double sum = 0;
        for (int state = 0; state < amounts.Length; state++)
        {
            sum += wasInfected[state] ? amounts[state] : 0;
        }

        return sum;
    }

    /// <summary>The same for each row of a table with a column for each state.</summary>
    public double[] InfectedByRow(IEnumerable<double> table) =>
        [.. table.Chunk(origins.Length).Select(row => Infected(row))];

    /// <summary>The state of the original model that a state of <see cref="Model"/> stands for.</summary>
    public int OriginOf(int state) => origins[state];

    /// <summary>A table with a column for each state of <see cref="Model"/>, in the states of the original.</summary>
    public double[] Merge(IReadOnlyList<double> table)
    {
        int states = Original.States.Count;
        var merged = new double[table.Count / origins.Length * states];
        for (int at = 0; at < table.Count; at++)
        {
            merged[(at / origins.Length * states) + origins[at % origins.Length]] += table[at];
        }

        return merged;
    }

    private static HashSet<string> Closure(IEnumerable<string> first, IEnumerable<(string From, string To)> steps)
    {
        HashSet<string> reached = [.. first];
        while (steps.FirstOrDefault(step => reached.Contains(step.From) && !reached.Contains(step.To)).To is { } next)
        {
            reached.Add(next);
        }

        return reached;
    }
}
