using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation;
using HetPair.Simulation.Exact;
using HetPair.Theory;

namespace HetPair.Tests.Simulation;

public class VoterVariantTests
{
    // Nobody influences s, and a and b only hear each other, so neither group ever learns of a zealot.
    private static readonly Network WithSources = VoterVariants.Directed(
        "z-x-1 a-b-1 b-a-3 a-x-2 s-y-1 x-y-2 y-x-1 y-z-1 b-w-1 y-w-4"
    );

    public static TheoryData<Simulator> Simulators { get; } = [Simulator.Dual, Simulator.Forward];

    [Theory]
    [MemberData(nameof(VoterVariants.Cases), MemberType = typeof(VoterVariants))]
    public void ExactSolutionsMatchTheReference(bool directed, CopyingRule rule)
    {
        (Network network, VoterVariants expected) = (
            VoterVariants.NetworkOf(directed),
            VoterVariants.Of(directed, rule)
        );
        var chain = new VoterChain(network, rule);
        ZealotSolution state = chain.Stationary(VoterVariants.Zealots, Token);
        IReadOnlyList<double> up = NodeOpinions.Stationary(network, rule, VoterVariants.Zealots, Token);

        Near.Relative(expected.Time, chain.ConsensusTime(Start.Opinions(2), Token), 1e-8);
        Near.Relative(expected.TimeOfThree, chain.ConsensusTime(Start.Opinions(3), Token), 1e-8);
        Near.Relative(expected.TimeOfAll, chain.ConsensusTime(Start.AllDifferent(), Token), 1e-8);
        Near.Relative(expected.Influence, NodeOpinions.Influence(network, rule, Token)[0], 1e-8);
        Near.Relative(expected.Influence, chain.UpWins(Start.Nodes("0"), Token), 1e-8);
        Near.Relative(expected.Up, state.Up, 1e-8);
        Near.Relative(expected.Rho, state.Rho, 1e-8);
        Near.Relative(expected.Up, up.Average(), 1e-8);
        Near.Relative(expected.UpOfOne, up[1], 1e-8);
    }

    [Theory]
    [MemberData(nameof(VoterVariants.Cases), MemberType = typeof(VoterVariants))]
    public void SimulationsMatchTheReference(bool directed, CopyingRule rule)
    {
        (Network network, VoterVariants expected) = (
            VoterVariants.NetworkOf(directed),
            VoterVariants.Of(directed, rule)
        );
        foreach (Simulator simulator in Enum.GetValues<Simulator>())
        {
            Estimate Time(Start start) => ConsensusTime.Sample(network, rule, start, Runs(12_000), simulator).Mean;
            ZealotSample state = ZealotState.Sample(
                network,
                rule,
                VoterVariants.Zealots,
                Runs(10_000),
                simulator,
                new() { ByNode = true }
            );

            Near.Sampled(expected.Time, Time(Start.Random()));
            Near.Sampled(expected.TimeOfThree, Time(Start.Opinions(3)));
            Near.Sampled(expected.TimeOfAll, Time(Start.AllDifferent()));
            Near.Sampled(expected.Up, state.Up);
            Near.Sampled(expected.Rho, state.Rho);
            Near.Sampled(expected.UpOfOne, state.UpByNode[1], 0.02);
        }
    }

    [Theory]
    [MemberData(nameof(SmallGraphs.Rules), MemberType = typeof(SmallGraphs))]
    public void LinksInBothDirectionsGiveTheUndirectedResults(CopyingRule rule)
    {
        Network plain = Network.FromWeightedLinks([(0, 1, 2.0), (1, 2, 0.5), (2, 0, 1), (2, 3, 3), (3, 4, 1)]),
            both = VoterVariants.BothWays(plain);
        Start start = Start.Nodes("0", "4"),
            zealots = start.WithZealots(["1"], ["3"]);
        double[] Results(Network network) =>
            [
                new VoterChain(network, rule).ConsensusTime(start, Token),
                new VoterChain(network, rule).Evolve(start, 2, 2, Token)[1].Rho,
                new VoterChain(network, rule).Stationary(zealots, Token).Rho,
                MeanField.ConsensusTime(network, rule, start, Token),
                ConsensusTime.Sample(network, rule, start, Runs(50)).Mean.Value,
                .. NodeOpinions.Influence(network, rule, Token),
                .. NodeOpinions.Stationary(network, rule, zealots, Token),
            ];

        Assert.All(Results(plain).Zip(Results(both)), pair => Assert.Equal(pair.First, pair.Second, 1e-9));
    }

