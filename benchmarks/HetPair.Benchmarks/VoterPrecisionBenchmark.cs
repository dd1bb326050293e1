using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation;

namespace HetPair.Benchmarks;

/// <summary>
/// A consensus time to 2% on all cores, beside the released library. That would take most of an hour, so its side is
/// projected: the time of a batch of its runs, scaled to the runs that it makes for 2% on a small network. The spread
/// of the time hardly depends on the size, and its pilot and its set-up are left out.
/// </summary>
internal sealed class VoterPrecisionBenchmark : IBenchmark
{
    private const double Precision = 0.02;

    public string Name => "voter-precision";

    public void Run(string scratch)
    {
        string size = Timing.IsQuick ? "1e5" : "1e6";
        Network network = Draw(size);
        (var released, var small) = (new ReleasedLibrary(network), new ReleasedLibrary(Draw("1000")));
        Console.WriteLine($"N = {size}, {Environment.ProcessorCount} threads");
        Console.WriteLine("| rule | T | runs × endings | s | released: runs | s a run | s, projected | ratio |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- | --- |");
        foreach (CopyingRule rule in (CopyingRule[])[CopyingRule.Direct, CopyingRule.Link, CopyingRule.Reverse])
        {
            long seed = 0,
                batch = (rule == CopyingRule.Direct ? 32 : 8) * Environment.ProcessorCount;
            double runs = Timing.Median(5, () => small.ConsensusRuns(rule, ++seed, precision: Precision));

            double setUp = Timing.MedianSeconds(1, () => released.BuildWalkTables(rule));
            double each = (Timing.MedianSeconds(1, () => released.ConsensusRuns(rule, 1, batch)) - setUp) / batch;
            ConsensusSample sample = null!;
            double ours = Timing.MedianSeconds(1, () =>
                sample = ConsensusTime.Sample(network, rule, Start.Random(), new() { Precision = Precision, Seed = 1 })
            );
            Console.WriteLine(
                $"| {rule} | {sample.Mean} | {sample.Runs} × {sample.EndingsPerRun} | {ours:F1} | {runs} | {each:G3} "
                    + $"| {runs * each:F0} | {runs * each / ours:F1} |"
            );
        }
    }

    private static Network Draw(string size) => NetworkSpec.Parse($"ucm:n={size},gamma=2.5").Draw(1).LargestComponent();
}
