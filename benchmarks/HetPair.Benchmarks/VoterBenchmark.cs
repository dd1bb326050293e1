using System.Diagnostics;
using System.Globalization;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation;
using HetPair.Simulation.Forward;

namespace HetPair.Benchmarks;

/// <summary>
/// Forward updates and consensus times, beside graph-tool on the same networks. A shared machine's speed drifts, so
/// both sides are timed in each of several rounds, and ratios are taken within a round.
/// </summary>
internal sealed class VoterBenchmark : IBenchmark
{
    private const int RoundCount = 7,
        DirectRuns = 192,
        OtherRuns = 32;

    public string Name => "voter";

    public void Run(string scratch)
    {
        Beside("1e4", scratch, Forward, (network, _) => ForwardThreads(network));
        Beside("1e6", scratch, Forward, Dual);
    }

    private static void Beside(string size, string scratch, params Action<Network, Func<double>>[] benchmarks)
    {
        Network network = NetworkSpec.Parse($"ucm:n={size},gamma=2.5").Draw(1).LargestComponent();
        string path = Path.Combine(scratch, "network.txt");
        network.Write(path);
        using Process peer = Timing.StartPeer("voter.py", path);
        foreach (Action<Network, Func<double>> benchmark in benchmarks)
        {
            Console.WriteLine($"N = {size}");
            benchmark(network, () =>
            {
                peer.StandardInput.WriteLine();
                return double.Parse(peer.StandardOutput.ReadLine()!, CultureInfo.InvariantCulture);
            });
        }

        peer.StandardInput.Close();
        peer.WaitForExit();
    }

    private static void Forward(Network network, Func<double> peerSecondsPerUpdate)
    {
        var figures = new Rounds();
        var random = new RandomStream(1);
        Dictionary<CopyingRule, VoterState> states = Enum.GetValues<CopyingRule>()
            .ToDictionary(
                rule => rule,
                rule => new VoterState(new PairSource(network, rule), Start.Random(), Start.Random().UpChances(network))
            );
        for (int round = 0; round <= 2 * RoundCount; round++)
        {
            double peer = peerSecondsPerUpdate();
            figures.Add("graph-tool, ns an update", peer * 1e9);
            foreach ((CopyingRule rule, VoterState state) in states)
            {
                double ours = Timing.Median(9, () =>
                {
                    state.Reset(ref random);
                    long made = 0;
                    return Timing.MedianSeconds(1, () => made = state.Advance(4_000_000, ref random, default)) / made;
                });
                figures.Add($"forward {rule}, ns an update", ours * 1e9);
                figures.Add($"forward {rule}, times graph-tool's (direct)", peer / ours);
            }
        }

        figures.Print();
    }

    private static void ForwardThreads(Network network)
    {
        double Seconds(int threads)
        {
            var sampling = new Sampling
            {
                Runs = 200 * threads,
                Seed = 1,
                Threads = threads,
            };
            return Timing.MedianSeconds(1, () =>
                    ActiveLinks.Evolve(network, CopyingRule.Direct, Start.Random(), 500, 2, sampling, Simulator.Forward)
                ) / threads;
        }

        var figures = new Rounds();
        for (int round = 0; round < RoundCount; round++)
        {
            figures.Add("forward Direct, two threads over one", Seconds(1) / Seconds(2));
        }

        figures.Print();
    }

    private static void Dual(Network network, Func<double> peerSecondsPerUpdate)
    {
        var figures = new Rounds();
        double time = ConsensusTime.Sample(network, CopyingRule.Direct, runs: 1024, seed: 0).Value;
        Console.WriteLine($"  T = {time:F0} for the direct rule");
        for (int round = 1; round <= RoundCount; round++)
        {
            // The wall time of one run, with its share of the set-up.
            double Seconds(CopyingRule rule, int runs, int threads = 1) =>
                Timing.MedianSeconds(1, () => ConsensusTime.Sample(
                        network,
                        rule,
                        Start.Random(),
                        new()
                        {
                            Runs = runs,
                            Seed = round,
                            Threads = threads,
                        }
                    )) / runs;

            double peer = peerSecondsPerUpdate() * network.NodeCount * time;
            double direct = Seconds(CopyingRule.Direct, DirectRuns);
            figures.Add("graph-tool, projected hours a run", peer / 3600);
            figures.Add("dual Direct, s a run", direct);
            figures.Add("dual Direct, thousand times graph-tool's", peer / direct / 1000);

            // Other work is set against the direct rule just before and just after it.
            double OverDirect(double seconds)
            {
                double before = direct;
                direct = Seconds(CopyingRule.Direct, DirectRuns);
                return 2 * seconds / (before + direct);
            }

            double twoThreads = Seconds(CopyingRule.Direct, 2 * DirectRuns, 2);
            figures.Add("dual Direct, two threads over one", 1 / OverDirect(twoThreads));
            foreach (CopyingRule rule in new[] { CopyingRule.Reverse, CopyingRule.Link })
            {
                double seconds = Seconds(rule, OtherRuns);
                figures.Add($"dual {rule}, s a run", seconds);
                figures.Add($"dual {rule}, times the time of Direct", OverDirect(seconds));
            }

            figures.Add("dual Direct, s for a call with one run", Seconds(CopyingRule.Direct, 1));
        }

        figures.Print();
    }
}
