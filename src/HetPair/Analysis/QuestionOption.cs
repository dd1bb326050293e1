using HetPair.Text;

namespace HetPair.Analysis;

/// <summary>
/// An option by its name without dashes. One with no <paramref name="Value"/> is a switch, given as true or false.
/// </summary>
internal sealed record QuestionOption(string Name, string? Value, string Help, params Goal[] Goals)
{
    private static readonly Goal[] Measuring = [Goal.Predict, Goal.Simulate, Goal.Compare];
    private static readonly Goal[] Dynamics = [.. Measuring, Goal.Evolve];
    private static readonly Goal[] WithModel = [.. Dynamics, Goal.Scan];
    private static readonly Goal[] Solving = [.. WithModel, Goal.Cooperate];
    private static readonly Goal[] Every = [.. Solving, Goal.Info];

    public static IReadOnlyList<QuestionOption> All { get; } =
    [
        new("rule", "NAME", "Who copies whom: direct (default), reverse or link", Dynamics),
        new("measure", "NAME", "consensus (default), plateau or fixation", Measuring),
        new("method", "LIST", $"A comma list of {Names.List(Enum.GetValues<Method>())}", Solving),
        new("model", "MODEL", "voter (default), or one such as sis:infection=0.3; see hetpair models", WithModel),
        new("up-rate", "FORMULA", "Your own model: the rate of turning up, in k and m", WithModel),
        new("down-rate", "FORMULA", "Your own model: the rate of turning down", WithModel),
        new("set", "NAME=VALUE", "Values of the model's parameters; may be repeated", WithModel),
        new("up", "P", "Each node starts up with probability P (default 0.5)", Dynamics),
        new("up-nodes", "LABELS", "The nodes of this comma list, or of @FILE (one a line), start up", Dynamics),
        new("up-hubs", "N", "The N nodes of highest degree start up", Dynamics),
        new("up-count", "N", "Exactly N random nodes start up (default for fixation: 1)", Dynamics),
        new("fitness", "R", "With --measure fixation: up is copied R times as fast", Measuring),
        new("magnetization", "M", "Give the plateau at this magnetization (default 0)", Measuring),
        new("pairs", null, "Also give the active share for every two degrees", Goal.Predict, Goal.Compare, Goal.Evolve),
        new("until", "T", "The end of the time course", Goal.Evolve),
        new("over", "NAME=LOW..HIGH", "The parameter to scan, and its range", Goal.Scan),
        new("points", "N", "The number of points, both ends included", Goal.Evolve, Goal.Scan),
        new("runs", "N", "Runs on each network (default: a few seconds' worth)", Solving),
        new("precision", "P%", "Sample until the standard error is this small, such as 1%", Solving),
        new("networks", "N", "Average over N networks drawn from the spec", [.. Dynamics, Goal.Cooperate]),
        new("seed", "N", "The seed (default: drawn and printed)", Every),
        new("threads", "N", "The most threads to use (default: all cores)", Solving),
        new("format", "NAME", "The file's format, where its content leaves doubt", Every),
        new("columns", "A,B[,W]", "The columns of a link's ends and weight, by number or name", Every),
        new("weighted", null, "Let copying follow link weights", Every),
        new("encoding", "NAME", "The file's text encoding, such as windows-1252", Every),
        new("entry", "NAME", "The archive member or sheet that holds the network", Every),
        new("nodes", "N", "The network size for a table of degree shares", Every),
    ];
}
