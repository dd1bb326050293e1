using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation;
using HetPair.Text;

namespace HetPair.Analysis;

/// <summary>
/// Reads <see cref="QuestionOption"/>s from text, so that they mean the same on a command line and in a study.
/// </summary>
internal static class OptionParser
{
    public static ReadOptions ParseReading(IReadOnlyDictionary<string, string> options) =>
        new()
        {
            Format = options.GetValueOrDefault("format"),
            Columns = options.GetValueOrDefault("columns"),
            Weighted = options.IsOn("weighted"),
            Encoding = options.GetValueOrDefault("encoding"),
            Entry = options.GetValueOrDefault("entry"),
            Nodes = options.Whole("nodes", 2, 1_000_000_000_000),
        };

    public static Sampling ParseSampling(IReadOnlyDictionary<string, string> options) =>
        new()
        {
            Runs = options.Whole("runs", 1, 1_000_000_000_000),
            Precision =
                options.GetValueOrDefault("precision") is not { } text ? null
                : text.EndsWith('%') ? Numbers.Parse(text[..^1], "--precision") / 100
                : Numbers.Parse(text, "--precision"),
            Seed = options.Whole("seed", 0, long.MaxValue) ?? RandomStream.DrawSeed(),
            Threads = (int?)options.Whole("threads", 1, 4096) ?? Environment.ProcessorCount,
        };

    public static Question Parse(Goal goal, NetworkSource network, IReadOnlyDictionary<string, string> options)
    {
        ScanRange? over = options.GetValueOrDefault("over") is { } range ? ParseRange(range) : null;
        return new Question(goal, network)
        {
            Rule = options.GetValueOrDefault("rule") is { } rule ? Names.Parse<CopyingRule>(rule, "--rule") : null,
            Measure = options.GetValueOrDefault("measure") is { } measure
                ? Names.Parse<Measure>(measure, "--measure")
                : null,
            Methods = options
                .GetValueOrDefault("method")
                ?.Split(',')
                .Select(name => Names.Parse<Method>(name, "--method"))
                .ToArray(),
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
            if (
                pair.Split('=', StringSplitOptions.TrimEntries) is not [string name, string value]
                || !set.TryAdd(name, Numbers.Parse(value, $"--set {name}"))
            )
            {
                throw new InputException($"--set takes NAME=VALUE, once for each name, and cannot use '{pair}'.");
            }
        }

        return (
            options.GetValueOrDefault("model"),
            options.GetValueOrDefault("up-rate"),
            options.GetValueOrDefault("down-rate")
        ) switch
        {
            (null or "voter", null, null) => set.Count == 0
                ? null
                : throw new InputException(
                    "--set has no effect on the voter model. Give --model, or --up-rate and --down-rate."
                ),
            ({ } model, null, null) => BinaryModel.Parse(model, set, scanned),
            (null, { } up, { } down) => BinaryModel.FromExpressions(
                up,
                down,
                scanned is null || set.ContainsKey(scanned)
                    ? set
                    : new Dictionary<string, double>(set) { [scanned] = ParseRange(options["over"]).High }
            ),
            _ => throw new InputException("Give either --model, or both --up-rate and --down-rate."),
        };
    }

    private static Start? ParseStart(IReadOnlyDictionary<string, string> options) =>
        options.Keys.Intersect(["up", "up-nodes", "up-hubs", "up-count"]).ToArray() switch
        {
            [] => null,
            ["up"] => Start.Random(options.Number("up")!.Value),
            ["up-nodes"] => Start.Nodes(
                Labels(options["up-nodes"]).Select(label => label.Trim()).Where(label => label.Length > 0)
            ),
            ["up-hubs"] => Start.Hubs((int)options.Whole("up-hubs", 1, int.MaxValue)!),
            ["up-count"] => Start.RandomNodes((int)options.Whole("up-count", 1, int.MaxValue)!),
            var several => throw new InputException(
                $"--{several[0]} and --{several[1]} both set the start. Give one of them."
            ),
        };

    private static string[] Labels(string list) =>
        list is not ['@', .. string file] ? list.Split(',')
        : File.Exists(file) ? File.ReadAllLines(file)
        : throw new InputException(
            $"--up-nodes names the file '{file}', which does not exist. Check its name. "
                + "Labels that start with @ go in a file, one a line."
        );

    private static ScanRange ParseRange(string text) =>
        text.Split('=', StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, string range]
        && range.Split("..") is [string low, string high]
            ? new ScanRange(
                name,
                Numbers.Parse(low, "The low end of --over"),
                Numbers.Parse(high, "The high end of --over")
            )
            : throw new InputException($"--over takes NAME=LOW..HIGH, such as infection=0.1..0.5, not '{text}'.");

    private static bool IsOn(this IReadOnlyDictionary<string, string> options, string name) =>
        options.TryGetValue(name, out string? text)
        && (
            bool.TryParse(text, out bool on)
                ? on
                : throw new InputException($"{name} must be true or false, not '{text}'.")
        );

    private static double? Number(this IReadOnlyDictionary<string, string> options, string name) =>
        options.TryGetValue(name, out string? text) ? Numbers.Parse(text, "--" + name) : null;

    private static long? Whole(this IReadOnlyDictionary<string, string> options, string name, long least, long most) =>
        options.TryGetValue(name, out string? text) ? Numbers.ParseWhole(text, "--" + name, least, most) : null;
}
