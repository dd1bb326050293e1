using HetPair.Numerics;

namespace HetPair.Simulation.Runs;

/// <summary>
/// Makes the runs from <paramref name="firstRun"/> on, one for each row of <paramref name="rows"/>, which arrive
/// zeroed. A run draws only from <c>new RandomStream(seed, run)</c>, and reports its work as it goes to
/// <see cref="WorkMeter.Spend"/>.
/// </summary>
internal delegate void Runner(long firstRun, Span<double> rows, CancellationToken cancellation);

/// <summary>Makes one run from its own stream, and fills its row.</summary>
internal delegate void OneRun(Span<double> row, ref RandomStream random, CancellationToken cancellation);

/// <summary>Independent runs for an <see cref="Ensemble"/> to make.</summary>
/// <param name="Name">What progress reports call the work.</param>
/// <param name="Width">The numbers that one run gives.</param>
/// <param name="SecondsPerRun">
/// A rough cost on one core, which a pilot raises if it counts more. It sets the default effort, so it is never timed.
/// </param>
/// <param name="NewRunner">Makes the runner of one thread, with its buffers.</param>
internal sealed record Job(string Name, int Width, double SecondsPerRun, Func<Runner> NewRunner)
{
    /// <summary>The fewest runs to hand over at once, for a runner that interleaves them.</summary>
    public int SmallestBatch { get; init; } = 1;

    /// <summary>
    /// The nearly independent samples that one run gives. The more they are, the fewer runs a pilot needs.
    /// </summary>
    public int SamplesPerRun { get; init; } = 1;

    /// <summary>The bounds on the number of runs where the caller leaves the effort open.</summary>
    public (long Fewest, long Most) DefaultRuns { get; init; } = (16, 200_000);

    /// <summary>Where rare runs carry the mean: the runs below which a sample's spread says nothing of it.</summary>
    public long FewestSoundRuns { get; init; }

    /// <summary>
    /// A better cost of a run, which takes work to find. It is asked for only to announce a wait, when runs go on for
    /// seconds without finishing.
    /// </summary>
    public Func<CancellationToken, double?>? CarefulSecondsPerRun { get; init; }

    /// <summary>A job whose runs are made one by one. Each thread calls <paramref name="newRun"/> once.</summary>
    public static Job RunByRun(string name, int width, double secondsPerRun, long seed, Func<OneRun> newRun) =>
        new(name, width, secondsPerRun, () =>
        {
            OneRun run = newRun();
            return (firstRun, rows, cancellation) =>
            {
                for (int index = 0; index * width < rows.Length; index++)
                {
                    var random = new RandomStream(seed, firstRun + index);
                    run(rows.Slice(index * width, width), ref random, cancellation);
                }
            };
        });
}
