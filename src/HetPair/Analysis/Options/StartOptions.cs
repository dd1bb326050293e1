using HetPair.Models;
using HetPair.Networks.Formats.Nodes;
using HetPair.Text;

namespace HetPair.Analysis.Options;

/// <summary>
/// The options that give the nodes' states at time 0, of which at most one is given, and the zealots.
/// </summary>
internal static class StartOptions
{
    private static readonly QuestionOption[] Starts =
    [
        Declare("up", "P", "Each node starts up with probability P (default 0.5)", (_, value) =>
            Start.Random(value.Number)
        ) with
        {
            IsGiven = question => question.Start is not null,
        },
        Declare("up-nodes", "LABELS", "The nodes of this comma list, or of @FILE, start up", (network, value) =>
            Start.Nodes(Labels(network, value))
        ) with
        {
            FilePrefix = "@",
        },
        Declare("up-where", "NAME=VALUE", "The nodes whose attribute has this value start up", Where),
        Declare("up-hubs", "N", "The N nodes of highest degree start up", (_, value) => Start.Hubs(Count(value))),
        Declare("up-count", "N", "Exactly N random nodes start up (default for fixation: 1)", (_, value) =>
            Start.RandomNodes(Count(value))
        ),
        Declare("opinions", "Q|all", "Start with Q equally likely opinions, or one for each node", (_, value) =>
            ManyOpinions(value)
        ) with
        {
            IsGiven = question => question.Start?.HasManyOpinions == true,
            Feature = "more than two opinions",
        },
    ];

    private static readonly QuestionOption ZealotsUp = DeclareZealots("up") with
    {
        IsGiven = question => question.Start?.HasZealots == true,
        Feature = "zealots",
    };

    private static readonly QuestionOption ZealotsDown = DeclareZealots("down");

    public static QuestionOption[] All => [.. Starts, ZealotsUp, ZealotsDown];

    /// <summary>Stands for whichever start was given.</summary>
    public static QuestionOption Any => Starts[0];

    public static QuestionOption Opinions => Starts[^1];

    /// <summary>Stands for zealots of either kind.</summary>
    public static QuestionOption Zealots => ZealotsUp;

    private static QuestionOption Declare(
        string name,
        string value,
        string help,
        Func<NetworkSource, OptionValue, Start> parse
    ) =>
        new(name, value, help, Commands.WithStart)
        {
            Set = (question, given) =>
                Starts.FirstOrDefault(other => other.Name != name && given.Of(other) is not null) is { } other
                    ? throw new InputException($"--{name} and {other.Flag} both set the start. Give one of them.")
                    : question with
                    {
                        Start = parse(question.Network, given),
                    },
        };

    // Whichever kind is read first sets both.
    private static QuestionOption DeclareZealots(string kind) =>
        new(
            $"zealots-{kind}",
            "LABELS",
            $"The nodes of this comma list, or of @FILE, stay {kind} for good",
            Commands.WithStart
        )
        {
            FilePrefix = "@",
            Set = (question, given) =>
            {
                string[] Of(QuestionOption option) =>
                    given.Of(option) is null ? [] : Labels(question.Network, given with { Option = option });
                return question.Start?.HasZealots == true
                    ? question
                    : question with
                    {
                        Start = (question.Start ?? Start.Random()).WithZealots(Of(ZealotsUp), Of(ZealotsDown)),
                    };
            },
        };

    private static int Count(OptionValue value) => (int)value.Whole(1, int.MaxValue);

    private static Start ManyOpinions(OptionValue value) =>
        value.Text.Trim().Equals("all", StringComparison.OrdinalIgnoreCase)
            ? Start.AllDifferent()
            : Start.Opinions((int)Numbers.ParseWhole(value.Text, "--opinions, unless it is all,", 2, int.MaxValue));

    private static Start Where(NetworkSource network, OptionValue value)
    {
        if (
            value.Text.Split('=', 2, StringSplitOptions.TrimEntries)
            is not [{ Length: > 0 } name, { Length: > 0 } wanted]
        )
        {
            throw new InputException($"--up-where takes NAME=VALUE, such as party=left, not '{value.Text}'.");
        }

        return network.IsStandIn ? Start.Nodes("0") : Start.Where(network.Attributes, name, wanted);
    }

    private static string[] Labels(NetworkSource network, OptionValue value)
    {
        // Only the real network can tell which cells of a file are labels.
        if (network.IsStandIn && value.Option.FileIn(value.Text) is not null)
        {
            return [value.Option.Name];
        }

        return NodeList.Parse(value.Text, value.Option.Flag, network.Given) is [_, ..] labels
            ? labels
            : throw new InputException($"The list of {value.Option.Flag} is empty. Give at least one label.");
    }
}
