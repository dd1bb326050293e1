using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation;

namespace HetPair.Tests.Simulation;

public class ConsensusTimeTests
{
    internal static readonly Network Weighted = Network.FromWeightedLinks([
        (0, 1, 1.0),
        (1, 2, 7.0),
        (2, 0, 0.5),
        (2, 3, 2.0),
        (3, 4, 0.3),
        (1, 4, 1.0),
    ]);

    public static TheoryData<string, CopyingRule, double, double, double> Reference => SmallGraphs.Reference;

    public static TheoryData<CopyingRule> Rules => SmallGraphs.Rules;

    [Theory, MemberData(nameof(Reference))]
    public void Exact_forward_and_dual_match_the_reference(
        string graph,
        CopyingRule rule,
        double half,
        double fifth,
        double fixation
    )
    {
        Network network = SmallGraphs.Named(graph);
        Near.Relative(fixation, new VoterChain(network, rule, 1.5).UpWins(Start.RandomNodes(1), Token), 1e-8);
        foreach ((double up, double time) in new[] { (0.5, half), (0.2, fifth) })
        {
            Near.Relative(time, new VoterChain(network, rule).ConsensusTime(Start.Random(up), Token), 1e-8);
            Assert.All(Enum.GetValues<Simulator>(), simulator =>
                Near.Sampled(
                    time,
                    ConsensusTime
                        .Sample(network, rule, Start.Random(up), new() { Runs = 100_000, Seed = 1 }, simulator)
                        .Mean,
                    0.006
                )
            );
        }
    }

    [Theory, MemberData(nameof(Rules))]
    public void Both_simulators_match_the_exact_chain_in_distribution_from_every_start(CopyingRule rule)
    {
        foreach (Network network in new[] { SmallGraphs.Parse("0-1 0-2 0-3 1-2 3-4 4-5"), Weighted })
        {
            var chain = new VoterChain(network, rule);
            foreach (
                Start start in new[] { Start.Random(0.3), Start.RandomNodes(2), Start.Hubs(1), Start.Nodes("1", "4") }
            )
            {
                foreach (Simulator simulator in Enum.GetValues<Simulator>())
                {
                    ConsensusSample sample = ConsensusTime.Sample(
                        network,
                        rule,
                        start,
                        new() { Runs = 60_000, Seed = 2 },
                        simulator
                    );
                    double Survival(double time) => chain.Survival(start, time, 2, Token)[1].Survival;
                    Near.Sampled(chain.ConsensusTime(start, Token), sample.Mean);
                    (double time, Estimate survival) = sample.Survival.First(point => point.Survival.Value < 0.3);
                    Near.Sampled(Survival(time), survival, 0.02);
                    Assert.All(sample.Quantiles.Where(quantile => quantile.Share >= 0.5), quantile =>
                        Near.Sampled(
                            1 - quantile.Share,
                            new Estimate(
                                Survival(quantile.Time.Value),
                                Math.Sqrt(quantile.Share * (1 - quantile.Share) / sample.Runs)
                            ),
                            0.03
                        )
                    );
                }
            }
        }
    }

    [Theory, MemberData(nameof(Rules))]
    public void Each_rule_conserves_its_own_weighted_share(CopyingRule rule)
    {
        // The hub of this star has ω = 1/2, 1/17 and 1/5.
        Network star = SmallGraphs.Named("star5");
        ConsensusSample sample = ConsensusTime.Sample(
            star,
            rule,
            Start.Hubs(1),
            new() { Runs = 200_000, Seed = 3 },
            Simulator.Forward
        );
        Near.Sampled(new[] { 0.5, 1.0 / 17, 0.2 }[(int)rule], sample.UpWins.Value);
    }

    [Theory, MemberData(nameof(Rules))]
    public void On_a_regular_network_the_rules_and_simulators_agree(CopyingRule rule)
    {
        Network network = NetworkSpec.Parse("regular:n=60,k=4").Draw(1, Token);
        Estimate forward = ConsensusTime
            .Sample(network, rule, Start.Random(), new() { Runs = 20_000, Seed = 4 }, Simulator.Forward)
            .Mean;
        Near.Sampled(ConsensusTime.Sample(network, CopyingRule.Direct, runs: 40_000, seed: 5), forward);
    }

    [Theory, MemberData(nameof(Rules))]
    public void Threads_do_not_show_in_a_result(CopyingRule rule)
    {
        Network network = NetworkSpec.Parse("ucm:n=100,gamma=2.5").Draw(1, Token);
        Assert.All(Enum.GetValues<Simulator>(), simulator => Assert.Equal(
                ConsensusTime
                    .Sample(
                        network,
                        rule,
                        Start.Random(),
                        new()
                        {
                            Precision = 0.02,
                            Seed = 6,
                            Threads = 1,
                        },
                        simulator
                    )
                    .Mean,
                ConsensusTime
                    .Sample(
                        network,
                        rule,
                        Start.Random(),
                        new()
                        {
                            Precision = 0.02,
                            Seed = 6,
                            Threads = 3,
                        },
                        simulator
                    )
                    .Mean
            ));
    }

    [Theory]
    [InlineData(0, 4000)]
    [InlineData(4000, double.MaxValue, Explicit = true)]
    public void The_dual_matches_the_sampled_times_of_real_networks(double shortest, double longest)
    {
        foreach (
            Dictionary<string, string> row in Shared
                .Table("reference/networks.tsv")
                .Where(row => row.Number("sampled_T") >= shortest && row.Number("sampled_T") < longest)
        )
        {
            Network network = Network
                .Read(Shared.File("networks/" + row["network"]), cancellation: Token)
                .LargestComponent();
            double time = row.Number("sampled_T");
            Estimate sampled = ConsensusTime.Sample(
                network,
                Enum.Parse<CopyingRule>(row["rule"], ignoreCase: true),
                (long)Math.Clamp(4e6 / time, 150, 20_000),
                seed: 7
            );
            Near.Sampled(new Estimate(time, row.Number("sampled_T_error")), sampled, 0.08);
        }
    }

    [Theory]
    [InlineData(1e-310, "node c")]
    [InlineData(1e308, "node b")]
    public void Weights_whose_rates_would_overflow_are_refused(double weight, string place)
    {
        Network network = Network.FromWeightedLinks([("a", "b", 1), ("b", "c", weight)]);
        var error = Assert.Throws<InputException>(() => ConsensusTime.Sample(network, CopyingRule.Direct, 100, 1));
        Assert.Contains(place, error.Message);
    }
}
