using System.Text.Json;

namespace HetPair.Benchmarks;

/// <summary>A default <c>compare</c> as a whole process on all cores, beside the released tool.</summary>
internal sealed class VoterCompareBenchmark : IBenchmark
{
    public string Name => "voter-compare";

    public void Run(string scratch)
    {
        string size = Timing.IsQuick ? "1e5" : "1e6";
        Console.WriteLine($"N = {size}, {Environment.ProcessorCount} threads");
        Console.WriteLine("| rule | s | error | released: s | error | fraction of its time |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- |");
        foreach (string rule in (string[])["direct", "reverse", "link"])
        {
            string[] call = ["compare", $"ucm:n={size},gamma=2.5", "--rule", rule, "--seed", "1", "--json"];
            (ProcessCost ours, ProcessCost released) = (Timing.Tool(call), Timing.Released(call));
            Console.WriteLine(
                $"| {rule} | {ours.Seconds:F1} | {Error(ours):P1} | {released.Seconds:F1} | {Error(released):P1} "
                    + $"| {ours.Seconds / released.Seconds:F2} |"
            );
        }
    }

    private static double Error(ProcessCost call)
    {
        JsonElement dual = JsonElement
            .Parse(call.Output)
            .GetProperty("results")
            .EnumerateArray()
            .Single(result => result.GetProperty("method").ValueEquals("dual"));
        return dual.GetProperty("consensus_time_error").GetDouble() / dual.GetProperty("consensus_time").GetDouble();
    }
}
