using System.Text.Json;

namespace HetPair.Benchmarks;

/// <summary>
/// The resistance closure on the shared networks, beside coalescing walks to an error of 2%. Each is a whole call of
/// the tool on all cores, with reading or drawing the network.
/// </summary>
internal class ResistanceBenchmark : IBenchmark
{
    private const double Precision = 0.02;

    public virtual string Name => "resistance";

    /// <summary>Each network, and the runs from which to project the simulation's time; null to measure it.</summary>
    protected virtual IEnumerable<(string Network, int? Runs)> Cases =>
        SharedNetworks.Paths().Select(path => (path, (int?)null));

    public void Run(string scratch)
    {
        Console.WriteLine("| network | `hpa-resistance` | memory | simulation to 2% |\n| --- | --- | --- | --- |");
        foreach ((string network, int? runs) in Cases)
        {
            ProcessCost closure = Timing.Tool(
                "predict",
                network,
                "--method",
                "hpa-resistance",
                "--json",
                "--seed",
                "1"
            );
            string cost = $"{closure.Seconds:F1} s | {closure.PeakMegabytes:F0} MB";
            Console.WriteLine($"| `{Path.GetFileName(network)}` | {cost} | {Simulation(network, runs)} |");
        }
    }

    private static string Simulation(string network, int? runs)
    {
        string[] effort = runs is null ? ["--precision", $"{Precision}"] : ["--runs", $"{runs}"];
        ProcessCost cost = Timing.Tool(["simulate", network, "--method", "dual", "--json", "--seed", "1", .. effort]);
        if (runs is null)
        {
            return $"{cost.Seconds:F1} s";
        }

        using var answer = JsonDocument.Parse(cost.Output);
        JsonElement result = answer.RootElement.GetProperty("results")[0];
        double error =
            result.GetProperty("consensus_time_error").GetDouble() / result.GetProperty("consensus_time").GetDouble();
        double projected = cost.Seconds * Math.Pow(error / Precision, 2);
        return $"{projected:F0} s, projected from {runs} runs in {cost.Seconds:F1} s";
    }
}

/// <summary>The same on a large lattice, tree and random network.</summary>
internal sealed class LargeResistanceBenchmark : ResistanceBenchmark
{
    public override string Name => "resistance-large";

    protected override IEnumerable<(string Network, int? Runs)> Cases =>
        [("lattice:side=500", 32), ("ba:n=1e6,m=1", 32), ("ucm:n=1e6,gamma=2.5", null)];
}
