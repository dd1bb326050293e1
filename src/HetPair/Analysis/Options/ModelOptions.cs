using HetPair.Models;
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
        "voter (default), or one such as sis:infection=0.3; see hetpair models",
        Commands.WithModel
    )
    {
        Set = WithModel,
        IsGiven = question => question.Model is not null,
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

    public static QuestionOption[] All => [Rule, Model, UpRate, DownRate, Parameters, Fitness];

    // The options of a model make sense only together, so each of them reads them all.
    private static Question WithModel(Question question, OptionValue value)
    {
        Dictionary<string, double> set = ParseParameters(value.Of(Parameters));
        ScanRange? over = value.Of(MeasurementOptions.Over) is { } range ? MeasurementOptions.ParseRange(range) : null;
        switch (value.Of(Model), value.Of(UpRate), value.Of(DownRate))
        {
            case (null or "voter", null, null):
                return set.Count == 0
                    ? question
                    : throw new InputException(
                        "--set has no effect on the voter model. Give --model, or --up-rate and --down-rate."
                    );
            case ({ } model, null, null):
                return question with { Model = BinaryModel.Parse(model, set, over?.Name) };
            case (null, { } up, { } down):
                if (over is not null)
                {
                    set.TryAdd(over.Name, over.High);
                }

                return question with
                {
                    Model = BinaryModel.FromExpressions(up, down, set),
                };
            default:
                throw new InputException("Give either --model, or both --up-rate and --down-rate.");
        }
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
