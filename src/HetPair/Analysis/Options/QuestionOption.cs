using HetPair.Networks;
using HetPair.Simulation;

namespace HetPair.Analysis.Options;

/// <summary>
/// One option, from which its flag, its key in a study, its help and the refusal of an option without effect follow.
/// </summary>
/// <param name="Name">Its name without dashes.</param>
/// <param name="Value">What help calls its value; null for a switch.</param>
/// <param name="Help">What it does.</param>
/// <param name="Goals">The commands that take it.</param>
internal sealed record QuestionOption(string Name, string? Value, string Help, params Goal[] Goals)
{
    /// <summary>Every option, in the order of the help.</summary>
    public static IReadOnlyList<QuestionOption> All =>
        field ??= [
            .. ModelOptions.All,
            .. StartOptions.All,
            .. EpidemicOptions.All,
            .. MeasurementOptions.All,
            .. NodeOptions.All,
            .. EffortOptions.All,
            .. ReadingOptions.All,
        ];

    public string Flag => "--" + Name;

    /// <summary>Puts its value into the settings for reading a file.</summary>
    public Func<ReadOptions, OptionValue, ReadOptions>? SetReading { get; init; }

    /// <summary>Puts its value into the settings for sampling.</summary>
    public Func<Sampling, OptionValue, Sampling>? SetSampling { get; init; }

    /// <summary>Puts its value into a question.</summary>
    public Func<Question, OptionValue, Question>? Set { get; init; }

    /// <summary>Whether a question has it, so that some method must use it; null if it is always accepted.</summary>
    public Func<Question, bool>? IsGiven { get; init; }

    /// <summary>What it adds to the model, in words. A method that would ignore that is refused.</summary>
    public string? Feature { get; init; }

    /// <summary>What joins its values, if it may be repeated.</summary>
    public char? Separator { get; init; }

    /// <summary>What stands before a file's name in its value, if that can name a file.</summary>
    public string? FilePrefix { get; init; }

    /// <summary>The file that a value names, if any.</summary>
    public string? FileIn(string value) =>
        FilePrefix is not null && value.StartsWith(FilePrefix, StringComparison.Ordinal)
            ? value[FilePrefix.Length..]
            : null;
}

/// <summary>Groups of commands that take the same options.</summary>
internal static class Commands
{
    public static readonly Goal[] Measuring = [Goal.Predict, Goal.Simulate, Goal.Compare];
    public static readonly Goal[] WithStart = [.. Measuring, Goal.Evolve];
    public static readonly Goal[] WithModel = [.. WithStart, Goal.Scan];
    public static readonly Goal[] WithMethod = [.. WithModel, Goal.Cooperate];
    public static readonly Goal[] Every = [.. WithMethod, Goal.Info];
}
