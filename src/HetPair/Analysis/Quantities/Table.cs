namespace HetPair.Analysis.Quantities;

/// <summary>A kind of table in a result.</summary>
/// <param name="Name">Its name in JSON and for <c>--table</c>.</param>
/// <param name="Keys">The leading columns, which say which row this is and are matched across networks.</param>
internal sealed record Table(string Name, params Quantity[] Keys)
{
    public static readonly Table Degrees = new("degrees", Quantity.Degree);
    public static readonly Table ByDegree = new("by_degree", Quantity.Degree);
    public static readonly Table Pairs = new("pairs", Quantity.Degree, Quantity.NeighbourDegree) { Flag = "--pairs" };
    public static readonly Table Series = new("series", Quantity.Time);
    public static readonly Table ByFitness = new("by_fitness", Quantity.Fitness);
    public static readonly Table Branches = new("branches", Quantity.Branch, Quantity.Parameter);
    public static readonly Table Fluctuations = new("fluctuations", Quantity.Parameter)
    {
        OverNetworks = OverNetworks.None,
    };
    public static readonly Table Survival = new("survival", Quantity.Time) { OverNetworks = OverNetworks.None };
    public static readonly Table Quantiles = new("quantiles", Quantity.Fraction) { OverNetworks = OverNetworks.None };
    public static readonly Table ByMagnetization = new("by_magnetization", Quantity.Magnetization)
    {
        OverNetworks = OverNetworks.None,
    };

    public static readonly Table Distribution = new("distribution", Quantity.Magnetization)
    {
        OverNetworks = OverNetworks.None,
    };
    public static readonly Table ByNode = new("by_node", Quantity.Node) { Flag = "--by-node" };
    public static readonly Table ByGroup = new("by_group", Quantity.Group) { Flag = "--group-by" };
    public static readonly Table ByRun = new("by_run", Quantity.Run) { Flag = "--by-run" };
    public static readonly Table Snapshots = new("snapshots", Quantity.Run, Quantity.Time, Quantity.Node)
    {
        Flag = "--snapshots",
    };

    /// <summary>
    /// The tables that come only when asked for. The first that an answer has stands for the whole of it.
    /// </summary>
    public static IReadOnlyList<Table> OnRequest => [Snapshots, ByRun, ByNode, ByGroup, Pairs];

    public OverNetworks OverNetworks { get; init; }

    /// <summary>The option that asks for it, if one must.</summary>
    public string? Flag { get; init; }

    /// <summary>The column whose highest rows are shown to people, where the table is too long to read.</summary>
    public Quantity? RankedBy { get; init; }

    /// <summary>A table of this kind. Each row holds the keys, and then the <paramref name="columns"/>.</summary>
    public ResultTable Of(Quantity[] columns, IEnumerable<double[]> rows) => new(this, [.. Keys, .. columns], rows);

    /// <summary>A table of one sampled quantity against the key.</summary>
    public ResultTable Of(Quantity sampled, IEnumerable<(double Key, Estimate Value)> rows) =>
        Of([sampled, sampled.Error], rows.Select(row => new[] { row.Key, row.Value.Value, row.Value.Error }));
}
