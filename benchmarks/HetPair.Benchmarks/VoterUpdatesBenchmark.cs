using System.Diagnostics;
using System.Globalization;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Numerics.Vectors;
using HetPair.Simulation.Forward;

namespace HetPair.Benchmarks;

/// <summary>
/// Forward updates on one thread, beside graph-tool, a scalar loop and the released library. A shared machine's speed
/// drifts, so all are timed in each of several rounds, and ratios are taken within a round.
/// </summary>
internal sealed class VoterUpdatesBenchmark : IBenchmark
{
    private const long Updates = 2_000_000;

    public string Name => "voter-updates";

    public void Run(string scratch)
    {
        foreach ((string size, int rounds) in new[] { ("1e4", 15), ("1e6", Timing.IsQuick ? 5 : 15) })
        {
            Network network = NetworkSpec.Parse($"ucm:n={size},gamma=2.5").Draw(1).LargestComponent();
            string path = Path.Combine(scratch, "network.txt");
            network.Write(path);
            using Process peer = Timing.StartPeer("voter.py", path);
            Console.WriteLine($"N = {size}, vectors of {VectorWidth.Bits} bits");
            Compare(network, rounds, () =>
            {
                peer.StandardInput.WriteLine();
                return double.Parse(peer.StandardOutput.ReadLine()!, CultureInfo.InvariantCulture);
            });
            peer.StandardInput.Close();
            peer.WaitForExit();
        }
    }

    // Each call returns the seconds of one update.
    private static void Compare(Network network, int rounds, Func<double> graphTool)
    {
        var scalar = new ScalarVoter(network);
        (string Name, Func<double> Seconds)[] rivals =
        [
            ("graph-tool", graphTool),
            ("a scalar loop", () => Timing.MedianSeconds(1, () => scalar.Advance(Updates)) / Updates),
            ("the released library", new ReleasedLibrary(network).ForwardUpdates(CopyingRule.Direct, Updates)),
        ];
        Dictionary<CopyingRule, Func<double>> ours = Enum.GetValues<CopyingRule>()
            .ToDictionary(rule => rule, rule => Forward(network, rule));
        var figures = new Rounds();
        for (int round = 0; round < rounds; round++)
        {
            foreach ((string name, Func<double> seconds) in rivals)
            {
                double theirs = seconds();
                figures.Add($"{name}, ns an update", theirs * 1e9);
                figures.Add($"Direct, times as fast as {name}", theirs / ours[CopyingRule.Direct]());
            }

            foreach ((CopyingRule rule, Func<double> seconds) in ours)
            {
                figures.Add($"{rule}, ns an update", seconds() * 1e9);
            }
        }

        figures.Print();
    }

    private static Func<double> Forward(Network network, CopyingRule rule)
    {
        var state = new VoterState(new PairSource(network, rule), Start.Random(), Start.Random().UpChances(network));
        var random = new RandomStream(1);
        return () =>
        {
            state.Reset(ref random);
            long made = 0;
            return Timing.MedianSeconds(1, () => made = state.Advance(Updates, ref random, default)) / made;
        };
    }
}