    [Theory]
    [MemberData(nameof(Simulators))]
    public void ZealotsOfOneKindWinAfterTheExactTime(Simulator simulator)
    {
        Network network = VoterVariants.NetworkOf(directed: true);
        var chain = new VoterChain(network, CopyingRule.Reverse);
        Start[] starts =
        [
            Start.Random(0.3).WithZealots(up: ["0"]),
            Start.RandomNodes(2).WithZealots(down: ["0", "4"]),
            Start.RandomNodes(2).WithZealots(up: ["3"]),
            Start.Nodes("1", "2").WithZealots(up: ["3", "5"]),
            Start.Nodes("1", "2").WithZealots(down: ["3"]),
        ];
        foreach (Start start in starts)
        {
            ConsensusSample sample = ConsensusTime.Sample(network, CopyingRule.Reverse, start, Runs(20_000), simulator);
            double median = sample.Quantiles.Single(quantile => quantile.Share == 0.5).Time.Value;

            Near.Sampled(chain.ConsensusTime(start, Token), sample.Mean, 0.012);
            Assert.Equal(0.5, chain.Survival(start, median, 2, Token)[1].Survival, 0.015);
        }
    }

    [Fact]
    public void OneZealotOfEachKindMakesAllFractionsEquallyLikelyOnACompleteGraph()
    {
        Network network = NetworkSpec.Parse("complete:n=7").Draw(0, Token);
        Start start = Start.Random().WithZealots(["0"], ["1"]);
        ZealotSolution exact = new VoterChain(network).Stationary(start, Token);
        ZealotSample sample = ZealotState.Sample(network, CopyingRule.Direct, start, Runs(20_000));

        Assert.Equal(
            exact.Distribution.Select(bin => bin.Magnetization),
            sample.Distribution.Select(bin => bin.Magnetization)
        );
        Assert.All(exact.Distribution, bin => Near.Relative(1.0 / 6, bin.Probability, 1e-9));
        Assert.All(sample.Distribution, bin => Near.Sampled(1.0 / 6, bin.Probability, 0.02));
    }

    [Theory]
    [MemberData(nameof(Simulators))]
    public void NodesThatNoZealotReachesKeepWhatTheStartGivesThem(Simulator simulator)
    {
        Start start = Start.Nodes("a", "s").WithZealots(down: ["z"]);
        ZealotSolution exact = new VoterChain(WithSources, CopyingRule.Reverse).Stationary(start, Token);
        IReadOnlyList<double> up = NodeOpinions.Stationary(WithSources, CopyingRule.Reverse, start, Token);
        ZealotSample sample = ZealotState.Sample(
            WithSources,
            CopyingRule.Reverse,
            start,
            Runs(20_000),
            simulator,
            new() { ByNode = true }
        );

        // b copies a at the rate 1/3, and a copies b at 3/4.
        Near.Relative(4.0 / 13, up[WithSources.NodeOf("b")], 1e-12);
        Near.Relative(exact.Up, up.Average(), 1e-9);
        Near.Sampled(exact.Rho, sample.Rho);
        Assert.All(up.Zip(sample.UpByNode), node => Near.Sampled(node.First, node.Second, 0.02));
    }

    [Theory]
    [MemberData(nameof(Simulators))]
    public void CoursesFollowTheExactChain(Simulator simulator)
    {
        var groups = new NodeGroups(
            WithSources,
            NodeAttributes.None.With("side", [("a", "1"), ("x", "1"), ("y", "2")]),
            "side"
        );
        Start start = Start.Random(0.3).WithZealots(up: ["z"]);
        IReadOnlyList<CoursePoint> exact = new VoterChain(WithSources, CopyingRule.Link).Evolve(start, 2, 3, Token);
        IReadOnlyList<double> last = NodeOpinions.Evolve(WithSources, CopyingRule.Link, start, 2, 3, Token).Last().Up;
        VoterCourseSample sample = VoterCourse.Sample(
            WithSources,
            CopyingRule.Link,
            start,
            2,
            3,
            Runs(20_000),
            simulator,
            new() { ByNode = true, Groups = groups }
        );

        Near.Relative(exact[2].Up, last.Average(), 1e-10);
        Assert.All(exact.Zip(sample.Course.Points), point => Near.Sampled(point.First.Up, point.Second.Up));
        Assert.All(exact.Zip(sample.Course.Points), point => Near.Sampled(point.First.Rho, point.Second.Rho));
        Assert.All(last.Zip(sample.UpByNode), node => Near.Sampled(node.First, node.Second, 0.02));
        Assert.All(groups.Means(last).Zip(sample.UpByGroup), group => Near.Sampled(group.First, group.Second[2], 0.02));
    }

