using System.Text.Json.Nodes;

namespace HetPair.Benchmarks;

/// <summary>Whole processes at growing N.</summary>
internal sealed class ScalingBenchmark : IBenchmark
{
    private static readonly string[] Sizes = ["1e6", "1e7"];

    public string Name => "scaling";

    public void Run(string scratch)
    {
        double small = Timing.Median(3, () => Timing.Tool("predict", "ucm:n=1e4,gamma=2.5").Seconds);
        double large = Timing.Median(3, () => Timing.Tool("predict", "ucm:n=1e12,gamma=2.5").Seconds);
        Console.WriteLine($"predict: {small:F2} s at N = 1e4, {large:F2} s at N = 1e12, {large / small:F1}x");
        Console.WriteLine($"generate, N = 1e6: {Timing.Tool("generate", "ucm:n=1e6,gamma=2.5", "--out", Path.Combine(scratch, "n.txt")).Seconds:F1} s");
        foreach (string size in Sizes)
        {
            ProcessCost Simulate(string runs) => Timing.Tool("simulate", $"ucm:n={size},gamma=2.5", "--runs", runs, "--seed", "1", "--threads", "1", "--json");
            ProcessCost one = Simulate("1"), many = Simulate("17");
            double time = (double)JsonNode.Parse(many.Output)!["results"]![0]!["consensus_time"]!;
            Console.WriteLine($"dual Direct, N = {size}: {one.Seconds:F1} s to draw and run once, {(many.Seconds - one.Seconds) / 16:F3} s a further run, T = {time:F0}, peak {many.PeakMegabytes:F0} MB");
        }
    }
}
