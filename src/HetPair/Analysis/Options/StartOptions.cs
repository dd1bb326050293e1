using HetPair.Models;

namespace HetPair.Analysis.Options;

/// <summary>The options that say which nodes start up. At most one is given.</summary>
internal static class StartOptions
{
    public static QuestionOption[] All { get; } =
    [
        Declare("up", "P", "Each node starts up with probability P (default 0.5)", value => Start.Random(value.Number)),
        Declare("up-nodes", "LABELS", "The nodes of this comma list, or of @FILE, start up", value =>
            Start.Nodes(Labels(value))
        ) with
        {
            FilePrefix = "@",
        },
        Declare("up-hubs", "N", "The N nodes of highest degree start up", value => Start.Hubs(Count(value))),
        Declare("up-count", "N", "Exactly N random nodes start up (default for fixation: 1)", value =>
            Start.RandomNodes(Count(value))
        ),
    ];

    /// <summary>Stands for whichever of them was given.</summary>
    public static QuestionOption Any => All[0];

    private static QuestionOption Declare(string name, string value, string help, Func<OptionValue, Start> parse) =>
        new(name, value, help, Commands.WithStart)
        {
            Set = (question, given) =>
                All.FirstOrDefault(other => other.Name != name && given.Of(other) is not null) is { } other
                    ? throw new InputException($"--{name} and {other.Flag} both set the start. Give one of them.")
                    : question with
                    {
                        Start = parse(given),
                    },
            IsGiven = name == "up" ? question => question.Start is not null : null,
        };

    private static int Count(OptionValue value) => (int)value.Whole(1, int.MaxValue);

    private static IEnumerable<string> Labels(OptionValue value)
    {
        string? file = value.Option.FileIn(value.Text);
        if (file is not null && !File.Exists(file))
        {
            throw new InputException(
                $"{value.Option.Flag} names the file '{file}', which does not exist. Check its name. "
                    + "Labels that start with @ go in a file, one a line."
            );
        }

        string[] labels = file is null ? value.Text.Split(',') : File.ReadAllLines(file);
        return labels.Select(label => label.Trim()).Where(label => label.Length > 0);
    }
}
