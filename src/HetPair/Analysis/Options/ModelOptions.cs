using HetPair.Models;
using HetPair.Models.Compartments;
using HetPair.Text;

namespace HetPair.Analysis.Options;

/// <summary>The options that say which model runs.</summary>
internal static class ModelOptions
{
    public static readonly QuestionOption Rule = new(
        "rule",
        "NAME",
        "The voter model: direct (default), reverse (invasion process) or link",
        Commands.WithStart
    )
    {
        Set = (question, value) => question with { Rule = value.Choice<CopyingRule>() },
        IsGiven = question => question.Rule is not null,
    };

    public static readonly QuestionOption Model = new(
        "model",
        "MODEL",
        "voter (default), or one such as sir:infection=0.3; see hetpair models",
        Commands.WithModel
    )
    {
        Set = WithModel,
        IsGiven = question => !question.IsVoterModel,
    };

    public static readonly QuestionOption UpRate = new(
        "up-rate",
        "FORMULA",
        "Your own model: the rate of turning up, in k and m",
        Commands.WithModel
    )
    {
        Set = WithModel,
    };

    public static readonly QuestionOption DownRate = new(
        "down-rate",
        "FORMULA",
        "Your own model: the rate of turning down",
        Commands.WithModel
    )
    {
        Set = WithModel,
    };

    public static readonly QuestionOption Transition = new(
        "transition",
        "RULE",
        "Your own compartments: \"I -> R: gamma\" or \"S + I -> E + I: beta\"; may be repeated",
        Commands.WithModel
    )
    {
        Set = WithModel,
        Separator = ';',
    };

    public static readonly QuestionOption SusceptibleState = new(
        "susceptible-state",
        "STATE",
        "With --transition: the state in which nodes start",
        Commands.WithModel
    )
    {
        Set = WithModel,
    };

    public static readonly QuestionOption SeedState = new(
        "seed-state",
        "STATE",
        "With --transition: the state of the nodes that start up",
        Commands.WithModel
    )
    {
        Set = WithModel,
    };

    public static readonly QuestionOption Parameters = new(
        "set",
        "NAME=VALUE",
        "Values of the model's parameters; may be repeated",
        Commands.WithModel
    )
    {
        Set = WithModel,
        Separator = ',',
    };

    public static readonly QuestionOption Fitness = new(
        "fitness",
        "R",
        "With --measure fixation: up is copied R times as fast",
        Commands.Measuring
    )
    {
        Set = (question, value) => question with { Fitness = value.Number },
        IsGiven = question => question.Fitness is not null,
    };

    public static QuestionOption[] All =>
        [Rule, Model, UpRate, DownRate, Transition, SusceptibleState, SeedState, Parameters, Fitness];

    // The options of a model make sense only together, so each of them reads them all.
    private static Question WithModel(Question question, OptionValue value)
    {
        Dictionary<string, double> set = ParseParameters(value.Of(Parameters));
        ScanRange? over = value.Of(MeasurementOptions.Over) is { } range ? MeasurementOptions.ParseRange(range) : null;
        (string? susceptible, string? seed) = (value.Of(SusceptibleState), value.Of(SeedState));
        if ((susceptible ?? seed) is not null && value.Of(Transition) is null)
        {
            throw new InputException("--susceptible-state and --seed-state belong to a model given by --transition.");
        }

        if (over is not null && value.Of(Model) is null && (value.Of(UpRate) ?? value.Of(Transition)) is not null)
        {
            set.TryAdd(over.Name, over.High);
        }

        const StringSplitOptions Trimmed = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        return (value.Of(Model), value.Of(UpRate), value.Of(DownRate), value.Of(Transition)) switch
        {
            (null or "voter", null, null, null) when set.Count == 0 => question,
            (null or "voter", null, null, null) => throw new InputException(
                "--set has no effect on the voter model. Give --model, --transition, or --up-rate and --down-rate."
            ),
            ({ } model, null, null, null) when BuiltInCompartments.Has(SpecText.Parse(model).Name) => question with
            {
                Compartments = CompartmentModel.Parse(model, set, over?.Name),
            },
            ({ } model, null, null, null) => question with { Model = BinaryModel.Parse(model, set, over?.Name) },
            (null, { } up, { } down, null) => question with { Model = BinaryModel.FromExpressions(up, down, set) },
            (null, null, null, { } rules) => question with
            {
                Compartments = CompartmentModel.FromExpressions(rules.Split(';', Trimmed), set, susceptible, seed),
            },
            _ => throw new InputException("Give one of --model, --transition, or both --up-rate and --down-rate."),
        };
    }

    private static Dictionary<string, double> ParseParameters(string? list)
    {
        var set = new Dictionary<string, double>();
        foreach (string pair in list?.Split(',') ?? [])
        {
            if (
                pair.Split('=', StringSplitOptions.TrimEntries) is not [string name, string value]
                || !set.TryAdd(name, Numbers.Parse(value, $"--set {name}"))
            )
            {
                throw new InputException($"--set takes NAME=VALUE, once for each name, and cannot use '{pair}'.");
            }
        }

        return set;
    }
}
