namespace HetPair.Analysis.Charts;

/// <summary>
/// One panel, as plain data that can be kept and drawn later. In its titles and labels <c>_{k}</c> is a subscript and
/// <c>^{2}</c> a superscript, so pass any text that a user wrote through <c>Markup.Literal</c>.
/// </summary>
internal sealed record Chart(string Title, Scale X, Scale Y, IReadOnlyList<Trace> Traces)
{
    /// <summary>What it shows, in a sentence or two for a report.</summary>
    public string? Caption { get; init; }

    /// <summary>Entries of the legend that stand for no single trace. Their data are not drawn.</summary>
    public IReadOnlyList<Trace>? Keys { get; init; }

    /// <summary>Coloured cells behind the traces.</summary>
    public HeatMap? Heat { get; init; }

    /// <summary>A network to draw in place of axes. Traces then mark some of its nodes.</summary>
    public NodeMap? Map { get; init; }

    public bool CanShow(Datum datum) => X.CanShow(datum.X) && Y.CanShow(datum.Y);
}

/// <summary>What stands above the panels of a figure, as plain text: what was done, and with which settings.</summary>
internal sealed record Heading(string Title, string Details)
{
    /// <summary>The heading under a user's title, if there is one. An empty title leaves no heading.</summary>
    public Heading? Titled(string? title) => title is "" ? null : this with { Title = title ?? Title };
}

/// <summary>An axis. An end that is not given fits the data.</summary>
internal sealed record Scale(string Title, bool IsLog = false, double? Least = null, double? Most = null)
{
    /// <summary>
    /// For a vertical axis, the names of the rows 0, 1, 2 and so on, from the top. Errors are then those of X.
    /// </summary>
    public IReadOnlyList<string>? Categories { get; init; }

    public bool CanShow(double value) => double.IsFinite(value) && (!IsLog || value > 0);
}

/// <summary>
/// A value with its standard error. In a line or an area, an infinite coordinate is the edge of the panel. Any other
/// that its axis cannot show, such as NaN, leaves a gap.
/// </summary>
internal readonly record struct Datum(double X, double Y, double Error = 0)
{
    public static Datum Gap => new(double.NaN, double.NaN);

    /// <summary>A vertical line through the whole panel.</summary>
    public static Datum[] Vertical(double x) => [new(x, double.NegativeInfinity), new(x, double.PositiveInfinity)];

    /// <summary>A horizontal line through the whole panel.</summary>
    public static Datum[] Horizontal(double y) => [new(double.NegativeInfinity, y), new(double.PositiveInfinity, y)];

    /// <summary>The corners of the area between two vertical lines.</summary>
    public static Datum[] Between(double low, double high) => [.. Vertical(low), .. Enumerable.Reverse(Vertical(high))];
}

/// <summary>How a trace is drawn. Those that come later lie on top, so lines go from most ink to least.</summary>
internal enum Mark
{
    /// <summary>A filled polygon.</summary>
    Area,
    Line,
    LongDashed,
    LongDashDotted,
    Dashed,
    DashDotted,
    DashDotDotted,
    ShortDashed,
    Dotted,
    DoubleDotted,
    SparseDotted,

    /// <summary>A line within a band of one error either way.</summary>
    Band,

    /// <summary>Markers with error bars, on a thin line that guides the eye.</summary>
    JoinedPoints,

    /// <summary>Markers with error bars.</summary>
    Points,
}

internal enum Shape
{
    Disc,
    Square,
    Triangle,
    Diamond,
    InvertedTriangle,
    Ring,
}

/// <summary>A series in a colour #RRGGBB. An empty label keeps it out of the legend.</summary>
internal sealed record Trace(string Label, Mark Mark, string Colour, IReadOnlyList<Datum> Data)
{
    /// <summary>Its markers, of which only the disc is filled.</summary>
    public Shape Shape { get; init; }

    /// <summary>Whether it is a hairline, as unstable states and guides are.</summary>
    public bool IsThin { get; init; }

    /// <summary>Whether its label holds for its own panel only, and not for the whole figure.</summary>
    public bool IsLocal { get; init; }
}

/// <summary>Values at points of a grid, each drawn as a cell that reaches halfway to the next.</summary>
internal sealed record HeatMap(string Title, IReadOnlyList<(double X, double Y, double Value)> Cells);

/// <summary>A network whose nodes are coloured by a value, which the title names. NaN leaves a node out.</summary>
internal sealed record NodeMap(string Title, IReadOnlyList<MapNode> Nodes, IReadOnlyList<MapLink> Links);

internal readonly record struct MapNode(double X, double Y, double Value, string? Label = null);

internal readonly record struct MapLink(int From, int To);
