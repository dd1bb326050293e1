using System.Diagnostics;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Text;
using HetPair.Theory;

namespace HetPair.Benchmarks;

/// <summary>SIS to t = 50 on the 998 degrees of <c>ucm:n=1e6,gamma=2.5</c>.</summary>
internal sealed class ClosuresBenchmark : IBenchmark
{
    public string Name => "closures";

    public void Run(string scratch)
    {
        var law = DegreeLaw.FromShares(1e6, Enumerable.Range(3, 998).Select(k => (k, Math.Pow(k, -2.5))));
        foreach (Method method in (Method[])[Method.Hpa, Method.Ame])
        {
            TheoryCourse? course = null;
            double seconds = Timing.MedianSeconds(1, () =>
                course = new RateEquations(BinaryModel.Parse("sis:infection=0.3"), law, method).Evolve(
                    Start.Random(0.1),
                    until: 50
                )
            );
            using var process = Process.GetCurrentProcess();
            Console.WriteLine(
                $"{method}: {Numbers.Format(seconds, digits: 3)} s, peak so far {process.PeakWorkingSet64 >> 20} MB, "
                    + (
                        course!.Points is [.., var end]
                            ? $"up at t = 50 is {Numbers.Format(end.Up, digits: 8)}"
                            : course.Note
                    )
            );
        }
    }
}
