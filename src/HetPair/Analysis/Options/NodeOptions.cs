namespace HetPair.Analysis.Options;

/// <summary>The options that ask for results of single nodes, groups and runs.</summary>
internal static class NodeOptions
{
    public static readonly QuestionOption ByNode = new(
        "by-node",
        null,
        "Also give results for each node, such as its influence",
        Commands.WithStart
    )
    {
        Set = (question, value) => question with { ByNode = value.IsOn },
        IsGiven = question => question.ByNode,
    };

    public static readonly QuestionOption GroupBy = new(
        "group-by",
        "NAME",
        "Also give results for each value of this node attribute",
        Commands.WithStart
    )
    {
        Set = (question, value) => question with { GroupBy = value.Text },
        IsGiven = question => question.GroupBy is not null,
    };

    public static readonly QuestionOption ByRun = new(
        "by-run",
        null,
        "Also give the values of each run",
        Goal.Simulate,
        Goal.Compare,
        Goal.Evolve
    )
    {
        Set = (question, value) => question with { ByRun = value.IsOn },
        IsGiven = question => question.ByRun,
    };

    public static readonly QuestionOption Snapshots = new(
        "snapshots",
        "RUNS",
        "Also give every node's state at each time, for this many runs",
        Goal.Evolve
    )
    {
        Set = (question, value) => question with { Snapshots = (int)value.Whole(1, int.MaxValue) },
        IsGiven = question => question.Snapshots is not null,
    };

    public static QuestionOption[] All => [ByNode, GroupBy, ByRun, Snapshots];

    /// <summary>Refuses those that cannot be averaged, where several networks are drawn.</summary>
    public static void Check(Question question)
    {
        if (
            question.Networks > 1
            && All.FirstOrDefault(option => option != GroupBy && option.IsGiven!(question)) is { } option
        )
        {
            throw new InputException(
                $"{option.Flag} describes the nodes or runs of one network, and --networks draws several. Leave out "
                    + "one of them."
            );
        }
    }
}
