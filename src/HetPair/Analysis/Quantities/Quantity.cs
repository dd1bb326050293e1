namespace HetPair.Analysis.Quantities;

/// <summary>
/// A field of a result or a column of a table. In its words, <c>{up}</c> stands for the model's name of the up state.
/// </summary>
/// <param name="Name">Its name in JSON and CSV.</param>
/// <param name="Label">Its name on an axis, with its symbol.</param>
/// <param name="Definition">What it is, in a sentence.</param>
internal sealed record Quantity(string Name, string Label, string Definition)
{
    public static readonly Quantity Rule = new(
        "rule",
        "rule",
        "Who copies whom in the voter model: direct, reverse or link."
    );
    public static readonly Quantity Model = new("model", "model", "The model and its parameters.");
    public static readonly Quantity Start = new("start", "start", "Which nodes are {up} at time 0.");
    public static readonly Quantity Over = new("over", "scanned parameter", "The parameter that is scanned.");
    public static readonly Quantity State = new(
        "state",
        "state",
        "The kind of state that the model came to: stationary, quasi-stationary (it lasts long, but dies out in the "
            + "end), absorbed (nothing changes any more), mixed (runs pass between phases) or drifting (not settled)."
    );
    public static readonly Quantity Runs = new("runs", "runs", "The number of simulated runs.")
    {
        OverNetworks = OverNetworks.Sum,
    };
    public static readonly Quantity Endings = new(
        "endings",
        "endings",
        "The consensus times sampled in all, of which one run may give several."
    )
    {
        OverNetworks = OverNetworks.Sum,
    };
    public static readonly Quantity Networks = new(
        "networks",
        "networks",
        "The number of networks that were averaged over."
    );
    public static readonly Quantity Time = new("time", "time t", "Time, in the unit of the model.");
    public static readonly Quantity Degree = new("degree", "degree k", "The number of links of a node.");
    public static readonly Quantity InDegree = new(
        "in_degree",
        "in-degree",
        "The number of nodes that influence a node."
    )
    {
        Head = "in-degree",
    };
    public static readonly Quantity OutDegree = new(
        "out_degree",
        "out-degree",
        "The number of nodes that a node influences."
    )
    {
        Head = "out-degree",
    };
    public static readonly Quantity Node = new("node", "node", "The label of a node.");
    public static readonly Quantity Nodes = new("nodes", "nodes", "The number of nodes.");
    public static readonly Quantity Group = new(
        "group",
        "group",
        "The value of the attribute that the nodes of a group share."
    );
    public static readonly Quantity Run = new("run", "run", "The number of a run, from 1.");
    public static readonly Quantity Influence = new(
        "influence",
        "influence π",
        "The probability that all nodes end with the opinion that this one began with."
    );
    public static readonly Quantity Lag = new("lag", "lag", "How much longer than most a node keeps its opinion.");
    public static readonly Quantity Opinions = new(
        "opinions",
        "opinions left",
        "The number of opinions that some node holds."
    )
    {
        Head = "opinions left",
    };
    public static readonly Quantity Opinion = new(
        "opinion",
        "opinion",
        "A node's opinion: 1 for up and 0 for down, or one of many numbers."
    );
    public static readonly Quantity Probability = new(
        "probability",
        "probability",
        "The fraction of the time spent at or near a magnetization."
    );
    public static readonly Quantity UpWon = new("up_won", "up won", "Whether all nodes ended up in the state up.")
    {
        IsFlag = true,
    };
    public static readonly Quantity NodeUp = new(
        "up",
        "probability of being {up}",
        "The probability that a node is {up}."
    );
    public static readonly Quantity NeighbourDegree = new(
        "neighbour_degree",
        "degree k′",
        "The degree of the other end of a link."
    );
    public static readonly Quantity Fraction = new("share", "fraction", "The fraction of all nodes, or of all runs.")
    {
        Head = "fraction",
    };
    public static readonly Quantity Up = new("up", "fraction {up}", "The fraction of nodes that are {up}.")
    {
        Head = "fraction {up}",
    };
    public static readonly Quantity Rho = new(
        "rho",
        "density of active links ρ",
        "The fraction of links whose two ends differ."
    )
    {
        Head = "active links",
    };
    public static readonly Quantity WeightedRho = new(
        "pi",
        "weighted density of active links",
        "The density of active links, with each link counted by its copy rate."
    );
    public static readonly Quantity Magnetization = new(
        "magnetization",
        "magnetization m",
        "Twice the fraction {up}, minus 1."
    );
    public static readonly Quantity AbsoluteMagnetization = new(
        "magnetization",
        "magnetization |m|",
        "The mean of |2 × fraction {up} − 1|: 0 when the two states are equally common, and 1 when all nodes agree."
    );
    public static readonly Quantity MeasuredAt = new(
        "measured_at",
        "time of measurement",
        "When the quasi-stationary state was reached."
    );
    public static readonly Quantity Tau = new(
        "tau",
        "decay time τ",
        "The time scale of consensus: on the way there, the mean density of active links decays as exp(−2t/τ)."
    )
    {
        Head = "decay τ",
    };
    public static readonly Quantity ConsensusTime = new(
        "consensus_time",
        "consensus time T",
        "The mean time until all nodes agree."
    );
    public static readonly Quantity UpWins = new(
        "up_wins",
        "probability that up wins",
        "The probability that all nodes end up in the state up."
    );
    public static readonly Quantity Survival = new(
        "survival",
        "fraction of runs not yet ended",
        "The fraction of runs that have not yet ended."
    );
    public static readonly Quantity SurvivalTime = new(
        "survival_time",
        "time of the survival",
        "The time at which the runs that have not yet ended are counted."
    )
    {
        Head = "at time",
    };
    public static readonly Quantity Lifetime = new(
        "lifetime",
        "lifetime",
        "The mean time from the quasi-stationary state until activity dies out."
    );
    public static readonly Quantity LifetimeAtLeast = new(
        "lifetime_at_least",
        "lower bound on the lifetime",
        "What the lifetime exceeds at 95% confidence, where no run died out."
    )
    {
        Head = "lifetime above",
    };
    public static readonly Quantity Susceptibility = new(
        "susceptibility",
        "susceptibility χ",
        "N times the variance of |m| where up and down are symmetric, and otherwise N times the variance of the "
            + "fraction {up} over its mean."
    );
    public static readonly Quantity BinderCumulant = new(
        "binder_cumulant",
        "Binder cumulant U",
        "1 − ⟨m⁴⟩/(3⟨m²⟩²). Its curves for networks of different sizes cross at the critical point."
    )
    {
        Head = "Binder cumulant",
    };
    public static readonly Quantity Fitness = new(
        "fitness",
        "fitness R",
        "How many times as fast an up node is copied as a down node."
    );
    public static readonly Quantity Fixation = new(
        "fixation",
        "fixation probability",
        "The probability that up takes over."
    );
    public static readonly Quantity FixationLow = new(
        "fixation_low",
        "lower bound",
        "The lower end of the 95% interval of the fixation probability."
    )
    {
        OverNetworks = OverNetworks.None,
    };
    public static readonly Quantity FixationHigh = new(
        "fixation_high",
        "upper bound",
        "The upper end of the 95% interval of the fixation probability."
    )
    {
        OverNetworks = OverNetworks.None,
    };
    public static readonly Quantity FixationTime = new(
        "fixation_time",
        "fixation time",
        "The mean time of the runs in which up takes over."
    );
    public static readonly Quantity WellMixed = new(
        "well_mixed",
        "well-mixed population",
        "The fixation probability without a network."
    );
    public static readonly Quantity CriticalRatio = new(
        "critical_ratio",
        "critical ratio b/c",
        "Cooperation wins above this ratio of benefit to cost."
    );
    public static readonly Quantity StructureCoefficient = new(
        "structure_coefficient",
        "structure coefficient σ",
        "In any game with the payoffs a, b, c and d, the first strategy is favoured if σa + b > c + σd."
    );
    public static readonly Quantity RuleOfThumb = new(
        "rule_of_thumb",
        "rule of thumb b/c = k",
        "The mean degree, as a guess at the critical ratio."
    );
    public static readonly Quantity Branch = new(
        "branch",
        "branch",
        "The number of the curve that a stationary state lies on."
    );
    public static readonly Quantity Parameter = new("parameter", "parameter", "The value of the scanned parameter.");
    public static readonly Quantity Stable = new(
        "stable",
        "stable",
        "Whether the state withstands a small disturbance."
    )
    {
        IsFlag = true,
    };
    public static readonly Quantity CriticalPoint = new(
        "critical_point",
        "critical point",
        "The value at which the stationary state changes in kind."
    );
    public static readonly Quantity HysteresisLow = new(
        "hysteresis_low",
        "start of hysteresis",
        "The lowest value with two stable states."
    );
    public static readonly Quantity HysteresisHigh = new(
        "hysteresis_high",
        "end of hysteresis",
        "The highest value with two stable states."
    );
    public static readonly Quantity Deviation = new(
        "deviation",
        "deviation",
        "How far a theory is from the simulated or exact value: +10% means a tenth too high."
    );

