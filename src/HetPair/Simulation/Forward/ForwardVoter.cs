using System.Runtime.CompilerServices;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation.Runs;
using HetPair.Simulation.Voter;

namespace HetPair.Simulation.Forward;

/// <summary>Makes one run from a state that has just been reset, and fills its row.</summary>
internal delegate void ForwardRun(
    VoterState state,
    ref RandomStream random,
    Span<double> row,
    CancellationToken cancellation
);

/// <summary>
/// The voter model update by update. Updates arrive as a Poisson process of rate N, as in the dual and the exact chain.
/// </summary>
internal static class ForwardVoter
{
    private const string ToConsensus = "forward runs to consensus";

    public static Job ConsensusJob(VoterProcess process, long seed)
    {
        int nodes = process.Network.NodeCount;
        double rare = process.UnderdogChance(),
            time = BinomialProbabilities.Entropy(Math.Min(rare, 0.5)) * process.RoughTime;
        Job job = !process.IsPlain
            ? VariantConsensusJob(process, time, seed)
            : NewJob(process, ToConsensus, ConsensusTally.Grid, time, seed, (state, ref random, row, cancellation) =>
            {
                long updates = state.Advance(long.MaxValue, ref random, cancellation);
                RecordEnd(row, updates, nodes, state.UpCount == nodes, ref random);
            });

        // A rare opinion lasts until t with a chance of about 1/t, so every decade of time adds as much to the mean,
        // up to the runs that it wins.
        return job with
        {
            FewestSoundRuns = rare is > 0 and < 0.05 ? (long)Math.Min(1e18, 8 / rare) : 0,
        };
    }

    public static Job SnapshotJob(Snapshots plan, long seed)
    {
        double time =
            Math.Min(plan.Times[^1], plan.Process.RoughTime)
            + (plan.Times.Length * plan.Process.Network.DegreeLaw().MeanDegree / 2);
        return NewJob(plan.Process, "forward runs", plan.Width, time, seed, (state, ref random, row, cancellation) =>
        {
            for (int at = 0; at < plan.Times.Length; at++)
            {
                double span = plan.Times[at] - (at == 0 ? 0 : plan.Times[at - 1]);
                state.Advance(
                    PoissonVariates.Draw(Math.Min(span * plan.Process.Network.NodeCount, 1e15), ref random),
                    ref random,
                    cancellation
                );
                Observe(plan, state, at, row);
            }
        });
    }

    /// <summary>Runs that each begin from the start, and last about <paramref name="time"/>.</summary>
    public static Job NewJob(VoterProcess process, string name, int width, double time, long seed, ForwardRun run)
    {
        var pairs = new PairSource(process.Network, process.Rule);
        int nodes = process.Network.NodeCount;
        double seconds = 3e-7 + ((time + 1) * nodes * 1e-9 * pairs.NanosecondsPerUpdate);
        return Job.RunByRun(name, width, seconds, seed, () =>
        {
            var state = new VoterState(pairs, process.Start, process.UpChances);
            return (row, ref random, cancellation) =>
            {
                state.Reset(ref random);
                run(state, ref random, row, cancellation);
            };
        });
    }

    private static Job VariantConsensusJob(VoterProcess process, double time, long seed)
    {
        var events = new CopyingEvents(process);
        return Job.RunByRun(ToConsensus, ConsensusTally.Grid, OpinionState.Seconds(process, events, time), seed, () =>
        {
            var state = new OpinionState(process, events);
            return (row, ref random, cancellation) =>
            {
                state.Reset(ref random);
                long updates = state.Advance(long.MaxValue, cancellation);
                RecordEnd(row, updates, events.TotalRate, state.Opinions()[0] == 1, ref random);
            };
        });
    }

    private static void RecordEnd(Span<double> row, long updates, double rate, bool upWon, ref RandomStream random)
    {
        row[ConsensusTally.Mean] = updates / rate;
        row[ConsensusTally.Exact] = random.NextGamma(updates) / rate;
        row[ConsensusTally.UpWon] = upWon ? 1 : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Observe(Snapshots plan, VoterState state, int time, Span<double> row)
    {
        (Network network, byte[] spins) = (plan.Process.Network, state.Spins());
        DegreeLaw law = network.DegreeLaw();
        bool byDegree = plan.ByDegree && time == plan.Times.Length - 1;
        double weight = 0,
            allActive = 0;
        for (int node = 0; node < spins.Length; node++)
        {
            int active = 0;
            foreach (int neighbour in network.Neighbours(node))
            {
                active += spins[node] ^ spins[neighbour];
            }

            allActive += active;
            weight += spins[node] * plan.Process.NodeWeights[node];
            if (byDegree)
            {
                int c = law.ClassOf(network.Degree(node));
                row[plan.DegreeAt(c)] += active / (law.EndShare(c) * network.Targets.Length);
            }
        }

        row[Snapshots.UpAt(time)] = (double)state.UpCount / spins.Length;
        row[Snapshots.RhoAt(time)] = allActive / network.Targets.Length;
        row[Snapshots.DiversityAt(time)] = allActive == 0 ? 0 : 4 * weight * (1 - weight);
    }
}
