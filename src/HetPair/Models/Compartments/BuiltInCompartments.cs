namespace HetPair.Models.Compartments;

/// <summary>The compartmental models that have names. A new one is one more entry.</summary>
internal static class BuiltInCompartments
{
    private const string Infection = "S + I -> I + I: infection";
    private const string Removal = "I -> R: recovery";

    public static IReadOnlyList<CompartmentFamily> All { get; } =
    [
        Family("sir", "An epidemic with lasting immunity.", [Infection, Removal]),
        Family(
            "seir",
            "An epidemic with a latent period and lasting immunity.",
            ["S + I -> E + I: infection", "E -> I: onset", Removal],
            new ModelParameter("onset", "rate at which an exposed node becomes infectious", 2) { Label = "onset rate" }
        ),
        Family(
            "sirs",
            "An epidemic with immunity that wanes.",
            [Infection, Removal, "R -> S: waning"],
            new ModelParameter("waning", "rate at which immunity is lost", 0.2) { Label = "waning rate" }
        ),
    ];

    /// <summary>The two-state epidemics, which are listed among the <see cref="BuiltInModels"/>.</summary>
    public static IReadOnlyList<CompartmentFamily> TwoState { get; } =
    [
        Family("sis", "", [Infection, "I -> S: recovery"]),
        Family("contact", "", [Infection, "I -> S: recovery"]) with
        {
            SharesRates = true,
        },
    ];

    /// <summary>Whether a name is that of a model with more than two states.</summary>
    public static bool Has(string name) => All.Any(family => family.Name == name);

    private static CompartmentFamily Family(
        string name,
        string summary,
        string[] rules,
        params ModelParameter[] more
    ) =>
        new(
            name,
            summary,
            [.. rules.Select(TransitionRule.Parse)],
            [BuiltInModels.Infection, .. more, BuiltInModels.Recovery]
        );
}
