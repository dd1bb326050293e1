using System.Diagnostics;
using HetPair.Numerics;
using HetPair.Simulation;
using HetPair.Text;

namespace HetPair.Analysis.Problems.Scans;

/// <summary>
/// Shares the effort of a scan between its simulations, and reports them as one task with one forecast.
/// </summary>
/// <param name="sampling">The effort of the whole.</param>
/// <param name="onGrid">The simulations of the grid, which those of the search for a peak follow.</param>
internal sealed class ScanEffort(Sampling sampling, int onGrid) : IProgress<ProgressReport>
{
    /// <summary>The default effort of a scan, in that of single simulations.</summary>
    public const double WholeEffort = 2.5;

    // Before this, the clock shows mostly the compiler.
    private static readonly TimeSpan Telling = TimeSpan.FromSeconds(4);
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly int simulations = onGrid + (PeakSearch.MostValues / 2);
    private int begun;

    private double EffortOfEach => sampling.EffortShare * Math.Min(1, WholeEffort / simulations);

    /// <summary>
    /// The places of a grid, coarsest first, so that a few of them tell the cost and the shape of all.
    /// </summary>
    public static IEnumerable<int> Spread(int points) =>
        Enumerable.Range(0, points).OrderByDescending(at => int.TrailingZeroCount(points - 1 - at));

    /// <summary>Begins the next simulation.</summary>
    public Sampling Next(string name, double value)
    {
        begun++;
        return sampling.For($"{name} at {Numbers.Exact(value)}") with
        {
            EffortShare = EffortOfEach,
            KeepFinishedRuns = false,
            Progress = this,
        };
    }

    public void Report(ProgressReport value)
    {
        TimeSpan spent = clock.Elapsed;
        double total = Math.Max(begun, simulations),
            soFar = (spent + (value.TimeLeft ?? TimeSpan.Zero)).TotalSeconds;

        // The first value is often the slowest by far, so the usual time counts as one more.
        double usual = Problem.SimulationSeconds * EffortOfEach,
            whole = soFar + ((total - begun) * (soFar + usual) / (begun + 1));
        TimeSpan? left = spent > Telling ? TimeSpan.FromSeconds(Math.Min(whole - spent.TotalSeconds, 1e11)) : null;
        sampling.Progress?.Report(new ProgressReport("simulating the scan", (begun - 1) / total, left));
    }
}
