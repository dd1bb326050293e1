namespace HetPair.Analysis.Options;

/// <summary>The options that say how a file is read.</summary>
internal static class ReadingOptions
{
    public static readonly QuestionOption Format = new(
        "format",
        "NAME",
        "The file's format, where its content leaves doubt",
        Commands.Every
    )
    {
        SetReading = (reading, value) => reading with { Format = value.Text },
    };

    public static readonly QuestionOption Columns = new(
        "columns",
        "A,B[,W]",
        "The columns of a link's ends and weight, by number or name",
        Commands.Every
    )
    {
        SetReading = (reading, value) => reading with { Columns = value.Text },
    };

    public static readonly QuestionOption Weighted = new(
        "weighted",
        null,
        "Let the dynamics follow link weights",
        Commands.Every
    )
    {
        SetReading = (reading, value) => reading with { Weighted = value.IsOn },
        IsGiven = question => question.Network.IsWeighted,
        Feature = "link weights",
    };

    public static readonly QuestionOption WeightName = new(
        "weight-name",
        "NAME",
        "With --weighted, the column or link attribute that holds the weight",
        Commands.Every
    )
    {
        SetReading = (reading, value) => reading with { WeightName = value.Text },
    };

    public static readonly QuestionOption Directed = new(
        "directed",
        null,
        "A link from a to b lets a influence b, and not b influence a",
        Commands.Every
    )
    {
        SetReading = (reading, value) => reading with { Directed = value.IsOn },
        IsGiven = question => question.Network.IsDirected,
        Feature = "directed links",
    };

    public static readonly QuestionOption Transpose = new(
        "transpose",
        null,
        "With --directed, the other way round, as in who follows whom",
        Commands.Every
    )
    {
        SetReading = (reading, value) => reading with { Transpose = value.IsOn },
    };

    public static readonly QuestionOption NodeTable = new(
        "node-table",
        "FILE",
        "A table of node attributes, with the labels in one column",
        Commands.Every
    )
    {
        SetReading = (reading, value) => reading with { NodeTable = value.Text },
        FilePrefix = "",
    };

    public static readonly QuestionOption Encoding = new(
        "encoding",
        "NAME",
        "The file's text encoding, such as windows-1252",
        Commands.Every
    )
    {
        SetReading = (reading, value) => reading with { Encoding = value.Text },
    };

    public static readonly QuestionOption Entry = new(
        "entry",
        "NAME",
        "The archive member, sheet, variable or relation that holds the network",
        Commands.Every
    )
    {
        SetReading = (reading, value) => reading with { Entry = value.Text },
    };

    public static readonly QuestionOption Nodes = new(
        "nodes",
        "N",
        "The number of nodes, for a table of a degree distribution",
        Commands.Every
    )
    {
        SetReading = (reading, value) => reading with { Nodes = value.Whole(2, 1_000_000_000_000) },
    };

    public static QuestionOption[] All =>
        [Format, Columns, Weighted, WeightName, Directed, Transpose, NodeTable, Encoding, Entry, Nodes];
}