    [Theory]
    [MemberData(nameof(Simulators))]
    public void ManyOpinionsDieOutAsInTheExactChain(Simulator simulator)
    {
        var chain = new VoterChain(WithSources);
        foreach (Start start in new[] { Start.Opinions(4), Start.Opinions(50), Start.AllDifferent() })
        {
            VoterCourseSample sample = VoterCourse.Sample(
                WithSources,
                CopyingRule.Direct,
                start,
                2,
                3,
                Runs(5000),
                simulator
            );

            Assert.All(chain.OpinionsLeft(start, 2, 3, Token).Zip(sample.OpinionsLeft), point =>
                Near.Sampled(point.First.Opinions, point.Second)
            );
            Assert.All(chain.Evolve(start, 2, 3, Token).Zip(sample.Course.Points), point =>
                Near.Sampled(point.First.Rho, point.Second.Rho)
            );
        }
    }

    [Fact]
    public void ATrajectoryIsTheRunOfThatNumber()
    {
        Network network = NetworkSpec.Parse("ring:n=40").Draw(0, Token);
        VoterCourseSample sample = VoterCourse.Sample(
            network,
            CopyingRule.Direct,
            Start.Random(),
            9,
            4,
            Runs(5),
            Simulator.Forward,
            new() { ByRun = true }
        );
        IReadOnlyList<IReadOnlyList<int>> states = VoterCourse.Trajectory(
            network,
            CopyingRule.Direct,
            Start.Random(),
            9,
            4,
            seed: 1,
            run: 3,
            Token
        );

        Assert.Equal(sample.ByRun[3].Select(state => state.Up), states.Select(state => state.Average()));
        Assert.Equal(sample.Course.Points[3].Rho.Value, sample.ByRun.Average(run => run[3].Rho), 1e-12);
    }

    [Fact]
    public void WhatCannotEndInConsensusIsRefused()
    {
        Network ring = VoterVariants.NetworkOf(directed: true);

        Assert.Throws<InputException>(() => ConsensusTime.Sample(WithSources, CopyingRule.Direct, Start.Random()));
        Assert.Throws<InputException>(() => ConsensusTime.Sample(ring, CopyingRule.Direct, VoterVariants.Zealots));
        Assert.Throws<InputException>(() => new VoterChain(WithSources).ConsensusTime(Start.Random(), Token));
        Assert.Throws<InputException>(() => new VoterChain(ring).ConsensusTime(VoterVariants.Zealots, Token));
    }

    [Theory]
    [MemberData(nameof(Simulators))]
    public void SurvivorsFollowTheExactChain(Simulator simulator)
    {
        (Network network, Start start) = (VoterVariants.NetworkOf(directed: true), Start.Random(0.3));
        var chain = new VoterChain(network, CopyingRule.Reverse);
        VoterCourseSample sample = VoterCourse.Sample(
            network,
            CopyingRule.Reverse,
            start,
            3,
            2,
            Runs(20_000),
            simulator
        );
        SurvivingPoint found = sample.Course.Surviving[^1];
        CoursePoint all = chain.Evolve(start, 3, 2, Token)[^1];
        double survival = chain.Survival(start, 3, 2, Token)[^1].Survival;

        double[] rates = CopyingRule.Reverse.CopyRates(network);
        double FlipRate(int node, int state) =>
            Enumerable
                .Range(network.Offsets[node], network.Degree(node))
                .Sum(arc => rates[arc] * (((state >> node) ^ (state >> network.Targets[arc])) & 1));
        double allUp = new SpinChain(network, FlipRate).Follow(start, 3, 2, (_, law) => law[^1], Token)[^1];
        Near.Sampled(survival, found.Survival, 0.02);
        Near.Sampled(all.Rho / survival, found.Rho);
        Near.Sampled((all.Up - allUp) / survival, found.Up);
    }

    private static Sampling Runs(long runs) =>
        new()
        {
            Runs = runs,
            Seed = 1,
            Threads = 1,
            Cancellation = Token,
        };
}
