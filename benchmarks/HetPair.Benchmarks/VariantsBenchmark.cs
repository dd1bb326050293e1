using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation.Dual;
using HetPair.Simulation.Runs;
using HetPair.Simulation.Voter;
using HetPair.Text;
using HetPair.Theory;

namespace HetPair.Benchmarks;

/// <summary>Zealots and direction on a million nodes, on one thread.</summary>
internal sealed class VariantsBenchmark : IBenchmark
{
    private const int Zealots = 100,
        RoundCount = 1,
        Runs = 16;
    private const double MutualLinks = 0.5;

    public string Name => "variants";

    public void Run(string scratch)
    {
        Network network = NetworkSpec.Parse("ucm:n=1e6,gamma=2.5").Draw(1).LargestComponent(),
            directed = Orient(network);
        Console.WriteLine(
            $"N = {Numbers.Count(network.NodeCount)} undirected, {Numbers.Count(directed.NodeCount)} directed"
        );
        var figures = new Rounds();
        Console.WriteLine($"mean opinions with 100 zealots: {Numbers.Format(MeanOpinions(network), digits: 3)} s");
        Console.WriteLine($"the same with direction: {Numbers.Format(MeanOpinions(directed), digits: 3)} s");
        double influence = Timing.MedianSeconds(1, () => NodeOpinions.Influence(directed));
        Console.WriteLine($"influence with direction: {Numbers.Format(influence, digits: 3)} s");
        for (int round = 0; round < RoundCount; round++)
        {
            figures.Add(
                "dual, cost of a directed jump over an undirected one",
                SecondsPerWork(directed, round) / SecondsPerWork(network, round)
            );
        }

        figures.Print();
    }

    // Half of the links go both ways, and the others one way at random.
    private static Network Orient(Network network)
    {
        var random = new RandomStream(1);
        var builder = new NetworkBuilder(directed: true);
        foreach ((int a, int b, _) in network.Links())
        {
            (int from, int to) = random.NextBelow(2) == 0 ? (a, b) : (b, a);
            builder.Add(from, to);
            if (random.NextDouble() < MutualLinks)
            {
                builder.Add(to, from);
            }
        }

        return builder.Build(network.NodeCount).LargestStrongComponent();
    }

    private static double MeanOpinions(Network network)
    {
        string[] labels =
        [
            .. Enumerable.Range(0, Zealots).Select(at => network.Label(at * (network.NodeCount / Zealots))),
        ];
        Start start = Start.Random().WithZealots(labels[..(Zealots / 2)], labels[(Zealots / 2)..]);
        return Timing.MedianSeconds(1, () => NodeOpinions.Stationary(network, CopyingRule.Direct, start));
    }

    // The wall time, with the set-up, over the jumps as the work meter counts them.
    private static double SecondsPerWork(Network network, long seed)
    {
        double work = 0;
        double seconds = Timing.MedianSeconds(1, () =>
        {
            var process = VoterProcess.OfAnyVariant(network, CopyingRule.Direct, Start.Random(), default);
            Job job = new Coalescence(process, []).NewJob(seed);
            work = new WorkMeter().Count(() => job.NewRunner()(0, new double[Runs * job.Width], default));
        });
        return seconds / work;
    }
}
