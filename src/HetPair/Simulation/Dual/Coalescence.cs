using HetPair.Models;
using HetPair.Numerics;
using HetPair.Simulation.Runs;
using HetPair.Simulation.Voter;

namespace HetPair.Simulation.Dual;

/// <summary>Consensus times from a walker on every node.</summary>
internal static class Coalescence
{
    /// <summary>On a large network, aiming ahead pays until this many walkers are left.</summary>
    public const int EvenHandover = 1000;

    private const string Name = "coalescing walks";

    /// <param name="process">The model.</param>
    /// <param name="grid">For a fixed start, the times of the survival curve; otherwise empty.</param>
    /// <param name="seed">The seed of the runs.</param>
    /// <param name="handover">The walkers left when a run joins others. It changes the speed, and not the law.</param>
    public static Job NewJob(VoterProcess process, double[] grid, long seed, int? handover = null)
    {
        int nodes = process.Network.NodeCount,
            width = ConsensusTally.Grid + grid.Length;
        if (Start.Agrees(process.UpChances))
        {
            return new Job(Name, width, 1e-7, () => (_, _, _) => { });
        }

        bool isEven = process is { Rule: CopyingRule.Direct, Network.IsWeighted: false, Start.IsFixed: false };
        bool fitsCache = process.Network.LinkCount < 100_000;

        // The costs lean high, since a network that mixes slowly makes several times the jumps that are forecast.
        (int left, int lanes, double secondsPerJump) = (isEven, fitsCache) switch
        {
            (true, true) => (100, 8, 0.7e-8),
            (true, false) => (EvenHandover, 64, 1e-8),
            (false, true) => (1, 1, 3e-8),
            (false, false) => (32, 32, 3e-8),
        };
        left = Math.Min(nodes, handover ?? left);

        // A fixed start needs every jump, since any may change whether the walkers' sites agree.
        bool sifts = nodes > 50_000 && !process.Start.IsFixed;
        var table = new JumpTable(process);
        WindowParameters? setting = isEven ? null : new(process, table);
        double[] agreeChances = Genealogy.AgreeChances(process);
        int upCount = process.Start.IsFixed ? (int)process.UpChances.Sum() : 0;
        Runner NewRunner()
        {
            Genealogy[] genealogies = [.. Enumerable.Range(0, lanes).Select(_ => new Genealogy(agreeChances, grid))];
            ICoalescingRuns walks = setting is null
                ? new UniformRateRuns(table, left, genealogies)
                : new WindowedRuns(setting, left, genealogies, sifts ? new() : null);
            return (firstRun, rows, cancellation) =>
            {
                for (int done = 0, runs = rows.Length / width; done < runs; done += lanes)
                {
                    int used = Math.Min(lanes, runs - done);
                    for (int lane = 0; lane < used; lane++)
                    {
                        var random = new RandomStream(seed, firstRun + done + lane);
                        genealogies[lane].Reset(nodes, upCount, ref random);
                        walks.Begin(lane, random, cancellation);
                    }

                    walks.Finish(cancellation);
                    for (int lane = 0; lane < used; lane++)
                    {
                        genealogies[lane].Row.CopyTo(rows[((done + lane) * width)..]);
                    }
                }
            };
        }

        double jumps = (2 * nodes) + (process.RoughTime * process.MeanJumpRate * Math.Log(nodes));
        return new Job(Name, width, 3e-7 + (jumps * secondsPerJump), NewRunner) { SmallestBatch = lanes };
    }
}
