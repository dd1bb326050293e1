using HetPair.Numerics;
using HetPair.Simulation.Runs;
using HetPair.Text;

namespace HetPair.Simulation;

/// <summary>
/// How much to sample, and how. With neither <see cref="Runs"/> nor <see cref="Precision"/>, a simulator takes
/// a few seconds' worth of runs. The same settings give the same numbers on any number of threads.
/// </summary>
public sealed record Sampling
{
    /// <summary>The number of independent runs.</summary>
    public long? Runs
    {
        get;
        init => field = value is null or >= 1 ? value : throw new InputException("--runs must be at least 1.");
    }

    /// <summary>The relative standard error to reach, such as 0.01, in place of a number of runs.</summary>
    public double? Precision
    {
        get;
        init =>
            field = value is null or (> 0 and < 1)
                ? value
                : throw new InputException(
                    $"--precision must lie between 0 and 100%, such as 1% or 0.01, not {Numbers.Exact(value.Value)}."
                );
    }

    /// <summary>The seed of all random streams; drawn afresh unless set.</summary>
    public long Seed { get; init; } = RandomStream.DrawSeed();

    /// <summary>The most threads to use; all cores unless set.</summary>
    public int Threads
    {
        get;
        init => field = CheckThreads(value);
    } = Environment.ProcessorCount;

    /// <summary>Receives a forecast before the work starts, then reports several times a second.</summary>
    public IProgress<ProgressReport>? Progress { get; init; }

    /// <summary>
    /// Stops the call with an <see cref="OperationCanceledException"/>, unless <see cref="KeepFinishedRuns"/>.
    /// </summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>On cancellation, return the result of the runs that have finished, if there are at least two.</summary>
    public bool KeepFinishedRuns { get; init; }

    /// <summary>Scales the default effort, for a call that is one of many.</summary>
    internal double EffortShare { get; init; } = 1;

    /// <summary>
    /// The nominal core seconds after which a sample is given up with a <see cref="WorkLimitException"/>, for
    /// runs that only accompany an exact result.
    /// </summary>
    internal double MostWork { get; init; } = double.PositiveInfinity;

    /// <summary>The threads asked for, or all cores.</summary>
    internal static int CheckThreads(int? threads) =>
        threads is < 1
            ? throw new InputException("--threads must be at least 1.")
            : threads ?? Environment.ProcessorCount;

    /// <summary>Whether the caller has left the number of runs open.</summary>
    internal bool HasDefaultEffort => Runs is null && Precision is null;

    /// <summary>The same settings with random streams of their own.</summary>
    internal Sampling For(string purpose) => this with { Seed = RandomStream.DeriveSeed(Seed, purpose) };
}
