using System.Runtime.CompilerServices;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation.Runs;
using HetPair.Simulation.Voter;

namespace HetPair.Simulation.Dual;

/// <summary>
/// Two nodes differ at time t if their walkers have not met by then and stand on sites that started unlike. One run
/// follows a few pairs from the ends of links, a few drawn independently by z, and a few single walkers.
/// </summary>
internal sealed class WalkerPairs
{
    private readonly Snapshots plan;
    private readonly VoterProcess process;
    private readonly Walk walk;
    private readonly AliasTable byWeight;
    private readonly double[] waits;
    private readonly double randomDiffer;

    // Link ends are sampled by degree, so that each has some pairs; without ρ_k, all ends are one stratum.
    private readonly (int[] Nodes, double Share, int Pairs)[] strata;
    private readonly int freePairs;

    // In nominal nanoseconds.
    private readonly int jumpCost;

    private WalkerPairs(Snapshots plan)
    {
        (this.plan, process) = (plan, plan.Process);
        (walk, byWeight) = (process.Walk, new AliasTable(process.NodeWeights));
        jumpCost = process.Network.NodeCount > 100_000 ? 100 : 25;
        waits = Array.ConvertAll(process.JumpRates, rate => 1 / rate);
        randomDiffer = process.Start.IsFixed ? 0 : 1 - process.AgreeChances().ElementAt(1);
        DegreeLaw law = process.Network.DegreeLaw();
        int pairs = plan.ByDegree ? Math.Max(32, 3 * law.Degrees.Count) : 32;
        strata = !plan.ByDegree
            ? [([], 1, pairs)]
            :
            [
                .. Enumerable
                    .Range(0, process.Network.NodeCount)
                    .GroupBy(process.Network.Degree)
                    .OrderBy(nodes => nodes.Key)
                    .Select(
                        (nodes, c) => (nodes.ToArray(), law.EndShare(c), (int)Math.Ceiling(pairs * law.EndShare(c)))
                    ),
            ];
        freePairs = Math.Max(8, (int)(pairs * Math.Min(1, 0.1 + (8 * plan.Times[^1] / process.RoughTime))));
    }

    public static Job NewJob(Snapshots plan, long seed)
    {
        var pairs = new WalkerPairs(plan);
        double Jumps(double time) => (time * Math.Max(1, plan.Process.MeanJumpRate)) + plan.Times.Length;

        // Pairs stop when they meet, and single walkers go on to the last time.
        double jumps =
            Jumps(2 * Math.Min(plan.Times[^1], plan.Process.RoughTime))
            * (pairs.strata.Sum(stratum => stratum.Pairs) + (1.5 * pairs.freePairs));
        jumps += plan.Process.Start.IsFixed ? Jumps(plan.Times[^1]) * pairs.freePairs : 0;
        double seconds = 1e-9 * jumps * pairs.jumpCost;
        return Job.RunByRun("pairs of walkers", plan.Width, seconds, seed, () => pairs.Run);
    }

    private void Run(Span<double> row, ref RandomStream random, CancellationToken cancellation)
    {
        Network network = process.Network;
        foreach ((int c, (int[] nodes, double share, int pairs)) in strata.Index())
        {
            for (int pair = 0; pair < pairs; pair++)
            {
                // A random arc's far end is drawn by degree, and its random neighbour completes a random link.
                int node = plan.ByDegree
                    ? nodes[random.NextBelow(nodes.Length)]
                    : network.Targets[random.NextBelow(network.Targets.Length)];
                int other = network.Neighbours(node)[random.NextBelow(network.Degree(node))];
                double last = Follow(node, other, row[Snapshots.RhoAt(0)..], share / pairs, ref random, cancellation);
                if (plan.ByDegree)
                {
                    row[plan.DegreeAt(c)] += last / pairs;
                }
            }
        }

        for (int pair = 0; pair < freePairs; pair++)
        {
            Follow(
                byWeight.Draw(ref random),
                byWeight.Draw(ref random),
                row[Snapshots.DiversityAt(0)..],
                2.0 / freePairs,
                ref random,
                cancellation
            );
        }

        for (int single = 0, singles = process.Start.IsFixed ? freePairs : 1; single < singles; single++)
        {
            int node = random.NextBelow(network.NodeCount);
            double clock = process.Start.IsFixed ? random.NextExponential() * waits[node] : double.PositiveInfinity;
            for (int at = 0; at < plan.Times.Length; at++)
            {
                for (; clock <= plan.Times[at]; clock += random.NextExponential() * waits[node])
                {
                    WorkMeter.Spend(jumpCost, cancellation);
                    node = walk.Jump(node, ref random);
                }

                row[Snapshots.UpAt(at)] += process.UpChances[node] / singles;
            }
        }
    }

    // Adds the weighted chance to differ at each time, and returns that chance at the last.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Follow(
        int a,
        int b,
        Span<double> sums,
        double weight,
        ref RandomStream random,
        CancellationToken cancellation
    )
    {
        double[] times = plan.Times;
        double aJumps = random.NextExponential() * waits[a],
            bJumps = random.NextExponential() * waits[b],
            differ = 0;
        for (int at = 0; at < times.Length; at++)
        {
            while (a != b && Math.Min(aJumps, bJumps) <= times[at])
            {
                WorkMeter.Spend(jumpCost, cancellation);
                if (bJumps < aJumps)
                {
                    (a, b, aJumps, bJumps) = (b, a, bJumps, aJumps);
                }

                a = walk.Jump(a, ref random);
                aJumps += random.NextExponential() * waits.At(a);
            }

            if (a == b)
            {
                return 0;
            }

            differ = process.Start.IsFixed ? Math.Abs(process.UpChances[a] - process.UpChances[b]) : randomDiffer;
            sums[Snapshots.UpAt(at)] += weight * differ;
        }

        return differ;
    }
}
