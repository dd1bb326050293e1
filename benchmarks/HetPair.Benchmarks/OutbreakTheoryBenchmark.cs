using System.Diagnostics;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Text;
using HetPair.Theory;

namespace HetPair.Benchmarks;

/// <summary>An SIR outbreak to its end, with its peak, by <c>hpa-links</c> on 10⁶ nodes and one thread.</summary>
internal sealed class OutbreakTheoryBenchmark : IBenchmark
{
    public string Name => "outbreak-theory";

    public void Run(string scratch)
    {
        Network network = NetworkSpec.Parse("ucm:n=1e6,gamma=2.5").Draw(seed: 1);
        var equations = new CompartmentEquations(CompartmentModel.Parse("sir:infection=0.3"), network, Method.HpaLinks);
        CompartmentPrediction? end = null;
        double seconds = Timing.MedianSeconds(1, () => end = equations.Final(Start.Random(0.001)));
        using var process = Process.GetCurrentProcess();
        Console.WriteLine(
            $"{Numbers.Count(network.LinkCount)} links: {Numbers.Format(seconds, digits: 3)} s, "
                + $"peak memory {process.PeakWorkingSet64 >> 20} MB. "
                + (
                    end is { Fractions: [.., double size], Peak: { } peak, PeakTime: { } time }
                        ? $"Final size {Numbers.Format(size, digits: 8)}, peak {Numbers.Format(peak, digits: 8)} "
                            + $"at t = {Numbers.Format(time, digits: 6)}."
                        : end!.Note
                )
        );
    }
}
