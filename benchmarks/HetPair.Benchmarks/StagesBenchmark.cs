using HetPair.Models;
using HetPair.Networks;
using HetPair.Networks.Measures;
using HetPair.Simulation.Voter;
using HetPair.Theory;

namespace HetPair.Benchmarks;

/// <summary>The stages of a default <c>compare</c> on a million nodes, other than the runs themselves.</summary>
internal sealed class StagesBenchmark : IBenchmark
{
    public string Name => "stages";

    public void Run(string scratch)
    {
        // Each stage runs once, as in a call, so its time includes compiling it.
        static T Stage<T>(string name, Func<T> work)
        {
            T result = default!;
            Console.WriteLine($"{Timing.MedianSeconds(1, () => result = work()), 6:F2} s  {name}");
            return result;
        }

        Network whole = Stage("drawing", () => NetworkSpec.Parse("ucm:n=1e6,gamma=2.5").Draw(1));
        Network network = Stage("components", whole.LargestComponent);
        DegreeLaw law = Stage("degree distribution", network.DegreeLaw);
        DegreeMixing mixing = Stage("degree correlations", network.DegreeMixing);
        foreach (CopyingRule rule in Enum.GetValues<CopyingRule>())
        {
            Stage($"{rule}: hpa", () => HeterogeneousPair.Solve(law, rule));
            Stage($"{rule}: hpa-correlated", () => HeterogeneousPair.Solve(mixing, rule));
            Stage($"{rule}: hpa-links", () => HeterogeneousPair.Solve(network, rule));
            Stage($"{rule}: rates of nodes", () => new VoterProcess(network, rule, Start.Random()));
        }

        Stage("clustering", () => Clustering.Mean(network));
        Stage("spectral gap, as far as a warning needs it", () =>
            SpectralGap.Of(network, 0.12, CancellationToken.None)
        );
    }
}
