namespace HetPair.Theory.Closures;

/// <summary>What two resolutions of a degree distribution are compared on.</summary>
internal sealed record ScanProbe(
    double[] CriticalPoints,
    List<(double Low, double High)> Unlocated,
    Lazy<double[]> EndStates
)
{
    public static ScanProbe Of(BranchFinder finder, double[] grid) =>
        new(
            finder.CriticalPoints(grid),
            finder.Unlocated,
            new(() =>
                [
                    .. ((double[])[grid[0], grid[^1]])
                        .SelectMany(value => finder.StatesAt(value).Others)
                        .SelectMany(state => (double[])[state.Up, state.Rho]),
                ]
            )
        );

    public double DifferenceFrom(ScanProbe other) =>
        CriticalPoints.Length != other.CriticalPoints.Length || EndStates.Value.Length != other.EndStates.Value.Length
            ? 1
            : CriticalPoints
                .Zip(other.CriticalPoints, (a, b) => Math.Abs(a - b) / (100 * Math.Abs(a)))
                .Concat(EndStates.Value.Zip(other.EndStates.Value, (a, b) => Math.Abs(a - b)))
                .Append(0)
                .Max();
}
