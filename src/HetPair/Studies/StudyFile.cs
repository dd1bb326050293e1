using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using HetPair.Analysis;
using HetPair.Analysis.Options;
using HetPair.Networks.Formats.Input;
using HetPair.Text;
using Tomlyn;
using Tomlyn.Model;
using Tomlyn.Parsing;

namespace HetPair.Studies;

/// <summary>
/// A study's TOML, checked, with every setting as a list of the texts that the command line would take.
/// </summary>
internal sealed class StudyFile
{
    public const int MostTasks = 1_000_000;

    private static readonly string[] OwnKeys = ["command", "network", "networks", "seed", "parameters", "figure"];
    private static readonly string[] RangeKeys = ["from", "to", "points", "scale", "whole"];

    public StudyFile(string path)
    {
        Path = System.IO.Path.GetFullPath(path);
        Text = Read(path);
        TomlTable table;
        try
        {
            // The serializer alone would let a repeated key or table overwrite the first.
            SyntaxParser.ParseStrict(Text, path);
            table = TomlSerializer.Deserialize<TomlTable>(Text) ?? [];
        }
        catch (TomlException error)
        {
            string cause = error.Diagnostics.FirstOrDefault() is { } first
                ? $", line {first.Span.Start.Line + 1}: {first.Message}"
                : $": {error.Message}";
            throw new InputException(
                $"{path}{cause.TrimEnd('.')}. Correct it, so that the study is valid TOML.",
                error
            );
        }

        Figure = ReadFigure(table);
        string[] Required(string key) =>
            table.TryGetValue(key, out object? value)
                ? Values(key, value)
                : throw new InputException($"{path} has no {key}. Add a line {key} = … at its top.");
        string One(string key) =>
            Required(key) is [string only] ? only : throw Error(key, "takes one value, not a list");
        foreach ((string key, object value) in table.Where(entry => entry.Key != "parameters"))
        {
            RequireFewTasks(Count(key, value));
        }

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
        TomlTable parameters = Section(table, "parameters");
        RequireFewTasks(
            table
                .Concat(parameters)
                .Aggregate(Replicates ?? 1.0, (tasks, axis) =>
                    tasks * (axis.Value == parameters ? 1 : Count(axis.Key, axis.Value))
                )
        );
        Networks = Required("network");
        Options = new(
            table
                .Where(entry => !OwnKeys.Contains(entry.Key))
                .ToDictionary(entry => entry.Key, entry => Values(entry.Key, entry.Value)),
            StringComparer.Ordinal
        );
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

    /// <summary>What was assumed on reading it.</summary>
    public List<string> Notes { get; } = [];

    public Goal Goal { get; }

    public long Seed { get; }

    /// <summary>The networks to draw at each point, if the study asks for any.</summary>
    public int? Replicates { get; }

    public string[] Networks { get; }

    public SortedDictionary<string, string[]> Options { get; }

    public (string Name, string[] Values)[] Parameters { get; }

    public StudyFigureOptions Figure { get; }

    /// <summary>Whether a text holds the placeholder of a parameter.</summary>
    public static bool Uses(string text, string parameter) =>
        text.Contains($"{{{parameter}}}", StringComparison.Ordinal);

    public void RequireFewTasks(double tasks)
    {
        if (tasks > MostTasks)
        {
            throw new InputException($"{Path} has more than a million tasks. Thin its grid, or split it.");
        }
    }

    private string Read(string path)
    {
        byte[] bytes = File.Exists(path)
            ? File.ReadAllBytes(path)
            : throw new InputException($"The study '{path}' does not exist. Check its name.");
        List<string> guesses = [];
        try
        {
            bytes = [.. TextDecoding.ToUtf8(bytes, path, chosen: null, guesses)];
        }
        catch (InputException error)
        {
            throw new InputException($"The study '{path}' is not text. Save it as TOML in UTF-8.", error);
        }

        Notes.AddRange(
            guesses
                .Take(1)
                .Select(_ =>
                    "The study is not UTF-8, and was read as windows-1252. If names look wrong, save it as UTF-8."
                )
        );
        return Encoding.UTF8.GetString(bytes);
    }

    private TomlTable Section(TomlTable study, string key) =>
        !study.TryGetValue(key, out object? given) ? [] : given as TomlTable ?? throw Error(key, "must be a table");

    // The table is taken out, since it is no axis of the grid.
    private StudyFigureOptions ReadFigure(TomlTable study)
    {
        TomlTable figure = Section(study, "figure");
        study.Remove("figure");
        Allow(figure, StudyFigureOptions.Keys);
        string? One(string key) =>
            !figure.TryGetValue(key, out object? value) ? null : value as string ?? throw Error(key, "must be text");
        if (One("log") is { } log && !StudyFigureOptions.LogChoices.Contains(log))
        {
            throw Error("log", $"must be {Names.Join(StudyFigureOptions.LogChoices.Select(c => $"\"{c}\""), "or")}");
        }

        string[]? y = figure.TryGetValue("y", out object? columns) ? Values("y", columns) : null;
        return new(One("x"), y, One("curves"), One("log"), One("title"));
    }

    // How many values there are at most, found without making them.
    private double Count(string key, object? value) =>
        value switch
        {
            TomlArray list => list.Distinct().Sum(item => Count(key, item)),
            TomlTable range => Range(key, range).MostValues,
            _ => 1,
        };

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
            TomlTable range => Range(key, range).Values(),
            _ => throw Error(key, "must be text, a number, a list that is not empty, or a range"),
        };

    private StudyRange Range(string key, TomlTable range)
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

        return new(from, to, (int)points, scale == "log", range.TryGetValue("whole", out object? flag) && flag is true);
    }
}
