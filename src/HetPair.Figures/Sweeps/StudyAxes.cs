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

    public double Number(Row row) =>
        Of(row) switch
        {
            double number => number,
            string text when Numbers.TryParse(text, out double number) => number,
            _ => double.NaN,
        };

    /// <summary>The value in a row, for a legend or a title.</summary>
    public string Words(Row row) =>
        Of(row) switch
        {
            null => "",
            string text when Name == "network" => QuestionWords.ShortName(text),
            string text when Name == Quantity.Rule.Name => $"{text} rule",
            var value when double.IsNaN(Number(row)) => $"{Symbol}: {value}",
            _ => $"{Symbol} = {QuestionWords.Value(Numbers.Exact(Number(row)))}",
        };
}

/// <summary>Finds what varies among the rows of a study, and names it in the words of the model.</summary>
internal static class StudyAxes
{
    /// <summary>The axes with more than one value: the time or the scanned parameter, then the study's own.</summary>
    public static StudyAxis[] Of(Study study, Question question, IReadOnlyList<Row> rows)
    {
        string scanned = Quantity.Parameter.For(question).Label;
        StudyAxis[] all =
        [
            Column(Quantity.Time.Name, Quantity.Time.Label) with
            {
                Symbol = "t",
            },
            Column(Quantity.Parameter.Name, scanned) with
            {
                Name = question.Over?.Name ?? "",
            },
            .. study.File.Parameters.Select(axis => Parameter(study.File, question, axis.Name)),
            .. study
                .File.Options.Where(option => option.Value.Length > 1 && option.Key != "method")
                .Select(option =>
                    Setting(option.Key, option.Key == Quantity.Fitness.Name ? Quantity.Fitness.Label : option.Key)
                ),
            .. Networks(study),
            Column(Quantity.Group.Name, question.GroupBy ?? ""),
        ];
        return [.. all.Where(axis => rows.Select(axis.Of).OfType<object>().Distinct().Count() > 1)];
    }

    /// <summary>A column of the results as it is.</summary>
    public static StudyAxis Column(string name, string label) =>
        new(name, label, label, row => row.GetValueOrDefault(name));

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
