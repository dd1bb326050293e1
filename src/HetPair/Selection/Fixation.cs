using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation;
using HetPair.Simulation.Forward;
using HetPair.Simulation.Runs;
using HetPair.Simulation.Voter;

namespace HetPair.Selection;

/// <summary>Simulates whether a fitter variant takes over a connected network.</summary>
public static class Fixation
{
    /// <summary>Runs in which an up node is copied <paramref name="fitness"/> times as fast as a down node.</summary>
    public static FixationSample Sample(
        Network network,
        CopyingRule rule,
        double fitness,
        Start start,
        Sampling? sampling = null
    )
    {
        sampling ??= new();
        Fitness.Check(fitness);
        var process = new VoterProcess(network, rule, start);
        var rates = new TwinRates(process);
        var updates = new SelectionUpdates(rates, fitness);

        // A run costs about N flips for each up node at the start, or for each that selection adds, and no more.
        DegreeLaw law = network.DegreeLaw();
        double flips =
            2
            * Math.Min(process.UpChances.Sum(), law.NodeCount / 3)
            * (fitness < 1 ? Math.Min(law.NodeCount, 1 / (1 - fitness)) : law.NodeCount);
        flips = Math.Min(flips, law.NodeCount * (fitness + 1) / Math.Abs(fitness - 1));
        double seconds = 1e-9 * (2 + flips) * updates.Cost;
        OneRun NewRun()
        {
            var invasion = new SelectionProcess(process, rates, updates, fitness);
            return (row, ref random, cancellation) =>
            {
                (bool won, double time, int first) = invasion.Run(ref random, cancellation);
                (row[0], row[1], row[2]) = (won ? 1 : 0, time, start.RandomCount == 1 ? network.Degree(first) : 0);
            };
        }

        Job job = Job.RunByRun("runs to fixation or loss", 3, seconds, sampling.Seed, NewRun) with
        {
            DefaultRuns = (100, 1_000_000),
        };
        return Ensemble.Sample(job, sampling, () => new Tally()).Tally.Finish();
    }

    private sealed class Tally : ITally
    {
        private readonly SortedDictionary<int, (long Successes, long Runs)> byDegree = [];
        private RunningMean time;
        private long runs;

        public double RelativeError => new FixationSample(time.Count, runs).Chance.RelativeError;

        public void Add(ReadOnlySpan<double> row)
        {
            runs++;
            (long successes, long tries) = byDegree.GetValueOrDefault((int)row[2]);
            byDegree[(int)row[2]] = (successes + (long)row[0], tries + 1);
            if (row[0] == 1)
            {
                time.Add(row[1]);
            }
        }

        public FixationSample Finish() =>
            new(time.Count, runs)
            {
                Time = time.Count > 1 ? time.Estimate : null,
                ByDegree =
                [
                    .. byDegree
                        .Where(entry => entry is { Key: > 0, Value.Runs: >= 30 })
                        .Select(entry =>
                            (entry.Key, new FixationSample(entry.Value.Successes, entry.Value.Runs).Chance)
                        ),
                ],
            };
    }
}
