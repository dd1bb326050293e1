using HetPair.Models.Compartments;
using HetPair.Text;

namespace HetPair.Models;

/// <summary>
/// A model in which each node is in one of several states, such as susceptible, infectious and recovered, and changes
/// it by <see cref="Transitions"/>. Every theory and simulator works from this one definition. Immutable.
/// </summary>
public sealed class CompartmentModel
{
    internal const int MostStates = 64;

    /// <summary>The index of the state of nodes that a start does not name.</summary>
    internal const int Susceptible = 0;

    /// <summary>The state of nodes that a start names as immune.</summary>
    internal const string ImmuneName = "immune";

    private readonly CompartmentFamily family;
    private readonly string[] states;

    private CompartmentModel(CompartmentFamily family, IReadOnlyDictionary<string, double> values)
    {
        this.family = family;
        Parameters = ModelParameter.Check(family.Parameters, values, Name);
        Transitions = [.. family.Rules.Select(rule => rule.Bind(Parameters))];
        states = family.States();
        Seed = IndexOf(family.Seed);
        Transition[] live = [.. Transitions.Where(transition => transition.Rate > 0)];
        Spontaneous =
        [
            .. live.Where(t => t.Inducer is null)
                .Select(t => new SpontaneousRate(IndexOf(t.From), IndexOf(t.To), t.Rate)),
        ];
        Induced =
        [
            .. live.Where(t => t.Inducer is not null)
                .Select(t => new InducedRate(IndexOf(t.From), IndexOf(t.To), IndexOf(t.Inducer!), t.Rate)),
        ];
        Infectious =
        [
            .. Transitions
                .Where(t => t.From == family.Susceptible && t.Inducer is not null && t.Inducer != t.From)
                .Select(t => IndexOf(t.Inducer!))
                .Append(Seed)
                .Distinct()
                .Order(),
        ];

        // Changes that lead into a state which cannot be left belong to no cycle, so they are dropped until none is
        // left.
        List<Transition> cyclic = [.. live];
        for (int round = 0; round < states.Length; round++)
        {
            HashSet<string> left = [.. cyclic.Select(transition => transition.From)];
            cyclic.RemoveAll(transition => !left.Contains(transition.To));
        }

        Ends = cyclic.Count == 0;
    }

    /// <summary>The name of a built-in model, or <c>custom</c>.</summary>
    public string Name => family.Name;

    /// <summary>The value of every parameter, defaults included.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; }

    /// <summary>
    /// The names of the states, in the order in which a node passes through them. Nodes that a <see cref="Start"/> does
    /// not choose begin in the first.
    /// </summary>
    public IReadOnlyList<string> States => states.AsReadOnly();

    /// <summary>The state of the nodes that a <see cref="Start"/> chooses.</summary>
    public string SeedState => family.Seed;

    /// <summary>The transitions, with their rates at the values of the <see cref="Parameters"/>.</summary>
    public IReadOnlyList<Transition> Transitions { get; }

    /// <summary>Whether no node can return to a state that it has left, so that every epidemic ends.</summary>
    public bool Ends { get; }

    /// <summary>Columns that results have beside those of the states.</summary>
    internal static string[] ReservedNames { get; } =
    [
        .. "time node degree method model start state runs networks seed".Split(' '),
        .. "note up risk peak survival lifetime deviation".Split(' '),
        ImmuneName,
    ];

    /// <summary>One random seed if every epidemic ends, and else half of the nodes.</summary>
    internal Start DefaultStart => Ends ? Start.RandomNodes(1) : Start.Random();

    internal CompartmentFamily Family => family;

    internal bool HasImmuneState => family.InertStates.Count > 0;

    /// <summary>The index of <see cref="SeedState"/>.</summary>
    internal int Seed { get; }

    /// <summary>
    /// The seeds' state and all others that act on susceptible neighbours. Their sum is the prevalence.
    /// </summary>
    internal int[] Infectious { get; }

    /// <summary>The spontaneous transitions with rates above 0.</summary>
    internal SpontaneousRate[] Spontaneous { get; }

    /// <summary>The induced transitions with rates above 0.</summary>
    internal InducedRate[] Induced { get; }

    /// <summary>
    /// Reads <c>sir</c>, <c>seir</c>, <c>sirs</c>, <c>sis</c> or <c>contact</c>, as in <c>sir:infection=0.3</c>.
    /// </summary>
    /// <exception cref="InputException">
    /// The name is unknown, or a parameter is unknown, missing or out of range.
    /// </exception>
    public static CompartmentModel Parse(string text) => Parse(text, new Dictionary<string, double>(), null);

    /// <summary>A model from transitions as they are typed, such as <c>S + I -> E + I: beta</c>.</summary>
    /// <param name="transitions">Each is a change, a colon, and an arithmetic expression in the parameters.</param>
    /// <param name="parameters">The values of the names in the rates.</param>
    /// <param name="susceptible">The state in which nodes start: by default, the one that an infection leaves.</param>
    /// <param name="seed">
    /// The state in which the chosen nodes start: by default, the one that causes that infection.
    /// </param>
    /// <exception cref="InputException">
    /// A transition is malformed, a rate is negative, a name has no value, or nothing uses a state or a value.
    /// </exception>
    public static CompartmentModel FromExpressions(
        IEnumerable<string> transitions,
        IReadOnlyDictionary<string, double>? parameters = null,
        string? susceptible = null,
        string? seed = null
    ) =>
        Custom(
            [.. transitions.Select(TransitionRule.Parse)],
            parameters ?? new Dictionary<string, double>(),
            susceptible,
            seed
        );

