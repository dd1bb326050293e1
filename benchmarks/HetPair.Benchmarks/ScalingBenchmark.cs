using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation.Dual;
using HetPair.Simulation.Runs;
using HetPair.Simulation.Voter;

namespace HetPair.Benchmarks;

/// <summary>Whole processes, and the cost of one jump, at growing N.</summary>
internal sealed class ScalingBenchmark : IBenchmark
{
    private const int Lanes = 64;

    public string Name => "scaling";

    public void Run(string scratch)
    {
        double small = Timing.Median(5, () => Timing.Tool("predict", "ucm:n=1e4,gamma=2.5").Seconds);
        double large = Timing.Median(5, () => Timing.Tool("predict", "ucm:n=1e12,gamma=2.5").Seconds);
        Console.WriteLine($"predict: {small:F2} s at N = 1e4, {large:F2} s at N = 1e12, {large / small:F1}x");
        ProcessCost drawing = Timing.Tool("generate", "ucm:n=1e6,gamma=2.5", "--out", Path.Combine(scratch, "n.txt"));
        Console.WriteLine($"generate, N = 1e6: {drawing.Seconds:F1} s");
        foreach (string size in new[] { "1e6", "1e7" })
        {
            string spec = $"ucm:n={size},gamma=2.5";
            ProcessCost whole = Timing.Tool("simulate", spec, "--runs", "16", "--seed", "1", "--threads", "1");
            Console.WriteLine(
                $"N = {size}: {whole.Seconds:F1} s and {whole.PeakMegabytes:F0} MB to draw and make 16 runs"
            );
            Jumps(NetworkSpec.Parse(spec).Draw(1).LargestComponent());
        }
    }

    private static void Jumps(Network network)
    {
        var process = new VoterProcess(network, CopyingRule.Direct, Start.Random());
        Job job = new Coalescence(process, []).NewJob(seed: 1);
        Runner runner = job.NewRunner();
        double work = 0;
        double seconds = Timing.MedianSeconds(1, () =>
            work = new WorkMeter().Count(() => runner(0, new double[Lanes * job.Width], default))
        );
        double jumps = 1e9 * work / Coalescence.NanosecondsPerUniformJump;
        Console.WriteLine(
            $"  dual Direct: {seconds / Lanes:F3} s and {jumps / Lanes:N0} jumps a run, "
                + $"{1e9 * seconds / jumps:F1} ns a jump"
        );
        var bare = new PackedInts(network.Targets.Length, new JumpTable(process).SiteCount);
        bare.Set(0, network.Targets);
        Console.WriteLine(
            "  a bare random read of as large a table: "
                + $"{1e9 * Timing.Median(5, () => SecondsPerRead(bare, network.Targets.Length)):F1} ns"
        );
    }

    // What the cache alone costs: independent reads, prefetched in blocks.
    private static double SecondsPerRead(PackedInts table, int length)
    {
        const int Blocks = 100_000;
        (var words, var places, var wide, var random) = (
            new ulong[128],
            new int[128],
            new WideRandom(),
            new RandomStream(1)
        );
        wide.Seed(ref random);
        return Timing.MedianSeconds(1, () =>
            {
                var reader = new PackedInts.Reader(table);
                for (int block = 0; block < Blocks; block++)
                {
                    wide.Fill(words, words.Length);
                    random.FillBelow(words, length, places);
                    table.Prefetch(places);
                    foreach (ref int place in places.AsSpan())
                    {
                        place = reader[place];
                    }
                }
            }) / (Blocks * places.Length);
    }
}
