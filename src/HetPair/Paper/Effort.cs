namespace HetPair.Paper;

/// <summary>The sizes and the sampling of a reproduction. They are fixed, so that a seed fixes every number.</summary>
internal sealed record Effort
{
    public static Effort Full { get; } = new();

    public static Effort Quick { get; } =
        new()
        {
            PlateauSizes = [1000, 10_000],
            PlateauPrecision = 0.004,
            SparseSizes = [10_000],
            SparsePrecision = 0.03,
            TimeSizes = [100, 300, 1000],
            RandomGraphSizes = [500, 3000],
            TimeRuns = 600,
            CorrelatedSize = 1000,
            ParabolaSize = 1000,
            ParabolaRuns = 100,
        };

    /// <summary>The sizes at which plateaus are measured. ρ_k is measured at the last.</summary>
    public int[] PlateauSizes { get; init; } = [1000, 10_000, 100_000, 1_000_000];

    /// <summary>The relative error of a plateau at γ = 2.5.</summary>
    public double PlateauPrecision { get; init; } = 0.001;

    /// <summary>The sizes of the Erdős–Rényi networks whose plateaus are measured.</summary>
    public int[] SparseSizes { get; init; } = [10_000, 100_000];

    /// <summary>
    /// The relative error on the sparsest of them, where walks are long and the deviations are large.
    /// </summary>
    public double SparsePrecision { get; init; } = 0.01;

    /// <summary>The sizes at which consensus times are measured.</summary>
    public int[] TimeSizes { get; init; } = [100, 300, 1000, 3000, 10_000];

    /// <summary>The same on Erdős–Rényi networks.</summary>
    public int[] RandomGraphSizes { get; init; } = [1000, 5000, 25_000];

    /// <summary>The runs behind one consensus time.</summary>
    public int TimeRuns { get; init; } = 2000;

    /// <summary>The size of the networks with degree correlations.</summary>
    public int CorrelatedSize { get; init; } = 4000;

    /// <summary>The size of the network that is simulated forward.</summary>
    public int ParabolaSize { get; init; } = 2000;

    /// <summary>The forward runs for each rule.</summary>
    public int ParabolaRuns { get; init; } = 400;
}
