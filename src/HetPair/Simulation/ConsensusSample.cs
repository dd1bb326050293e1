namespace HetPair.Simulation;

/// <summary>The law of the consensus time, as sampled.</summary>
public sealed class ConsensusSample
{
    internal ConsensusSample(Estimate mean, long runs) => (Mean, Runs) = (mean, runs);

    /// <summary>The mean time to consensus.</summary>
    public Estimate Mean { get; }

    /// <summary>
    /// The consensus time of each run, as independent, exact samples: up to 2^20 of them, and none from coalescing
    /// walks with a fixed start. <see cref="Mean"/> uses more of each run, so it is not exactly their mean.
    /// </summary>
    public IReadOnlyList<double> Times { get; internal init; } = [];

    /// <summary>For each of <see cref="Times"/>, whether up won; empty where <see cref="UpWins"/> is null.</summary>
    public IReadOnlyList<bool> UpWon { get; internal init; } = [];

    /// <summary>The number of independent runs.</summary>
    public long Runs { get; }

    /// <summary>
    /// The consensus times sampled from each run. Unless <see cref="Sampling.Runs"/> is set, coalescing walks may end a
    /// run several times independently, and errors are then taken between runs.
    /// </summary>
    public int EndingsPerRun { get; internal init; } = 1;

    /// <summary>Why the runs are too few for the mean or its error to be trusted, if they are.</summary>
    public string? Note { get; internal init; }

    /// <summary>The share of runs that up won; null for the dual, for many opinions and with zealots.</summary>
    public Estimate? UpWins { get; internal init; }

    /// <summary>
    /// The times by which 5, 25, 50, 75 and 95% of runs have ended, where there are runs enough to tell.
    /// </summary>
    public IReadOnlyList<(double Share, Estimate Time)> Quantiles { get; internal init; } = [];

    /// <summary>The chance of no consensus yet, at rising times.</summary>
    public IReadOnlyList<(double Time, Estimate Survival)> Survival { get; internal init; } = [];
}
