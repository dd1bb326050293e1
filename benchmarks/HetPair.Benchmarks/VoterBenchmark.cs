using System.Globalization;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation;
using HetPair.Simulation.Forward;

namespace HetPair.Benchmarks;

/// <summary>Forward updates and consensus times, beside graph-tool on the same networks.</summary>
internal sealed class VoterBenchmark : IBenchmark
{
    public string Name => "voter";

    public void Run(string scratch)
    {
        Forward("1e4", scratch);
        (Network network, double peer) = Forward("1e6", scratch);
        double direct = 0;
        foreach (CopyingRule rule in Enum.GetValues<CopyingRule>())
        {
            int runs = rule == CopyingRule.Direct ? 72 : 8;
            (double seconds, double time) = Dual(network, rule, runs, threads: 1);
            direct = rule == CopyingRule.Direct ? seconds : direct;
            Console.WriteLine($"dual {rule}, N = 1e6: {seconds:F3} s a run, {seconds / direct:F1}x direct, T = {time:F0}; "
                + $"{peer * network.NodeCount * time / seconds:N0}x graph-tool's projected time");
        }

        Console.WriteLine($"dual Direct, two threads: {direct / Dual(network, CopyingRule.Direct, 144, threads: 2).Seconds:F2}x one");
    }

    /// <summary>The wall time of one run, set-up included, and the mean consensus time.</summary>
    internal static (double Seconds, double Time) Dual(Network network, CopyingRule rule, int runs, int threads)
    {
        double time = 0;
        double seconds = Timing.MedianSeconds(1, () => time = ConsensusTime.Sample(network, rule, Start.Random(), new() { Runs = runs, Seed = 1, Threads = threads }).Mean.Value);
        return (seconds / runs, time);
    }

    private static (Network, double PeerSeconds) Forward(string size, string scratch)
    {
        Network network = NetworkSpec.Parse($"ucm:n={size},gamma=2.5").Draw(1).LargestComponent();
        string path = Path.Combine(scratch, "network.txt");
        network.Write(path);
        double peer = double.Parse(Timing.Peer("voter.py", path).Output, CultureInfo.InvariantCulture);
        foreach (CopyingRule rule in Enum.GetValues<CopyingRule>())
        {
            var state = new VoterState(new PairSource(network, rule), Start.Random(), Start.Random().UpChances(network));
            var random = new RandomStream(1);
            double ours = Timing.Median(15, () =>
            {
                state.Reset(ref random);
                long made = 0;
                return Timing.MedianSeconds(1, () => made = state.Advance(4_000_000, ref random, default)) / made;
            });
            Console.WriteLine($"forward {rule}, N = {size}: {ours * 1e9:F2} ns an update, graph-tool (direct) {peer * 1e9:F1} ns, {peer / ours:F1}x");
        }

        return (network, peer);
    }
}
