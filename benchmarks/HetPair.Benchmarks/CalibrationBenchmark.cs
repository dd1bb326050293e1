using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation;

namespace HetPair.Benchmarks;

/// <summary>
/// The spread and mean of (estimate − truth)/error over many seeds, where runs have several endings. The truth is a
/// long sample of whole runs, which the tests hold against the exact chain.
/// </summary>
internal sealed class CalibrationBenchmark : IBenchmark
{
    private const int Seeds = 400,
        TruthRuns = 200_000;

    public string Name => "calibration";

    public void Run(string scratch)
    {
        // The least effort is what a million nodes get by default.
        (Sampling precise, Sampling least) = (new() { Precision = 0.02 }, new() { EffortShare = 1e-9 });
        Console.WriteLine("| network | rule | start | runs × endings | mean | median | 95% quantile | survival at T |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- | --- |");
        Calibrate("ucm:n=60,gamma=2.5", CopyingRule.Direct, Start.Random(), precise);
        Calibrate("ucm:n=2000,gamma=2.5", CopyingRule.Direct, Start.Random(), least);
        Calibrate("ucm:n=40,gamma=2.5", CopyingRule.Reverse, Start.Random(), precise);
        Calibrate("ucm:n=40,gamma=2.5", CopyingRule.Link, Start.Random(0.3), precise);
        Calibrate("ucm:n=24,gamma=2.5", CopyingRule.Direct, Start.Hubs(8), precise);
        Calibrate("ring:n=20", CopyingRule.Link, Start.Random(), precise);
    }

    private static void Calibrate(string spec, CopyingRule rule, Start start, Sampling effort)
    {
        Network network = NetworkSpec.Parse(spec).Draw(1).LargestComponent();
        ConsensusSample truth = ConsensusTime.Sample(
            network,
            rule,
            start,
            new() { Runs = effort.Precision is null ? TruthRuns / 40 : TruthRuns, Seed = 0 }
        );
        ConsensusSample[] samples =
        [
            .. Enumerable
                .Range(1, Seeds)
                .Select(seed => ConsensusTime.Sample(network, rule, start, effort with { Seed = seed })),
        ];
        string[] scores =
        [
            Summary(samples.Select(sample => Score(sample.Mean, truth.Mean.Value))),
            Summary(samples.SelectMany(sample => QuantileScores(sample, truth, 0.5))),
            Summary(samples.SelectMany(sample => QuantileScores(sample, truth, 0.95))),
            Summary(samples.Select(sample => SurvivalScore(sample, truth))),
        ];
        Console.WriteLine(
            $"| {spec} | {rule} | {start} | {samples.Average(sample => sample.Runs):F0} × "
                + $"{samples[0].EndingsPerRun} | {string.Join(" | ", scores)} |"
        );
    }

    private static double Score(Estimate sampled, double truth) => (sampled.Value - truth) / sampled.Error;

    private static IEnumerable<double> QuantileScores(ConsensusSample sample, ConsensusSample truth, double share) =>
        sample
            .Quantiles.Where(found => found.Share == share)
            .Select(found => Score(found.Time, truth.Quantiles.Single(known => known.Share == share).Time.Value));

    private static double SurvivalScore(ConsensusSample sample, ConsensusSample truth)
    {
        (double time, Estimate survival) = sample.Survival.Last(point => point.Time <= truth.Mean.Value);
        var (before, after) = (
            truth.Survival.Last(point => point.Time <= time),
            truth.Survival.First(point => point.Time > time)
        );
        return Score(
            survival,
            double.Lerp(before.Survival.Value, after.Survival.Value, (time - before.Time) / (after.Time - before.Time))
        );
    }

    private static string Summary(IEnumerable<double> scores)
    {
        var all = default(RunningMean);
        foreach (double score in scores)
        {
            all.Add(score);
        }

        return all.Count == 0 ? "" : $"{Math.Sqrt(all.Variance):F2} ({all.Mean:+0.00;-0.00})";
    }
}
