using System.Globalization;
using System.Text.RegularExpressions;
using HetPair.Analysis;
using HetPair.Analysis.Options;
using HetPair.Text;
using Tomlyn;
using Tomlyn.Model;

namespace HetPair.Studies;

/// <summary>
/// A study's TOML, checked, with every setting as a list of the texts that the command line would take.
/// </summary>
internal sealed class StudyFile
{
    private static readonly string[] OwnKeys = ["command", "network", "networks", "seed", "parameters"];
    private static readonly string[] RangeKeys = ["from", "to", "points", "scale", "whole"];

    public StudyFile(string path)
    {
        Path = System.IO.Path.GetFullPath(path);
        Text = File.Exists(path)
            ? File.ReadAllText(path)
            : throw new InputException($"The study '{path}' does not exist. Check its name.");
        TomlTable table;
        try
        {
            table = TomlSerializer.Deserialize<TomlTable>(Text) ?? [];
        }
        catch (TomlException error)
        {
            throw new InputException($"{path} is not valid TOML: {error.Message}", error);
        }

        string[] Required(string key) =>
            table.TryGetValue(key, out object? value)
                ? Values(key, value)
                : throw new InputException($"{path} has no {key}. Add a line {key} = … at its top.");
        string One(string key) =>
            Required(key) is [string only] ? only : throw Error(key, "takes one value, not a list");
        Goal = Names.Parse<Goal>(One("command"), $"{path}: command");
        Goal = Goal != Goal.Info ? Goal : throw Error("command", "must give results, which info does not");
        string[] known =
        [
            .. QuestionOption
                .All.Where(option => option.Goals.Contains(Goal) && option != EffortOptions.Threads)
                .Select(option => option.Name)
                .Union(OwnKeys),
        ];
        Allow(table, known);
        Seed = Numbers.ParseWhole(One("seed"), $"{path}: seed", 0, long.MaxValue);
        Replicates = table.ContainsKey("networks")
            ? (int)Numbers.ParseWhole(One("networks"), $"{path}: networks", 1, 1_000_000)
            : null;
        Networks = Required("network");
        Options = new(
            table
                .Where(entry => !OwnKeys.Contains(entry.Key))
                .ToDictionary(entry => entry.Key, entry => Values(entry.Key, entry.Value)),
            StringComparer.Ordinal
        );
        TomlTable parameters = !table.TryGetValue("parameters", out object? given)
            ? []
            : given as TomlTable ?? throw Error("parameters", "must be a table");
        Parameters = [.. parameters.Select(entry => (entry.Key, Values(entry.Key, entry.Value)))];
        foreach ((string name, _) in Parameters)
        {
            if (
                known.Contains(name)
                || !Options.Values.Append(Networks).SelectMany(texts => texts).Any(text => Uses(text, name))
            )
            {
                throw Error(
                    name,
                    known.Contains(name)
                        ? "is an option, so it belongs above [parameters]"
                        : $"is never used. Write {{{name}}} where it belongs"
                );
            }
        }
    }

    public string Path { get; }

    public string Text { get; }

    public Goal Goal { get; }

    public long Seed { get; }

    /// <summary>The networks to draw at each point, if the study asks for any.</summary>
    public int? Replicates { get; }

    public string[] Networks { get; }

    public SortedDictionary<string, string[]> Options { get; }

    public (string Name, string[] Values)[] Parameters { get; }

    /// <summary>Whether a text holds the placeholder of a parameter.</summary>
    public static bool Uses(string text, string parameter) =>
        text.Contains($"{{{parameter}}}", StringComparison.Ordinal);

    private InputException Error(string key, string problem)
    {
        int at = Regex.Match(Text, $"""(?m)^[^#\n]*?(?<![\w-]){Regex.Escape(key)}["']?\s*[=\].]""").Index;
        return new InputException($"{Path}, line {Text.AsSpan(0, at).Count('\n') + 1}: '{key}' {problem}.");
    }

    private void Allow(TomlTable table, string[] known)
    {
        if (table.Keys.Except(known).FirstOrDefault() is { } unknown)
        {
            throw Error(unknown, $"is not a key here. {Spelling.Advice(unknown, known).TrimEnd('.')}");
        }
    }

    private string[] Values(string key, object? value) =>
        value switch
        {
            string text => [text],
            bool flag => [flag ? "true" : "false"],
            long whole => [whole.ToString(CultureInfo.InvariantCulture)],
            double number => [Numbers.Exact(number)],
            TomlArray { Count: > 0 } list => [.. list.SelectMany(item => Values(key, item)).Distinct()],
            TomlTable range => Range(key, range),
            _ => throw Error(key, "must be text, a number, a list that is not empty, or a range"),
        };

    private string[] Range(string key, TomlTable range)
    {
        Allow(range, RangeKeys);
        double Number(string name) =>
            range.TryGetValue(name, out object? value)
            && Values(name, value) is [string text]
            && Numbers.TryParse(text, out double number)
                ? number
                : throw Error(key, "is a range, so it needs the numbers from, to and points");
        (double from, double to, double points) = (Number("from"), Number("to"), Number("points"));
        string? scale = range.TryGetValue("scale", out object? named) ? named as string : "linear";
        if (
            points is < 2 or > 1e6
            || !double.IsInteger(points)
            || !(scale == "linear" || (scale == "log" && from > 0 && to > 0))
        )
        {
            throw Error(key, "needs from 2 to 1e6 points, and the scale \"linear\", or \"log\" with ends above 0");
        }

        // Twelve digits, so that a point has the same text in every grid that holds it.
        bool whole = range.TryGetValue("whole", out object? flag) && flag is true;
        return
        [
            .. Enumerable
                .Range(0, (int)points)
                .Select(at => at / (points - 1))
                .Select(share => scale == "log" ? from * Math.Pow(to / from, share) : double.Lerp(from, to, share))
                .Select(point =>
                    Numbers.Exact(
                        whole
                            ? Math.Round(point)
                            : Numbers.Parse(point.ToString("G12", CultureInfo.InvariantCulture), key)
                    )
                )
                .Distinct(),
        ];
    }
}