    /// <summary>Its name above a column.</summary>
    public string Head { get; init; } = Name.Replace('_', ' ');

    public OverNetworks OverNetworks { get; init; }

    /// <summary>Whether its 0 and 1 are written as false and true.</summary>
    public bool IsFlag { get; init; }

    /// <summary>For a column of text: the text that each of its numbers stands for.</summary>
    public Func<int, string>? TextOf { get; init; }

    /// <summary>Whether it is the standard error of another quantity.</summary>
    public bool IsError { get; private init; }

    public Quantity Error => new(Name + "_error", "standard error", "") { IsError = true };

    /// <summary>Its mean over the runs that have not yet ended.</summary>
    public Quantity Surviving =>
        new(
            Name + "_surviving",
            $"{Label}, surviving runs",
            $"{Definition} It is averaged over the runs that have not yet ended."
        )
        {
            Head = $"{Head} if surviving",
        };

    /// <summary>The declared quantity with a name; of two, the one that stands for a whole network.</summary>
    public static Quantity? Named(string name) =>
        new[] { typeof(Quantity), typeof(EpidemicQuantities) }
            .SelectMany(type => type.GetFields().Select(field => field.GetValue(null)).OfType<Quantity>())
            .Except([NodeUp, Magnetization])
            .FirstOrDefault(quantity => quantity.Name == name);

    /// <summary>A theory's deviation in it, where theories are judged on several quantities.</summary>
    public Quantity OwnDeviation => Deviation with { Name = Name + "_deviation", Head = $"deviation in {Head}" };

    /// <summary>The quantity in the words of the model that a question is about.</summary>
    public Quantity For(Question question)
    {
        if (Name == Parameter.Name && question.Over is { } over)
        {
            return this with { Label = question.LabelOf(over.Name), Head = over.Name };
        }

        if (question.Compartments?.Family.WordFor(Name) is { } word)
        {
            return this with { Label = $"fraction {word} ({Name})" };
        }

        string up = question.Compartments is null ? question.Model?.UpState ?? "up" : "infectious";
        string Fill(string words) => words.Replace("{up}", up, StringComparison.Ordinal);
        return this with { Label = Fill(Label), Definition = Fill(Definition), Head = Fill(Head) };
    }
}

/// <summary>What becomes of a field or a table when several networks are drawn.</summary>
internal enum OverNetworks
{
    Mean,
    Sum,

    /// <summary>It is left out: each network has points of its own, or those of a mixture are no means.</summary>
    None,
}
