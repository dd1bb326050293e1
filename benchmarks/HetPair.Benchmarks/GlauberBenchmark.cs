using System.Globalization;
using System.Runtime.InteropServices;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation.Kinetics;
using HetPair.Text;

namespace HetPair.Benchmarks;

/// <summary>Glauber updates on one thread, beside graph-tool's <c>IsingGlauberState</c> on the same network.</summary>
internal sealed class GlauberBenchmark : IBenchmark
{
    private const int Updates = 3_000_000;

    public string Name => "glauber";

    public void Run(string scratch)
    {
        Console.WriteLine("| ucm, gamma 2.5 | temperature | ns an update | rho | graph-tool (ns) | its rho | ratio |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- |");
        foreach (int nodes in (int[])[10_000, 1_000_000])
        {
            Network network = NetworkSpec.Parse($"ucm:n={nodes},gamma=2.5").Draw(1);
            string path = Path.Combine(scratch, "links.bin");
            File.WriteAllBytes(
                path,
                MemoryMarshal.AsBytes<int>([.. network.Links().SelectMany(link => new[] { link.From, link.To })])
            );

            // About one update in three flips a spin.
            foreach (double temperature in (double[])[10])
            {
                SpinProcess process = new NetworkRates(
                    network,
                    BinaryModel.Parse("glauber:temperature=1").With("temperature", temperature)
                ).NewProcess();
                var random = new RandomStream(1);

                // An even start would break its symmetry at a random time, and the two programs' rho would differ.
                Start start = Start.Random(0.7);
                process.Begin(start, start.UpChances(network), ref random);
                double cost =
                    1e9
                    / Updates
                    * Timing.MedianSeconds(3, () => process.Advance((double)Updates / nodes, ref random, default));
                double[] peer =
                [
                    .. Timing
                        .Peer("graph_tool_glauber.py", path, Numbers.Exact(temperature), $"{Updates}")
                        .Output.Split(' ')
                        .Select(value => double.Parse(value, CultureInfo.InvariantCulture)),
                ];
                Console.WriteLine(
                    $"| {nodes:N0} | {temperature} | {cost:F1} | {process.Rho():F3} | {peer[0]:F0} | "
                        + $"{peer[1]:F3} | {peer[0] / cost:F1} |"
                );
            }
        }
    }
}
