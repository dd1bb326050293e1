using HetPair.Text;

namespace HetPair.Analysis.Options;

/// <summary>The options that say how much to sample, and how.</summary>
internal static class EffortOptions
{
    public static readonly QuestionOption Runs = new(
        "runs",
        "N",
        "Runs on each network (default: a few seconds' worth)",
        Commands.WithMethod
    )
    {
        SetSampling = (sampling, value) => sampling with { Runs = value.Whole(1, 1_000_000_000_000) },
        IsGiven = question => question.Sampling.Runs is not null,
    };

    public static readonly QuestionOption Precision = new(
        "precision",
        "P%",
        "Sample until the standard error is this small, such as 1%",
        Commands.WithMethod
    )
    {
        SetSampling = (sampling, value) => sampling with { Precision = Fraction(value) },
        IsGiven = question => question.Sampling.Precision is not null,
    };

    public static readonly QuestionOption Networks = new(
        "networks",
        "N",
        "Average over N networks drawn from the spec",
        [.. Commands.WithStart, Goal.Cooperate]
    )
    {
        Set = (question, value) => question with { Networks = (int)value.Whole(1, 1_000_000) },
    };

    public static readonly QuestionOption Seed = new(
        "seed",
        "N",
        "The seed (default: drawn and printed)",
        Commands.Every
    )
    {
        SetSampling = (sampling, value) => sampling with { Seed = value.Whole(0, long.MaxValue) },
    };

    public static readonly QuestionOption Threads = new(
        "threads",
        "N",
        "The most threads to use (default: all cores)",
        Commands.WithMethod
    )
    {
        SetSampling = (sampling, value) => sampling with { Threads = (int)value.Whole(1, 4096) },
    };

    public static QuestionOption[] All => [Runs, Precision, Networks, Seed, Threads];

    private static double Fraction(OptionValue value) =>
        value.Text.EndsWith('%') ? Numbers.Parse(value.Text[..^1], value.Option.Flag) / 100 : value.Number;
}
