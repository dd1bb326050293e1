using System.Text.RegularExpressions;
using HetPair.Analysis;
using HetPair.Analysis.Output;
using HetPair.Analysis.Quantities;
using HetPair.Networks;
using HetPair.Studies;
using HetPair.Text;
using Row = System.Collections.Generic.OrderedDictionary<string, object?>;

namespace HetPair.Figures.Sweeps;

/// <summary>Something that varies from row to row of a study.</summary>
/// <param name="Name">Its name in the study.</param>
/// <param name="Label">Its name on an axis.</param>
/// <param name="Symbol">Its name before an equals sign.</param>
/// <param name="Of">Its value in a row; null where it does not apply.</param>
internal sealed record StudyAxis(string Name, string Label, string Symbol, Func<Row, object?> Of)
{
    public bool IsSize => Symbol == QuestionWords.SpecSymbol("n");

    /// <summary>Whether its values are too long to carry its name in the rows of a panel.</summary>
    public bool IsNamedInTitle => IsLabel && !IsGroup;

    public bool IsGroup => Name == Quantity.Group.Name;

    /// <summary>Whether it is the number of nodes in a list.</summary>
    public bool IsCount { get; init; }

    /// <summary>Whether it varies among the rows of one task, as the time does.</summary>
    public bool IsWithinTask { get; init; }

    /// <summary>Whether its values are labels of nodes or groups, which may look like numbers but are none.</summary>
    private bool IsLabel => IsGroup || (!IsCount && NodeListAxes.IsList(Name));

    public double Number(Row row) =>
        Of(row) switch
        {
            _ when IsLabel => double.NaN,
            double number => number,
            string text when Numbers.TryParse(text, out double number) => number,
            _ => double.NaN,
        };

    /// <summary>The value in a row, for a legend or a title.</summary>
    public string Words(Row row) =>
        Of(row) switch
        {
            null => "",
            var group when IsGroup => Numbers.TryParse($"{group}", out _) ? $"{Symbol} {group}" : $"{group}",
            string text when Name == "network" => QuestionWords.ShortName(text),
            string text when Name == Quantity.Rule.Name => $"{text} rule",
            var value when double.IsNaN(Number(row)) => $"{Symbol}: {value}",
            _ => $"{Symbol} = {QuestionWords.Value(Numbers.Exact(Number(row)))}",
        };

    /// <summary>The value in a row, where the panel's title names the setting.</summary>
    public string BareWords(Row row) => IsNamedInTitle ? $"{Of(row)}" : Words(row);
}

/// <summary>Finds what varies among the rows of a study, and names it in the words of the model.</summary>
internal static class StudyAxes
{
    /// <summary>The axes with more than one value: the time or the scanned parameter, then the study's own.</summary>
    public static StudyAxis[] Of(Study study, Question question, IReadOnlyList<Row> rows)
    {
        string scanned = Quantity.Parameter.For(question).Label;
        StudyAxis[] settings =
        [
            .. study.File.Parameters.Select(axis => Parameter(study.File, question, axis.Name)),
            .. study
                .File.Options.Where(option => option.Value.Length > 1 && option.Key != "method")
                .Select(option =>
                    Setting(option.Key, option.Key == Quantity.Fitness.Name ? Quantity.Fitness.Label : option.Key)
                ),
        ];
        StudyAxis[] all =
        [
            WithinTask(Quantity.Time, Quantity.Time.Label) with
            {
                Symbol = "t",
            },
            WithinTask(Quantity.Parameter, scanned) with
            {
                Name = question.Over?.Name ?? "",
            },
            .. settings
                .Select(setting => NodeListAxes.Counted(setting, study.File, rows) ?? setting)
                .OrderBy(setting => !setting.IsCount),
            .. Networks(study),
            WithinTask(Quantity.Group, question.GroupBy ?? ""),
        ];
        return [.. all.Where(axis => rows.Select(axis.Of).OfType<object>().Distinct().Count() > 1)];
    }

    /// <summary>A column of the results as it is.</summary>
    public static StudyAxis Column(string name, string label) =>
        new(name, label, label, row => row.GetValueOrDefault(name));

    private static StudyAxis WithinTask(Quantity key, string label) =>
        Column(key.Name, label) with
        {
            IsWithinTask = true,
        };

    private static StudyAxis Setting(string name, string label) =>
        Column(Study.ColumnOf(name), label) with
        {
            Name = name,
        };

    // A parameter is called after what it fills in, as the n of n={size}.
    private static StudyAxis Parameter(StudyFile file, Question question, string name)
    {
        string? Key(IEnumerable<string> texts) =>
            texts
                .Select(text => Regex.Match(text, $@"(\w+)=\{{{Regex.Escape(name)}\}}(,|$)"))
                .FirstOrDefault(match => match.Success)
                ?.Groups[1]
                .Value;
        return Key(file.Networks) is { } key
            ? Setting(name, QuestionWords.SpecAxis(key)) with
            {
                Symbol = QuestionWords.SpecSymbol(key),
            }
            : Setting(name, question.LabelOf(Key(file.Options.Values.SelectMany(texts => texts)) ?? name));
    }

    // Specs of one generator that are written out differ in its keys. Otherwise each file or pattern stands alone.
    private static IEnumerable<StudyAxis> Networks(Study study)
    {
        string[] patterns = study.File.Networks;
        if (
            patterns.All(pattern => NetworkSpec.IsSpec(pattern) && !pattern.Contains('{'))
            && patterns.Select(SpecText.Parse).ToArray() is var specs
            && specs.All(spec =>
                spec.Name == specs[0].Name && spec.Values.Keys.Order().SequenceEqual(specs[0].Values.Keys.Order())
            )
        )
        {
            return specs[0]
                .Values.Keys.Select(key => new StudyAxis(
                    key,
                    QuestionWords.SpecAxis(key),
                    QuestionWords.SpecSymbol(key),
                    row => SpecText.Parse((string)row["network"]!).Values[key]
                ));
        }

        Dictionary<string, string> families = study
            .Tasks.DistinctBy(task => task.Network)
            .ToDictionary(task => task.Network, task => task.Pattern.Contains('{') ? task.Pattern : task.Network);
        return [new("network", "network", "network", row => families[(string)row["network"]!])];
    }
}
