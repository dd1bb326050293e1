using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation;

namespace HetPair.Tests.Simulation;

public class ActiveLinksTests
{
    public static TheoryData<CopyingRule> Rules => SmallGraphs.Rules;

    [Theory, MemberData(nameof(Rules))]
    public void Time_courses_match_the_exact_chain(CopyingRule rule)
    {
        foreach (Network network in new[] { SmallGraphs.Named("kite10"), ConsensusTimeTests.Weighted })
        {
            foreach (Start start in new[] { Start.Random(0.2), Start.RandomNodes(2), Start.Hubs(2) })
            {
                var exact = new VoterChain(network, rule).Evolve(start, 2, 3, Token);
                foreach (Simulator simulator in Enum.GetValues<Simulator>())
                {
                    CourseSample course = ActiveLinks.Evolve(
                        network,
                        rule,
                        start,
                        2,
                        3,
                        new() { Runs = simulator == Simulator.Dual ? 10_000 : 50_000, Seed = 1 },
                        simulator
                    );
                    Assert.All(exact.Zip(course.Points), pair => Near.Sampled(pair.First.Rho, pair.Second.Rho));
                    Assert.All(exact.Zip(course.Points), pair => Near.Sampled(pair.First.Up, pair.Second.Up));
                }
            }
        }
    }

    [Theory]
    [InlineData(Simulator.Dual, 5000)]
    [InlineData(Simulator.Forward, 60)]
    public void A_large_regular_network_has_the_plateau_of_a_tree(Simulator simulator, long runs) =>
        Near.Sampled(
            0.4,
            ActiveLinks
                .Plateau(Draw("regular:n=20000,k=6"), CopyingRule.Direct, new() { Runs = runs, Seed = 2 }, simulator)
                .Rho.Value,
            0.004
        );

    [Theory, MemberData(nameof(Rules))]
    public void Both_simulators_give_the_same_plateau_by_degree(CopyingRule rule)
    {
        Network network = Draw("ucm:n=1000,gamma=2.5");
        PlateauSample dual = ActiveLinks.Plateau(network, rule, new() { Runs = 3000, Seed = 3 });
        PlateauSample forward = ActiveLinks.Plateau(network, rule, new() { Runs = 1000, Seed = 3 }, Simulator.Forward);
        Near.Sampled(forward.Rho.Value, dual.Rho.Value);
        Assert.All(forward.ByDegree.Zip(dual.ByDegree), pair => Near.Sampled(pair.First.Rho, pair.Second.Rho, 0.04));
    }

    [Theory]
    [InlineData("ring:n=200")]
    [InlineData("ws:n=300,k=4,p=0")]
    public void A_network_that_mixes_slowly_has_no_plateau(string spec)
    {
        PlateauSample sample = ActiveLinks.Plateau(
            Draw(spec),
            CopyingRule.Direct,
            new() { Seed = 4, EffortShare = 0.1 }
        );
        Assert.Null(sample.Rho);
        Assert.Contains("quasi-stationary state", sample.Note);
    }

    private static Network Draw(string spec) => NetworkSpec.Parse(spec).Draw(1, Token).LargestComponent();
}
