using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation;
using HetPair.Theory;
using HetPair.Theory.Voter;

namespace HetPair.Tests.Theory;

public class NodeOpinionsTests
{
    [Theory]
    [MemberData(nameof(SmallGraphs.Rules), MemberType = typeof(SmallGraphs))]
    public void LargeDirectedNetworksSatisfyTheirEquations(CopyingRule rule)
    {
        var random = new Random(2);
        Network network = Network
            .FromWeightedDirectedLinks(
                Enumerable
                    .Range(0, 20_000)
                    .Select(_ => (random.Next(6000), random.Next(6000), 0.1 + random.NextDouble()))
            )
            .LargestStrongComponent();
        Start start = Start.Random().WithZealots([network.Label(0)], [network.Label(1), network.Label(2)]);
        IReadOnlyList<double> influence = NodeOpinions.Influence(network, rule, Token),
            up = NodeOpinions.Stationary(network, rule, start, Token);
        double[] rates = rule.CopyRates(network),
            balance = new double[network.NodeCount],
            drift = new double[network.NodeCount];
        for (int node = 0; node < network.NodeCount; node++)
        {
            for (int arc = network.Offsets[node]; arc < network.Offsets[node + 1]; arc++)
            {
                balance[node] -= influence[node] * rates[arc];
                balance[network.Targets[arc]] += influence[node] * rates[arc];
                drift[node] += rates[arc] * (up[network.Targets[arc]] - up[node]);
            }
        }

        Assert.Equal(1, influence.Sum(), 1e-12);
        Assert.Equal([1.0, 0, 0], up.Take(3));
        Assert.InRange(balance.Max(Math.Abs), 0, 1e-13);
        Assert.InRange(drift.Skip(3).Max(Math.Abs), 0, 1e-10);
    }

    [Fact]
    public void TinyInfluenceKeepsItsDigits()
    {
        // Each node copies its lower neighbour ten times as fast as its upper one, so influence falls tenfold a step.
        Network chain = Network.FromWeightedDirectedLinks(
            Enumerable.Range(0, 60).SelectMany(i => new[] { (i, i + 1, 10.0), (i + 1, i, 1.0) })
        );
        IReadOnlyList<double> influence = NodeOpinions.Influence(chain, CopyingRule.Link, Token);

        Near.Relative(0.9e-60, influence[60], 1e-10);
    }

    [Fact]
    public void ACommunityBehindAVeryWeakLinkFollowsItsOnlySource()
    {
        // Each community is a ring with random links, and together they are too large for elimination to go first.
        const int Size = 1200;
        var random = new Random(1);
        IEnumerable<(int, int, double)> Community(int first) =>
            Enumerable
                .Range(0, 5 * Size)
                .Select(i => (first + (i < Size ? (i + 1) % Size : random.Next(Size)), first + (i % Size), 1.0));
        Network network = Network.FromWeightedDirectedLinks([.. Community(0), .. Community(Size), (0, Size, 1e-13)]);
        IReadOnlyList<double> up = NodeOpinions.Stationary(
            network,
            CopyingRule.Direct,
            Start.Random().WithZealots(["0"], ["7"]),
            Token
        );

        Assert.All(Enumerable.Range(Size, Size), label => Assert.Equal(1, up[network.NodeOf($"{label}")], 1e-9));
    }

    [Fact]
    public void OpinionFallsEvenlyAlongALongPathBetweenZealots()
    {
        const int Last = 6000;
        Network path = VoterVariants.BothWays(Network.FromLinks(Enumerable.Range(0, Last).Select(i => (i, i + 1))));
        IReadOnlyList<double> up = NodeOpinions.Stationary(
            path,
            CopyingRule.Direct,
            Start.Random().WithZealots([$"{Last}"], ["0"]),
            Token
        );

        Assert.All(up.Index(), node => Assert.Equal((double)node.Index / Last, node.Item, 1e-9));
    }

