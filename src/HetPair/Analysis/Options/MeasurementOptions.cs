using HetPair.Text;

namespace HetPair.Analysis.Options;

/// <summary>The options that say what is measured, and by which methods.</summary>
internal static class MeasurementOptions
{
    public static readonly QuestionOption Measure = new(
        "measure",
        "NAME",
        "consensus (default), plateau (the quasi-stationary state) or fixation",
        Commands.Measuring
    )
    {
        Set = (question, value) => question with { Measure = value.Choice<Measure>() },
        IsGiven = question => question.Measure is not null,
    };

    public static readonly QuestionOption Methods = new(
        "method",
        "LIST",
        "A comma list of the methods below",
        Commands.WithMethod
    )
    {
        Set = (question, value) => question with { Methods = ParseMethods(value.Text) },
    };

    public static readonly QuestionOption Magnetization = new(
        "magnetization",
        "M",
        "Give the active links at this magnetization (default 0)",
        Commands.Measuring
    )
    {
        Set = (question, value) => question with { Magnetization = value.Number },
        IsGiven = question => question.Magnetization is not null,
    };

    public static readonly QuestionOption Pairs = new(
        "pairs",
        null,
        "Also give the density of active links for every two degrees",
        Goal.Predict,
        Goal.Compare,
        Goal.Evolve
    )
    {
        Set = (question, value) => question with { Pairs = value.IsOn },
        IsGiven = question => question.Pairs,
    };

    public static readonly QuestionOption Until = new("until", "T", "The end of the time course", Goal.Evolve)
    {
        Set = (question, value) => question with { Until = value.Number },
        IsGiven = question => question.Until is not null,
    };

    public static readonly QuestionOption Over = new(
        "over",
        "NAME=LOW..HIGH",
        "The parameter to scan, and its range",
        Goal.Scan
    )
    {
        Set = (question, value) => question with { Over = ParseRange(value.Text) },
        IsGiven = question => question.Over is not null,
    };

    public static readonly QuestionOption Points = new(
        "points",
        "N",
        "The number of points, both ends included",
        Goal.Evolve,
        Goal.Scan
    )
    {
        Set = (question, value) => question with { Points = (int)value.Whole(2, 100_000) },
        IsGiven = question => question.Points is not null,
    };

    public static QuestionOption[] All => [Measure, Methods, Magnetization, Pairs, Until, Over, Points];

    public static Method[] ParseMethods(string list) =>
        [.. list.Split(',').Select(name => Names.Parse<Method>(name, "--method"))];

    public static ScanRange ParseRange(string text) =>
        text.Split('=', StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, string range]
        && range.Split("..") is [string low, string high]
            ? new(name, Numbers.Parse(low, "The low end of --over"), Numbers.Parse(high, "The high end of --over"))
            : throw new InputException($"--over takes NAME=LOW..HIGH, such as infection=0.1..0.5, not '{text}'.");
}