    /// <summary>A model from transitions with numbers as rates.</summary>
    /// <param name="transitions">The changes that a node can make.</param>
    /// <param name="susceptible">The state in which nodes start: by default, the one that an infection leaves.</param>
    /// <param name="seed">
    /// The state in which the chosen nodes start: by default, the one that causes that infection.
    /// </param>
    /// <exception cref="InputException">A rate is negative, or nothing uses a state.</exception>
    public static CompartmentModel FromTransitions(
        IEnumerable<Transition> transitions,
        string? susceptible = null,
        string? seed = null
    ) => Custom([.. transitions.Select(TransitionRule.Of)], new Dictionary<string, double>(), susceptible, seed);

    /// <summary>The same model with one parameter changed.</summary>
    /// <exception cref="InputException">There is no such parameter, or the value is out of range.</exception>
    public CompartmentModel With(string name, double value) =>
        new(family, ModelParameter.Replace(Parameters, name, value, Name));

    /// <summary>
    /// A built-in model as <see cref="Parse(string)"/> reads it, or a custom model's rules and values.
    /// </summary>
    public override string ToString() => Describe(without: null);

    /// <summary>The same, leaving out a parameter that is scanned.</summary>
    internal string Describe(string? without)
    {
        string values = ModelParameter.Describe(Parameters, without);
        return Name == CompartmentFamily.CustomName
            ? $"{string.Join("; ", family.Rules)}; {values}".TrimEnd(';', ' ')
            : $"{Name}:{values}";
    }

    /// <summary>
    /// Takes further values from <paramref name="set"/>. The <paramref name="scanned"/> one may be left out.
    /// </summary>
    internal static CompartmentModel Parse(string text, IReadOnlyDictionary<string, double> set, string? scanned)
    {
        string name = SpecText.Parse(text).Name;
        CompartmentFamily[] known = [.. BuiltInCompartments.All, .. BuiltInCompartments.TwoState];
        CompartmentFamily family = known.FirstOrDefault(each => each.Name == name)
            ?? throw new InputException(
                $"No compartmental model is called '{name}'. "
                    + $"Choose from {string.Join(", ", known.Select(each => each.Name))}."
            );
        return new CompartmentModel(family, ModelParameter.Read(family.Parameters, text, set, scanned));
    }

    /// <summary>The two-state epidemics <c>sis</c> and <c>contact</c> as S and I; null for any other model.</summary>
    internal static CompartmentModel? Of(BinaryModel model) =>
        BuiltInCompartments.TwoState.FirstOrDefault(known => known.Name == model.Name) is { } family
            ? new CompartmentModel(family, model.Parameters)
            : null;

    /// <summary>
    /// The factor on all rates that a node induces, given the summed weight of the links along which it acts (its
    /// degree, without weights and direction). It is 1, except in the contact process.
    /// </summary>
    internal double Reach(double outStrength) => family.SharesRates && outStrength > 0 ? 1 / outStrength : 1;

    /// <summary>The model, with a last state for immune nodes if the start has any.</summary>
    /// <exception cref="InputException">The start holds nodes up, or has many opinions.</exception>
    internal CompartmentModel For(Start start)
    {
        if (start.HasManyOpinions || (start.HasZealots && start.ZealotOpinion == 1))
        {
            throw new InputException(
                "A compartmental model starts from seeds and immune nodes. Leave out --opinions and --zealots-up."
            );
        }

        return start.HasZealots && !HasImmuneState ? new(family with { InertStates = [ImmuneName] }, Parameters) : this;
    }

    /// <summary>The model, if it can have an endemic state.</summary>
    internal CompartmentModel Endemic() =>
        Ends
            ? throw new InputException(
                "Every epidemic of this model ends, so it has no endemic state. Ask for its outbreaks."
            )
            : this;

    /// <summary>The model with other transitions, and the same states at the start.</summary>
    internal CompartmentModel WithTransitions(IEnumerable<Transition> transitions) =>
        new(
            family with
            {
                Name = CompartmentFamily.CustomName,
                Rules = [.. transitions.Select(TransitionRule.Of)],
                Parameters = [],
            },
            Parameters
        );

    internal int IndexOf(string state) => Array.IndexOf(states, state);

    private static CompartmentModel Custom(
        TransitionRule[] rules,
        IReadOnlyDictionary<string, double> values,
        string? susceptible,
        string? seed
    )
    {
        foreach (TransitionRule rule in rules)
        {
            if (rule.Parameters.FirstOrDefault(name => !values.ContainsKey(name)) is { } unknown)
            {
                throw new InputException(
                    $"The transition \"{rule}\" uses '{unknown}', which has no value. "
                        + $"Give it with --set {unknown}=VALUE."
                );
            }
        }

        if (values.Keys.Except(rules.SelectMany(rule => rule.Parameters)).FirstOrDefault() is { } unused)
        {
            throw new InputException($"No transition uses '{unused}'. Check its spelling, or leave it out.");
        }

        return new CompartmentModel(CompartmentFamily.Custom(rules, values.Keys, susceptible, seed), values);
    }
}
