using HetPair.Numerics;
using HetPair.Simulation.Runs;
using MathNet.Numerics.Distributions;

namespace HetPair.Simulation.Kinetics;

/// <summary>
/// Gathers runs, each given as up, ρ and |m| averaged over its second, third and fourth quarter, and its revivals.
/// Results come from the last half. Runs are independent, so their spread holds all the autocorrelation within them.
/// </summary>
internal sealed class StationaryTally : ITally
{
    public const int Observables = 3;
    public const int Width = (3 * Observables) + 1;

    private const double FalseAlarms = 0.002;
    private readonly RunningMean[] means = new RunningMean[Observables];
    private readonly RunningMean[] drifts = new RunningMean[Observables + 1];
    private RunningMean halfDifferences;

    public Estimate Up => means[0].Estimate;

    public Estimate Rho => means[1].Estimate;

    public Estimate Magnetization => means[2].Estimate;

    /// <summary>Whether any run reached an absorbing state while it was being averaged.</summary>
    public bool Revived { get; private set; }

    public double RelativeError => Up.RelativeError;

    /// <summary>Whether the second quarter differs from the last half by more than chance allows.</summary>
    public bool Drifts =>
        drifts.Any(drift =>
            drift.Count > 1
            && Math.Abs(drift.Mean)
                > 1e-12
                    + (
                        drift.Estimate.Error
                        * StudentT.InvCDF(0, 1, Math.Min(1000, drift.Count - 1), 1 - (FalseAlarms / 2))
                    )
        );

    /// <summary>Whether runs differ from one another far more than each varies in time.</summary>
    public bool Splits => means[0].Count >= 4 && means[0].Variance > 1e-3 + (25 * halfDifferences.Mean);

    /// <summary>
    /// Whether runs differ by more than their changes in time explain, so that they have not forgotten their past.
    /// The ratio is 1 in a stationary state, and 16 for a random walk, which has no drift to show.
    /// </summary>
    public bool Remembers =>
        Math.Min(1000, means[0].Count) is >= 4 and long runs
        && means[0].Variance
            > 1e-20 + (halfDifferences.Mean * Math.Max(3, FisherSnedecor.InvCDF(runs - 1, runs, 1 - FalseAlarms)));

    public void Add(ReadOnlySpan<double> row)
    {
        for (int i = 0; i < Observables; i++)
        {
            double late = (row[Observables + i] + row[(2 * Observables) + i]) / 2;
            means[i].Add(late);
            drifts[i].Add(late - row[i]);
        }

        // Growth from a few nodes differs too much in size between runs to show, but not in proportion.
        (double first, double last) = (row[1], row[(2 * Observables) + 1]);
        drifts[^1].Add(first == last ? 0 : (last - first) / (last + first));
        halfDifferences.Add(Math.Pow((row[Observables] - row[2 * Observables]) / 2, 2));
        Revived |= row[^1] > 0;
    }
}
