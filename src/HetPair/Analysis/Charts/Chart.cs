namespace HetPair.Analysis.Charts;

/// <summary>
/// One panel. In its titles and labels <c>_{k}</c> is a subscript and <c>^{2}</c> a superscript, so pass any text
/// that a user wrote through <c>Markup.Literal</c>.
/// </summary>
internal sealed record Chart(string Title, Scale X, Scale Y, IReadOnlyList<Trace> Traces)
{
    /// <summary>Coloured cells behind the traces.</summary>
    public HeatMap? Heat { get; init; }

    /// <summary>A network to draw in place of axes and traces.</summary>
    public NodeMap? Map { get; init; }
}

/// <summary>An axis. An end that is not given fits the data.</summary>
internal sealed record Scale(string Title, bool IsLog = false, double? Least = null, double? Most = null)
{
    /// <summary>Names for the positions 0, 1, 2 and so on, in place of numbers.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    public bool CanShow(double value) => double.IsFinite(value) && (!IsLog || value > 0);
}

/// <summary>A value with its standard error. One that its axes cannot show, such as NaN, leaves a gap.</summary>
internal readonly record struct Datum(double X, double Y, double Error = 0);

internal enum Mark
{
    Line,
    Dashed,
    Dotted,

    /// <summary>Markers with error bars.</summary>
    Points,

    /// <summary>A line within a band of one error either way.</summary>
    Band,
}

/// <summary>A series in a colour #RRGGBB. An empty label keeps it out of the legend.</summary>
internal sealed record Trace(string Label, Mark Mark, string Colour, IReadOnlyList<Datum> Data)
{
    /// <summary>
    /// Tells apart points of one colour: 0 is a disc, then come an open square, triangle and diamond.
    /// </summary>
    public int Shape { get; init; }
}

/// <summary>Values at points of a grid, each drawn as a cell that reaches halfway to the next.</summary>
internal sealed record HeatMap(string Title, IReadOnlyList<(double X, double Y, double Value)> Cells);

/// <summary>A network whose nodes are coloured by a value, which the title names.</summary>
internal sealed record NodeMap(string Title, IReadOnlyList<MapNode> Nodes, IReadOnlyList<MapLink> Links);

internal readonly record struct MapNode(double X, double Y, double Value);

internal readonly record struct MapLink(int From, int To);
