using System.Runtime.CompilerServices;
using HetPair.Models;
using HetPair.Numerics;

namespace HetPair.Simulation.Dual;

/// <summary>Consensus times from a walker on every node. Each thread interleaves several runs, to overlap their cache misses.</summary>
internal static class Coalescence
{
    public static Job Job(VoterProcess process, double[] grid, long seed)
    {
        var walk = new Walk(process);
        process.Network.Targets.OnHugePages();
        double[] agreeChances = Genealogy.AgreeChances(process);
        int nodes = process.Network.NodeCount, width = ConsensusTally.Grid + grid.Length;
        int lanes = nodes < 20_000 ? 4 : (int)Math.Clamp(80_000_000L / nodes, 1, 24);
        double jumps = (2 * nodes) + (process.RoughTime * process.MeanJumpRate * Math.Log(nodes));
        Genealogy NewGenealogy() => new(process, agreeChances, grid);
        Job JobOf<TSteps>(double secondsPerJump, Func<TSteps> newLane)
            where TSteps : struct, ISteps => new("coalescing walks", width, jumps * secondsPerJump, () =>
            {
                List<TSteps> pool = [];
                return (firstRun, rows, cancellation) =>
                {
                    int needed = Math.Min(lanes, rows.Length / width);
                    pool.AddRange(Enumerable.Range(0, Math.Max(0, needed - pool.Count)).Select(_ => newLane()));
                    Interleave([.. pool.Take(needed)], seed, firstRun, rows, cancellation);
                };
            })
            { SmallestBatch = nodes < 20_000 ? lanes : 3 * lanes };

        if (process.Rule == CopyingRule.Direct && !process.Start.IsFixed)
        {
            return JobOf(nodes < 100_000 ? 1.5e-8 : 4e-8, () => new EvenLane.Steps(new EvenLane(process, walk, NewGenealogy())));
        }

        var classes = new RateClasses(process.JumpRates);
        return JobOf(nodes < 100_000 ? 6e-8 : 1.2e-7, () => new UnevenLane.Steps(new UnevenLane(process, walk, classes, NewGenealogy())));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Interleave<TSteps>(TSteps[] lanes, long seed, long firstRun, Span<double> rows, CancellationToken cancellation)
        where TSteps : struct, ISteps
    {
        int width = lanes[0].Lane.Genealogy.Row.Length, next = 0;
        var runs = new int[lanes.Length];
        for (; next < lanes.Length; next++)
        {
            lanes[next].Lane.Reset(new RandomStream(seed, firstRun + (runs[next] = next)));
        }

        for (Span<TSteps> busy = lanes; !busy.IsEmpty;)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (TSteps lane in busy)
            {
                lane.Choose();
            }

            foreach (TSteps lane in busy)
            {
                lane.Fetch();
            }

            foreach (TSteps lane in busy)
            {
                lane.Aim();
            }

            for (int at = busy.Length - 1; at >= 0; at--)
            {
                if (!busy[at].Land())
                {
                    continue;
                }

                busy[at].Lane.Genealogy.Row.CopyTo(rows[(runs[at] * width)..]);
                if (next * width < rows.Length)
                {
                    busy[at].Lane.Reset(new RandomStream(seed, firstRun + (runs[at] = next++)));
                }
                else
                {
                    (busy[at], runs[at]) = (busy[^1], runs[busy.Length - 1]);
                    busy = busy[..^1];
                }
            }
        }
    }
}
