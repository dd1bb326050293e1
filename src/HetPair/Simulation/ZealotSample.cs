namespace HetPair.Simulation;

/// <summary>
/// The sampled stationary state with zealots, who count among the nodes. The lists by group, node and run are empty
/// unless <see cref="RunDetails"/> asked for them.
/// </summary>
public sealed class ZealotSample
{
    internal ZealotSample(Estimate up, Estimate rho, long runs) => (Up, Rho, Runs) = (up, rho, runs);

    /// <summary>The mean fraction of up nodes.</summary>
    public Estimate Up { get; }

    /// <summary>The mean density of active links.</summary>
    public Estimate Rho { get; }

    /// <summary>The number of runs, each of which gives one state.</summary>
    public long Runs { get; }

    /// <summary>The time at which the runs were observed: infinite for coalescing walks.</summary>
    public double Time { get; internal init; }

    /// <summary>
    /// The distribution of the magnetization, 2 × up − 1, in at most 40 equal bins, by their middles.
    /// </summary>
    public IReadOnlyList<(double Magnetization, Estimate Probability)> Distribution { get; internal init; } = [];

    /// <summary>The mean up fraction of each group.</summary>
    public IReadOnlyList<Estimate> UpByGroup { get; internal init; } = [];

    /// <summary>Each node's probability to be up.</summary>
    public IReadOnlyList<Estimate> UpByNode { get; internal init; } = [];

    /// <summary>The state of each run.</summary>
    public IReadOnlyList<RunState> ByRun { get; internal init; } = [];
}
