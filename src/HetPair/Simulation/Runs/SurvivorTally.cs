using HetPair.Numerics;

namespace HetPair.Simulation.Runs;

/// <summary>Time courses of runs that can end: means over all runs, and over those that are still going.</summary>
/// <param name="all">Takes every row.</param>
/// <param name="times">The number of times in a row.</param>
/// <param name="stride">The numbers that a row has for each time.</param>
/// <param name="aliveAt">Which of them is above 0 just while the run goes on.</param>
internal sealed class SurvivorTally(RowTally all, int times, int stride, int aliveAt) : ITally
{
    private readonly RunningMean[] means = new RunningMean[times * stride];
    private long runs;

    public RowTally All => all;

    public double RelativeError => all.RelativeError;

    /// <summary>The mean of a number over the survivors at its time; NaN if there are none.</summary>
    public Estimate this[int at] => means[at].Estimate;

    public Estimate Survival(int time) => Estimate.OfShare(means[time * stride].Count, runs);

    /// <summary>The points of rows that begin each time with up and ρ.</summary>
    public SurvivingPoint[] Points(double[] at) =>
        [.. at.Select((time, i) => new SurvivingPoint(time, Survival(i), this[i * stride], this[(i * stride) + 1]))];

    public void Add(ReadOnlySpan<double> row)
    {
        all.Add(row);
        runs++;
        for (int first = 0; first < means.Length; first += stride)
        {
            for (int at = first; at < first + stride && row[first + aliveAt] > 0; at++)
            {
                means[at].Add(row[at]);
            }
        }
    }
}
