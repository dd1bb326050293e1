namespace HetPair.Benchmarks;

/// <summary>The critical ratio, exactly on a real network and sampled on a large one, on all cores.</summary>
internal sealed class CooperationBenchmark : IBenchmark
{
    private const string Collaborations = "../shared/networks/ca-GrQc.txt";

    public string Name => "cooperation";

    public void Run(string scratch)
    {
        Report(File.Exists(Collaborations) ? [Collaborations] : ["ucm:n=4158,gamma=2.5", "--seed", "1"]);
        Report(["ucm:n=1e6,gamma=2.5", "--precision", "2%", "--seed", "1"]);
    }

    private static void Report(string[] arguments)
    {
        ProcessCost cost = Timing.Tool(["cooperate", .. arguments]);
        Console.WriteLine($"{cost.Output}\n{cost.Seconds:F1} s, {cost.PeakMegabytes:F0} MB\n");
    }
}
