namespace HetPair.Numerics;

/// <summary>
/// Sums independent rows of numbers, and gives any smooth function of the sums an error by leaving out one group of
/// rows at a time.
/// </summary>
internal sealed class Jackknife(int width)
{
    private const int MostGroups = 256;
    private readonly List<double[]> groups = [];

    public long Count { get; private set; }

    /// <summary>The degrees of freedom of an error.</summary>
    public int Freedom => groups.Count - 1;

    /// <summary>The sums of each group. A group is one row while there are few.</summary>
    public IReadOnlyList<double[]> Groups => groups;

    public void Add(ReadOnlySpan<double> row)
    {
        if (groups.Count < MostGroups)
        {
            groups.Add(new double[width]);
        }

        double[] sums = groups[(int)(Count++ % MostGroups)];
        for (int at = 0; at < width; at++)
        {
            sums[at] += row[at];
        }
    }

    /// <summary>The function must not change when all sums are scaled alike, as a ratio of two does not.</summary>
    public Estimate Of(Func<double[], double> function)
    {
        double[] total = [.. Enumerable.Range(0, width).Select(at => groups.Sum(sums => sums[at]))];
        var others = default(RunningMean);
        foreach (double[] sums in groups)
        {
            others.Add(function([.. total.Select((sum, at) => sum - sums[at])]));
        }

        return new Estimate(function(total), others.Estimate.Error * Freedom);
    }
}
