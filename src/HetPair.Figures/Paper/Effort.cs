namespace HetPair.Figures.Paper;

/// <summary>The sizes and the sampling of a reproduction. They are fixed, so that a seed fixes every number.</summary>
/// <param name="PlateauSizes">The sizes at which plateaus are measured. ρ_k is measured at the last.</param>
/// <param name="PlateauPrecision">The relative error of a plateau.</param>
/// <param name="SparsePrecision">The same on sparse Erdős–Rényi networks, where walks are long and the errors sought are large.</param>
/// <param name="TimeSizes">The sizes at which consensus times are measured.</param>
/// <param name="RandomGraphSizes">The same on Erdős–Rényi networks.</param>
/// <param name="TimeRuns">The runs behind one consensus time.</param>
/// <param name="CorrelatedSize">The size of the networks with degree correlations.</param>
/// <param name="ParabolaSize">The size of the network that is simulated forward.</param>
/// <param name="ParabolaRuns">The forward runs for each rule.</param>
internal sealed record Effort(
    int[] PlateauSizes, double PlateauPrecision, double SparsePrecision, int[] TimeSizes, int[] RandomGraphSizes, int TimeRuns,
    int CorrelatedSize, int ParabolaSize, int ParabolaRuns)
{
    public static Effort Full { get; } =
        new([1000, 10_000, 100_000, 1_000_000], 0.0007, 0.004, [300, 1000, 3000, 10_000, 30_000], [1000, 5000, 25_000], 4000, 10_000, 4000, 400);

    public static Effort Quick { get; } =
        new([1000, 5000, 25_000], 0.003, 0.02, [100, 300, 1000], [300, 1500], 1000, 1500, 1000, 100);
}
