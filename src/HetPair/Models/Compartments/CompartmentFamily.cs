namespace HetPair.Models.Compartments;

/// <summary>
/// A compartmental model before its parameters have values: its rules, and the two states of a start.
/// </summary>
internal sealed record CompartmentFamily(
    string Name,
    string Summary,
    IReadOnlyList<TransitionRule> Rules,
    IReadOnlyList<ModelParameter> Parameters,
    string Susceptible = "S",
    string Seed = "I"
)
{
    public const string CustomName = "custom";

    /// <summary>Its name above a figure.</summary>
    public string Title => Name == CustomName ? "compartmental model" : $"{Name.ToUpperInvariant()} epidemic";

    /// <summary>Whether a node divides its induced rates among its links, as in the contact process.</summary>
    public bool SharesRates { get; init; }

    /// <summary>States that only a start can fill, and that no node leaves.</summary>
    public IReadOnlyList<string> InertStates { get; init; } = [];

    /// <summary>
    /// A user's model. Unless told otherwise, nodes start in the state that the first induced transition leaves, with
    /// preference for a state that nothing leads to, and seeds start in the state that induces it.
    /// </summary>
    public static CompartmentFamily Custom(
        TransitionRule[] rules,
        IEnumerable<string> parameters,
        string? susceptible,
        string? seed
    )
    {
        Transition[] changes = [.. rules.Select(rule => rule.Change)];
        string[] states = [.. rules.SelectMany(rule => rule.States).Distinct()];
        if (new[] { susceptible, seed }.FirstOrDefault(name => name is not null && !states.Contains(name)) is { } lost)
        {
            throw new InputException(
                $"No transition uses the state '{lost}'. The model's states are {string.Join(", ", states)}."
            );
        }

        Transition infection = changes
            .Where(change => change.Inducer is not null)
            .OrderBy(change => change.From != (susceptible ?? change.From) || change.From == seed)
            .ThenBy(change => change.Inducer == change.From)
            .ThenBy(change => changes.Any(other => other.To == change.From))
            .FirstOrDefault()
            ?? throw new InputException(
                "No transition involves a neighbour, so nothing spreads over the network. "
                    + "Add one such as \"S + I -> I + I: beta\"."
            );
        susceptible ??= infection.From;
        seed ??= infection.Inducer == susceptible ? infection.To : infection.Inducer!;
        var family = new CompartmentFamily(
            CustomName,
            "",
            rules,
            [.. parameters.Order(StringComparer.Ordinal).Select(ModelParameter.Free)],
            susceptible,
            seed
        );
        family.Check(changes, states);
        return family;
    }

    /// <summary>What a state of a built-in model is called; null for any other.</summary>
    public string? WordFor(string state) =>
        (Name == CustomName ? "" : state) switch
        {
            "S" => "susceptible",
            "E" => "exposed",
            "I" => "infectious",
            "R" => "recovered",
            _ => null,
        };

    /// <summary>The states in the order in which a susceptible node can pass through them.</summary>
    public string[] States()
    {
        List<string> states = [Susceptible];
        void Follow(int from)
        {
            for (int next = from; next < states.Count; next++)
            {
                string[] later = [.. Rules.Where(rule => rule.Change.From == states[next]).Select(r => r.Change.To)];
                states.AddRange([.. later.Except(states)]);
            }
        }

        Follow(0);
        if (!states.Contains(Seed))
        {
            states.Add(Seed);
            Follow(states.Count - 1);
        }

        return [.. states, .. InertStates];
    }

    private void Check(Transition[] changes, string[] states)
    {
        if (states.Length > CompartmentModel.MostStates)
        {
            throw new InputException(
                $"The transitions name {states.Length} states, and a model can have {CompartmentModel.MostStates}."
            );
        }

        if (states.FirstOrDefault(CompartmentModel.ReservedNames.Contains) is { } reserved)
        {
            throw new InputException($"Results use the name '{reserved}', so no state can have it. Choose another.");
        }

        if (Susceptible == Seed)
        {
            throw new InputException($"The seeds and all other nodes would both start in {Seed}. Name two states.");
        }

        if (changes.CountBy(change => change.Scheme).FirstOrDefault(pair => pair.Value > 1).Key is { } repeated)
        {
            throw new InputException($"The transition \"{repeated}\" is given twice. Keep one, with the summed rate.");
        }

        HashSet<string> reached = [Susceptible, Seed];
        foreach (Transition _ in changes)
        {
            reached.UnionWith([
                .. changes
                    .Where(change => reached.Contains(change.From) && reached.Contains(change.Inducer ?? Seed))
                    .Select(change => change.To),
            ]);
        }

        if (states.FirstOrDefault(state => !reached.Contains(state)) is { } unreached)
        {
            throw new InputException(
                $"No node can ever be in the state '{unreached}': nodes start in {Susceptible} or {Seed}, and no "
                    + "transition leads from there to it. Check its spelling, or add the transition that is missing."
            );
        }

        bool IsUsed(string state) => changes.Any(change => change.From == state || change.Inducer == state);
        if (
            changes.All(change => change.To != Seed)
            && changes.FirstOrDefault(change => change.Inducer == Seed && !IsUsed(change.To)) is { } deadEnd
            && changes.All(change => change.Inducer is null || !IsUsed(change.To))
        )
        {
            throw new InputException(
                $"Nothing uses the state '{deadEnd.To}': no node leaves it, and it affects no neighbour, so nothing "
                    + $"spreads beyond the seeds. Check its spelling, or add \"{deadEnd.To} -> {Seed}: rate\"."
            );
        }
    }
}
