using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation;
using HetPair.Text;

namespace HetPair.Analysis;

/// <summary>An option by its name without dashes. One with no <paramref name="Value"/> is a switch, given as true or false.</summary>
internal sealed record QuestionOption(string Name, string? Value, string Help, params Goal[] Goals);

/// <summary>The options of questions as text, so that they mean the same on a command line and in a study.</summary>
internal static class QuestionOptions
{
    private static readonly Goal[] Measuring = [Goal.Predict, Goal.Simulate, Goal.Compare];
    private static readonly Goal[] Dynamics = [.. Measuring, Goal.Evolve];
    private static readonly Goal[] WithModel = [.. Dynamics, Goal.Scan];
    private static readonly Goal[] Solving = [.. WithModel, Goal.Cooperate];
    private static readonly Goal[] Every = [.. Solving, Goal.Info];

    /// <summary>The options that say how to read a file.</summary>
    public static IReadOnlyList<QuestionOption> Reading { get; } =
    [
        new("format", "NAME", "The file's format, where its content leaves doubt", Every),
        new("columns", "A,B[,W]", "The columns of a link's ends and weight, by number or name", Every),
        new("weighted", null, "Let copying follow link weights", Every),
        new("encoding", "NAME", "The file's text encoding, such as windows-1252", Every),
        new("entry", "NAME", "The archive member or sheet that holds the network", Every),
        new("nodes", "N", "The network size for a table of degree shares", Every),
    ];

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
        .. Reading,
    ];

    public static ReadOptions ParseReading(IReadOnlyDictionary<string, string> options) => new()
    {
        Format = options.GetValueOrDefault("format"),
        Columns = options.GetValueOrDefault("columns"),
        Weighted = options.IsOn("weighted"),
        Encoding = options.GetValueOrDefault("encoding"),
        Entry = options.GetValueOrDefault("entry"),
        Nodes = options.Whole("nodes", 2, 1_000_000_000_000),
    };

    public static Sampling ParseSampling(IReadOnlyDictionary<string, string> options) => new()
    {
        Runs = options.Whole("runs", 1, 1_000_000_000_000),
        Precision = options.GetValueOrDefault("precision") is not { } text ? null
            : text.EndsWith('%') ? Numbers.Parse(text[..^1], "--precision") / 100 : Numbers.Parse(text, "--precision"),
        Seed = options.Whole("seed", 0, long.MaxValue) ?? Numerics.RandomStream.DrawSeed(),
        Threads = (int?)options.Whole("threads", 1, 4096) ?? Environment.ProcessorCount,
    };

    public static Question Parse(Goal goal, NetworkSource network, IReadOnlyDictionary<string, string> options)
    {
        ScanRange? over = options.GetValueOrDefault("over") is { } range ? ParseRange(range) : null;
        return new Question(goal, network)
        {
            Rule = options.GetValueOrDefault("rule") is { } rule ? Names.Parse<CopyingRule>(rule, "--rule") : null,
            Measure = options.GetValueOrDefault("measure") is { } measure ? Names.Parse<Measure>(measure, "--measure") : null,
            Methods = options.GetValueOrDefault("method")?.Split(',').Select(name => Names.Parse<Method>(name, "--method")).ToArray(),
            Model = ParseModel(options, over?.Name),
            Start = ParseStart(options),
            Fitness = options.Number("fitness"),
            Magnetization = options.Number("magnetization"),
            Pairs = options.IsOn("pairs"),
            Until = options.Number("until"),
            Points = (int?)options.Whole("points", 2, 100_000),
            Over = over,
            Networks = (int?)options.Whole("networks", 1, 1_000_000),
            Sampling = ParseSampling(options),
        };
    }

    private static BinaryModel? ParseModel(IReadOnlyDictionary<string, string> options, string? scanned)
    {
        var set = new Dictionary<string, double>();
        foreach (string pair in options.GetValueOrDefault("set")?.Split(',') ?? [])
        {
            if (pair.Split('=', StringSplitOptions.TrimEntries) is not [string name, string value] || !set.TryAdd(name, Numbers.Parse(value, $"--set {name}")))
            {
                throw new InputException($"--set takes NAME=VALUE, once for each name, and cannot use '{pair}'.");
            }
        }

        return (options.GetValueOrDefault("model"), options.GetValueOrDefault("up-rate"), options.GetValueOrDefault("down-rate")) switch
        {
            (null or "voter", null, null) => set.Count == 0 ? null : throw new InputException("--set has no effect on the voter model. Give --model, or --up-rate and --down-rate."),
            ({ } model, null, null) => BinaryModel.Parse(model, set, scanned),
            (null, { } up, { } down) => BinaryModel.FromExpressions(up, down, scanned is null || set.ContainsKey(scanned)
                ? set : new Dictionary<string, double>(set) { [scanned] = ParseRange(options["over"]).High }),
            _ => throw new InputException("Give either --model, or both --up-rate and --down-rate."),
        };
    }

    private static Start? ParseStart(IReadOnlyDictionary<string, string> options) =>
        options.Keys.Intersect(["up", "up-nodes", "up-hubs", "up-count"]).ToArray() switch
        {
            [] => null,
            ["up"] => Start.Random(options.Number("up")!.Value),
            ["up-nodes"] => Start.Nodes(Labels(options["up-nodes"]).Select(label => label.Trim()).Where(label => label.Length > 0)),
            ["up-hubs"] => Start.Hubs((int)options.Whole("up-hubs", 1, int.MaxValue)!),
            ["up-count"] => Start.RandomNodes((int)options.Whole("up-count", 1, int.MaxValue)!),
            var several => throw new InputException($"--{several[0]} and --{several[1]} both set the start. Give one of them."),
        };

    private static string[] Labels(string list) => list.StartsWith('@') && File.Exists(list[1..]) ? File.ReadAllLines(list[1..]) : list.Split(',');

    private static ScanRange ParseRange(string text) =>
        text.Split('=', StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, string range] && range.Split("..") is [string low, string high]
            ? new ScanRange(name, Numbers.Parse(low, "The low end of --over"), Numbers.Parse(high, "The high end of --over"))
            : throw new InputException($"--over takes NAME=LOW..HIGH, such as infection=0.1..0.5, not '{text}'.");

    private static bool IsOn(this IReadOnlyDictionary<string, string> options, string name) =>
        options.TryGetValue(name, out string? text)
        && (bool.TryParse(text, out bool on) ? on : throw new InputException($"{name} must be true or false, not '{text}'."));

    private static double? Number(this IReadOnlyDictionary<string, string> options, string name) =>
        options.TryGetValue(name, out string? text) ? Numbers.Parse(text, "--" + name) : null;

    private static long? Whole(this IReadOnlyDictionary<string, string> options, string name, long least, long most) =>
        options.TryGetValue(name, out string? text) ? Numbers.ParseWhole(text, "--" + name, least, most) : null;
}