    [Fact]
    public void MeanFieldIsRightOnACompleteGraph()
    {
        const int Nodes = 80;
        Network network = NetworkSpec.Parse($"complete:n={Nodes}").Draw(0, Token);
        var sampling = new Sampling
        {
            Runs = 1200,
            Seed = 1,
            Threads = 1,
        };
        Start opposed = Start.Random().WithZealots(["0", "1", "2"], ["3"]),
            allied = Start.Random(0.2).WithZealots(["0", "1"]);
        (IReadOnlyList<double> up, double rho) = new WalkerMeanField(
            network,
            CopyingRule.Direct,
            opposed,
            isQuenched: false,
            NodeOpinions.Influence(network, CopyingRule.Direct, Token)
        ).Stationary();
        Plateau plateau = MeanField.Solve(network.DegreeLaw());

        // Mean field counts a node among its own neighbours, which changes times by 1/N.
        Near.Relative(0.75, up.Average(), 1e-12);
        Near.Sampled(rho, ZealotState.Sample(network, CopyingRule.Direct, opposed, sampling).Rho, 0.025);
        foreach (Start start in new[] { Start.Opinions(5), Start.AllDifferent() })
        {
            VoterCourseSample course = VoterCourse.Sample(
                network,
                CopyingRule.Direct,
                start,
                16,
                3,
                sampling with
                {
                    Runs = 400,
                }
            );
            Near.Sampled(
                plateau.ConsensusTime(start)!.Value,
                ConsensusTime.Sample(network, CopyingRule.Direct, start, sampling).Mean,
                0.025
            );
            Assert.All(course.OpinionsLeft.Index(), at =>
                Near.Relative(at.Item.Value, plateau.OpinionsLeft(start, 8 * at.Index), 0.05)
            );
        }

        Near.Sampled(
            MeanField.ConsensusTime(network, CopyingRule.Direct, allied, Token),
            ConsensusTime.Sample(network, CopyingRule.Direct, allied, sampling).Mean,
            0.03
        );
    }

    [Theory]
    [MemberData(nameof(SmallGraphs.Rules), MemberType = typeof(SmallGraphs))]
    public void DirectedMeanFieldExtendsTheUndirectedOne(CopyingRule rule)
    {
        Network network = SmallGraphs.Named("kite10");
        foreach (Start start in new[] { Start.Random(0.3), Start.Opinions(4), Start.AllDifferent() })
        {
            double undirected = MeanField.Solve(network.DegreeLaw(), rule).ConsensusTime(start)!.Value;
            Near.Relative(
                undirected,
                MeanField.ConsensusTime(VoterVariants.BothWays(network), rule, start, Token),
                1e-10
            );
        }
    }

    // No link is weak, but a walker must pass 14 nodes that each send it back ten times as often as on.
    [Fact]
    public void ACommunityBehindAChainOfModerateLinksFollowsItsOnlySource()
    {
        const int Size = 1200,
            Chain = 14;
        var random = new Random(1);
        IEnumerable<(int, int, double)> Community(int first) =>
            Enumerable
                .Range(0, 5 * Size)
                .Select(i => (first + (i < Size ? (i + 1) % Size : random.Next(Size)), first + (i % Size), 1.0));
        int[] path = [Size, .. Enumerable.Range(2 * Size, Chain), 0];
        Network network = Network.FromWeightedDirectedLinks([
            .. Community(0),
            .. Community(Size),
            .. path.Zip(path[1..], (from, to) => (to, from, 1.0)),
            .. path[1..^1].Select(node => (Size, node, 10.0)),
        ]);
        Start start = Start.Random().WithZealots(["0"], ["7"]);
        IReadOnlyList<double> up = NodeOpinions.Stationary(network, CopyingRule.Direct, start, Token);

        Assert.All(Enumerable.Range(Size, Size), label => Assert.Equal(1, up[network.NodeOf($"{label}")], 1e-9));
    }
}
