namespace HetPair.Models;

/// <summary>The models that have names. A new one is one more entry.</summary>
internal static class BuiltInModels
{
    private const string Mirrored = "the same with k - m for m";
    private const string Sweep = "one update per node";
    private const string Given = "that of the rates";

    /// <summary>The unit of time of an epidemic.</summary>
    public const string Infectious = Given + ": the mean infectious period when recovery = 1";

    private static readonly ModelParameter Noise = new(
        "noise",
        "probability that an update picks a state at random",
        0.1,
        Most: 1
    );

    public static ModelParameter Infection { get; } =
        new("infection", "rate of infection over one link", 0.3) { Label = "infection rate" };

    public static ModelParameter Recovery { get; } =
        new("recovery", "rate of recovery", 1) { IsOptional = true, Label = "recovery rate" };

    public static IReadOnlyList<ModelFamily> All { get; } =
    [
        new(
            "noisy-voter",
            "Copy a random neighbour, or pick a state at random.",
            "noise/2 + (1 - noise)*m/k",
            Mirrored,
            Sweep,
            [Noise],
            p => Noisy(p["noise"], Share)
        )
        {
            Title = "noisy voter model",
        },
        new(
            "q-voter",
            "Follow q distinct neighbours if they all agree. Only the noise acts where k < q.",
            "noise/2 + (1 - noise)*if(k < q, 0, choose(m, q)/choose(k, q))",
            Mirrored,
            Sweep,
            [new("q", "neighbours asked", 2, 1, 1000) { IsWhole = true }, Noise],
            p => Noisy(p["noise"], (k, m) => Unanimous(k, m, (int)p["q"]))
        )
        {
            Title = "nonlinear q-voter model",
        },
        new(
            "majority",
            "Follow the majority of the neighbours, and toss a coin on a tie.",
            "1/2 + (1/2 - noise)*sign(2*m - k)",
            Mirrored,
            Sweep,
            [Noise with { Meaning = "probability of going against the majority" }],
            p =>
                RateFunctions.Symmetric(
                    (k, m) =>
                        2 * m == k ? 0.5
                        : 2 * m > k ? 1 - p["noise"]
                        : p["noise"]
                )
        )
        {
            Title = "majority-vote model",
        },
        new(
            "glauber",
            "The Ising model with heat-bath updates and unit coupling.",
            "1/(1 + exp(2*(k - 2*m)/temperature))",
            Mirrored,
            Sweep,
            [new("temperature", "in units of the coupling", 4, double.Epsilon)],
            p => RateFunctions.Symmetric((k, m) => 1 / (1 + Math.Exp(2.0 * (k - (2 * m)) / p["temperature"])))
        )
        {
            Title = "Ising model",
        },
        new(
            "sis",
            "An epidemic without immunity. Up is infected.",
            "infection*m",
            "recovery",
            Infectious,
            [Infection, Recovery],
            Epidemic,
            "infected"
        )
        {
            Title = "SIS epidemic",
        },
        new(
            "contact",
            "The contact process: an infected node shares its infection rate among its neighbours.",
            "infection * (sum of 1/k' over up neighbours of degree k')",
            "recovery",
            Infectious,
            [
                new("infection", "rate at which an infected node tries a random neighbour", 2)
                {
                    Label = Infection.Label,
                },
                Recovery,
            ],
            p => Epidemic(p) with { Reach = k => 1.0 / k },
            "infected"
        )
        {
            Title = "contact process",
        },
        new(
            "threshold",
            "Adopt for good once a fraction of the neighbours have.",
            "m/k >= share",
            "0",
            Sweep,
            [new("share", "fraction of up neighbours that is needed", 0.5, Most: 1) { Label = "threshold" }],
            p => new((k, m) => Share(k, m) >= p["share"] ? 1 : 0, (_, _) => 0),
            "adopted"
        )
        {
            Title = "threshold model",
        },
        new(
            "bass",
            "Adopt for good, alone or by imitation.",
            "innovation + imitation*m/k",
            "0",
            Given,
            [
                new("innovation", "rate of adopting alone", 0.03) { Label = "innovation rate" },
                new("imitation", "further rate when all neighbours are up", 0.4) { Label = "imitation rate" },
            ],
            p => new((k, m) => p["innovation"] + (p["imitation"] * Share(k, m)), (_, _) => 0),
            "adopted"
        )
        {
            Title = "Bass model",
        },
    ];

    private static double Share(int k, int m) => m == 0 ? 0 : (double)m / k;

    private static RateFunctions Noisy(double noise, Func<int, int, double> follow) =>
        RateFunctions.Symmetric((k, m) => (noise / 2) + ((1 - noise) * follow(k, m)));

    private static RateFunctions Epidemic(IReadOnlyDictionary<string, double> p) =>
        new((_, m) => p["infection"] * m, (_, _) => p["recovery"]);

    // C(m,q)/C(k,q) as a product of ratios, which cannot overflow.
    private static double Unanimous(int k, int m, int q)
    {
        double chance = 1;
        for (int asked = 0; asked < q && chance > 0; asked++)
        {
            chance *= Share(k - asked, m - asked);
        }

        return chance;
    }
}
