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
    // The default effort follows only a few runs to their end if one takes more nominal seconds than this from
    // half the nodes.
    private const double MostSecondsFromHalf = 0.3;
    private const int FewestWholeRuns = 4;

    /// <summary>Runs in which an up node is copied <paramref name="fitness"/> times as fast as a down node.</summary>
    public static FixationSample Sample(
        Network network,
        CopyingRule rule,
        double fitness,
        Start start,
        Sampling? sampling = null
    ) => Sample(network, rule, fitness, start, sampling ?? new(), needsTime: true);

    /// <summary>The same. Unless it <paramref name="needsTime"/>, a run ends as soon as fixation is sure.</summary>
    internal static FixationSample Sample(
        Network network,
        CopyingRule rule,
        double fitness,
        Start start,
        Sampling sampling,
        bool needsTime
    )
    {
        Fitness.Check(fitness);
        var process = new VoterProcess(network, rule, start);
        var rates = new TwinRates(process);
        var updates = new SelectionUpdates(rates, fitness);
        SureFixation? sure = SureFixation.Of(process, rates, fitness);
        bool CanAffordTime() =>
            !sampling.HasDefaultEffort
            || EndsSoon(new(new VoterProcess(network, rule, Start.Random()), rates, updates, fitness), sampling);
        if (sure is not null && needsTime && CanAffordTime())
        {
            sure = null;
        }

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
            var invasion = new SelectionProcess(process, rates, updates, fitness) { Sure = sure };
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
        sampling = sure is not null && needsTime ? OpenEndedProgress.For(sampling, multiple: 1) : sampling;
        Tally tally = Ensemble.Sample(job, sampling, () => new Tally()).Tally;
        if (sure is null || !needsTime || tally.Time is null)
        {
            return tally.Finish(sure is null ? tally.Time : null);
        }

        // Two runs have fixed, so finding one more costs at most about half of the work so far.
        OneRun NewWholeRun()
        {
            var invasion = new SelectionProcess(process, rates, updates, fitness);
            return (row, ref random, cancellation) =>
            {
                while (row[0] == 0)
                {
                    (bool won, row[1], _) = invasion.Run(ref random, cancellation);
                    row[0] = won ? 1 : 0;
                }
            };
        }

        Sampling whole = sampling.For("whole runs");
        job = Job.RunByRun("whole runs to fixation", 3, MostSecondsFromHalf, whole.Seed, NewWholeRun) with
        {
            DefaultRuns = (FewestWholeRuns, 1000),
        };
        try
        {
            (Tally times, long runs) = Ensemble.Sample(job, whole, () => new Tally());
            return tally.Finish(times.Time, wholeRuns: runs);
        }
        catch (OperationCanceledException) when (sampling.KeepFinishedRuns)
        {
            return tally.Finish(meanTime: null);
        }
    }

    private static bool EndsSoon(SelectionProcess pilot, Sampling sampling)
    {
        try
        {
            new WorkMeter(MostSecondsFromHalf * sampling.EffortShare).Count(() =>
            {
                var random = new RandomStream(sampling.For("pilot").Seed);
                pilot.Run(ref random, sampling.Cancellation);
            });
            return true;
        }
        catch (WorkLimitException)
        {
            return false;
        }
    }

    private sealed class Tally : ITally
    {
        private readonly SortedDictionary<int, (long Successes, long Runs)> byDegree = [];
        private RunningMean time;
        private long runs;

        public double RelativeError => new FixationSample(time.Count, runs).Chance.RelativeError;

        public Estimate? Time => time.Count > 1 ? time.Estimate : null;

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

        public FixationSample Finish(Estimate? meanTime, long? wholeRuns = null) =>
            new(time.Count, runs)
            {
                Time = meanTime,
                WholeRuns = wholeRuns,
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
