using HetPair.Models;
using HetPair.Numerics;
using HetPair.Simulation.Runs;
using HetPair.Simulation.Voter;

namespace HetPair.Simulation.Dual;

/// <summary>
/// Consensus times from a walker on every node. Most jumps are made while walkers are many, and nearly all the variance
/// arises among the last few. So a run has one beginning, and may have several independent endings.
/// </summary>
internal sealed class Coalescence
{
    /// <summary>The nominal prices of a jump, for <see cref="WorkMeter"/>.</summary>
    public const int NanosecondsPerUniformJump = 8,
        NanosecondsPerWindowedJump = 25,
        NanosecondsPerEndingJump = 12;

    private const string Name = "coalescing walks";
    private const int RunsAtOnce = 64,
        LinksInCache = 100_000,
        FewestNodesToSift = 50_000;
    private const double FewestLinksPerNode = 1.25;

    // From such a start, eight sites agree in 7% of runs.
    private const double LeastEvenStart = 0.28;
    private readonly VoterProcess process;
    private readonly double[] grid,
        agreeChances;
    private readonly Lazy<SiteTables> tables;
    private readonly bool hasUniformRate,
        fitsCache;

    /// <param name="process">The model.</param>
    /// <param name="grid">For a fixed start, the times of the survival curve; otherwise empty.</param>
    public Coalescence(VoterProcess process, double[] grid)
    {
        (this.process, this.grid, agreeChances) = (process, grid, Genealogy.AgreeChances(process));
        tables = new(() => new SiteTables(process));

        // On a regular network the three rules are one.
        hasUniformRate =
            process is { Network.IsWeighted: false, Start.IsFixed: false }
            && (process.Rule == CopyingRule.Direct || process.Network.IsRegular);
        fitsCache = process.Network.LinkCount < LinksInCache;
        LaneWalkers = fitsCache ? 100 : 1000;

        // Such runs are few and differ much in length, so lanes would stand idle, with no wait for memory to hide.
        if (hasUniformRate && fitsCache && HasFewCycles)
        {
            (LaneWalkers, EndingWalkers) = (1, 1);
        }
    }

    /// <summary>The walkers left when a beginning is over. It changes the speed, and not the distribution.</summary>
    public int EndingWalkers { get; init; } = Endings.MostWalkers;

    /// <summary>At a uniform rate, the walkers left when a run joins others. This too changes only the speed.</summary>
    public int LaneWalkers { get; init; }

    /// <summary>
    /// Whether a beginning is worth sharing. From a lopsided start consensus often comes within it, and the quantiles
    /// would then rest on the few beginnings.
    /// </summary>
    public bool CanSplit =>
        EndingWalkers > 1 && process.Network.NodeCount > 2 * EndingWalkers && process.UnderdogChance() > LeastEvenStart;

    /// <summary>Whether the network is nearly a tree or a ring, where the last walkers make most jumps.</summary>
    public bool HasFewCycles => process.Network.LinkCount < FewestLinksPerNode * process.Network.NodeCount;

    /// <summary>A forecast. While n walkers are left, about τ/(n − 1) jumps are made.</summary>
    public double SecondsPerBeginning =>
        (SecondsPerJump * 2 * process.Network.NodeCount)
        + (SecondsPerLevel * Math.Log(process.Network.NodeCount))
        - SecondsPerEnding;

    private double SecondsPerEnding => SecondsPerLevel * Math.Log(2 * Endings.MostWalkers);

    private double SecondsPerLevel => SecondsPerJump * process.RoughTime * process.MeanJumpRate;

    // The costs lean high, since a network that mixes slowly makes several times the jumps that are forecast.
    private double SecondsPerJump =>
        (hasUniformRate, fitsCache) switch
        {
            (true, true) => 0.7e-8,
            (true, false) => 1e-8,
            _ => 3e-8,
        };

    /// <summary>Runs whose rows hold a row of <see cref="ConsensusTally"/> for each of their endings.</summary>
    public Job NewJob(long seed, int endings = 1)
    {
        int width = endings * (ConsensusTally.Grid + grid.Length);
        if (Start.Agrees(process.UpChances))
        {
            return new Job(Name, width, 1e-7, () => (_, _, _) => { });
        }

        int nodes = process.Network.NodeCount,
            upCount = process.Start.IsFixed ? (int)process.UpChances.Sum() : 0;

        // The tables are built before the runs' clock starts, which would take their time for that of slow jumps.
        SiteTables built = tables.Value;
        Genealogy NewGenealogy() => new(agreeChances, grid);
        Runner NewRunner()
        {
            Beginning[] runs = [.. Enumerable.Range(0, RunsAtOnce).Select(_ => new Beginning(NewGenealogy()))];
            (IBeginnings first, Endings last) = (NewBeginnings(), new Endings(built, NewGenealogy));
            return (firstRun, rows, cancellation) =>
            {
                for (int done = 0, count = rows.Length / width; done < count; done += RunsAtOnce)
                {
                    int used = Math.Min(RunsAtOnce, count - done);
                    for (int at = 0; at < used; at++)
                    {
                        runs[at].Random = new RandomStream(seed, firstRun + done + at);
                        runs[at].Genealogy.Reset(nodes, upCount, ref runs[at].Random);
                    }

                    first.Run(runs.AsSpan(0, used), cancellation);
                    last.Run(runs.AsSpan(0, used), endings, rows[(done * width)..], cancellation);
                }
            };
        }

        double furtherEnding = SecondsPerEnding * (1e-9 * NanosecondsPerEndingJump / SecondsPerJump);
        double seconds = SecondsPerBeginning + SecondsPerEnding + ((endings - 1) * furtherEnding) + (endings * 3e-7);
        return new Job(Name, width, seconds, NewRunner)
        {
            SmallestBatch = SmallestBatch(endings),
            SamplesPerRun = endings,
        };
    }

    // Enough runs to fill the lanes that pay.
    private int SmallestBatch(int endings)
    {
        if (LaneWalkers == 1)
        {
            return 1;
        }

        if (hasUniformRate && !fitsCache)
        {
            return RunsAtOnce;
        }

        return Math.Max(1, (fitsCache ? 16 : RunsAtOnce) / endings);
    }

    private IBeginnings NewBeginnings()
    {
        int nodes = process.Network.NodeCount;
        if (hasUniformRate)
        {
            int handover = Math.Max(EndingWalkers, Math.Min(nodes, LaneWalkers));
            return new UniformRateBeginnings(tables.Value.Jumps, handover, EndingWalkers, fitsCache ? 8 : RunsAtOnce);
        }

        // A fixed start needs every jump, since any may change whether the walkers' sites agree.
        bool sifts = nodes > FewestNodesToSift && !process.Start.IsFixed;
        return new WindowedBeginnings(tables.Value, EndingWalkers, sifts ? new() : null);
    }
}
