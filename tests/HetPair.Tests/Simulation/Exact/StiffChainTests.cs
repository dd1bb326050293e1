using HetPair.Models;
using HetPair.Networks;
using HetPair.Networks.Measures;
using HetPair.Selection;
using HetPair.Simulation;
using HetPair.Simulation.Exact;

namespace HetPair.Tests.Simulation.Exact;

/// <summary>Chains whose rates lie far apart, and the lumping of twins that makes some of them small.</summary>
public class StiffChainTests
{
    public static TheoryData<CopyingRule> Rules => SmallGraphs.Rules;

    [Fact]
    public void Twins_have_the_same_links_with_the_same_weights()
    {
        Assert.Equal([1, 8], new TwinClasses(Draw("star:n=9")).Sizes);
        Assert.Equal([3, 1, 1, 3], new TwinClasses(SmallGraphs.Barbell(4, 0.5)).Sizes);
        Assert.Equal([1, 2, 1], new TwinClasses(Network.FromWeightedLinks([(0, 1, 2), (0, 2, 2), (0, 3, 1.0)])).Sizes);
        Assert.Null(TwinClasses.Find(Draw("ring:n=30"), 20));
    }

    [Theory, MemberData(nameof(Rules))]
    public void Counting_twins_agrees_with_following_every_node(CopyingRule rule)
    {
        Network network = Network.FromWeightedLinks(SmallGraphs.Barbell(4, 0.3).Links().Concat([(7, 8, 2), (7, 9, 2)]));
        SpinChain whole = WholeChain(network, rule, 1.3);
        var lumped = new LumpedVoterChain(network, new TwinClasses(network), rule.CopyRates(network), 1.3, _ => { });
        double[] wins = whole.ChanceToReach(whole.StateCount - 1, Token);
        foreach (Start start in new[] { Start.Random(0.3), Start.RandomNodes(3), Start.Nodes("1", "9") })
        {
            double Mean(double[] byState) => whole.LawOf(start).Zip(byState, (a, b) => a * b).Sum();
            Near.Relative(Mean(wins), lumped.UpWins(start), 1e-9);
            Near.Relative(Mean(whole.Accumulate(_ => 1, Token)), lumped.ConsensusTime(start), 1e-9);
            Near.Relative(Mean(whole.Accumulate(state => wins[state], Token)), lumped.TimeIfUpWins(start), 1e-9);
        }
    }

    // Broom and Rychtář's closed form for the Moran process on a star with n leaves.
    [Theory]
    [InlineData(99)]
    [InlineData(9999)]
    public void Fixation_on_a_large_star_has_the_closed_form(double n)
    {
        const double R = 1.1;
        double x = (n + R) / (R * ((n * R) + 1));
        double expected =
            ((n * n * R / ((n * R) + 1)) + (R / (R + n)))
            / (n + 1)
            / (1 + (n / (n + R) * (x - Math.Pow(x, n)) / (1 - x)));
        Network star = Draw($"star:n={n + 1}");
        Near.Relative(expected, new VoterChain(star, CopyingRule.Reverse, R).UpWins(Start.RandomNodes(1), Token), 1e-9);
        if (n < 100)
        {
            Sampling sampling = new() { Runs = 600, Seed = 1 };
            Near.Sampled(
                expected,
                Fixation.Sample(star, CopyingRule.Reverse, R, Start.RandomNodes(1), sampling).Chance,
                0.1
            );
        }
    }

    // While a hub flips to and fro, runs make every update; before and after, they draw only flips.
    [Fact]
    public void Runs_that_change_their_way_of_updating_keep_the_probability_and_the_time()
    {
        Network hubs = Network.FromLinks(
            Enumerable.Range(3, 16).SelectMany(leaf => new[] { (0, leaf), (1 + (leaf % 2), leaf) })
        );
        var chain = new VoterChain(hubs, CopyingRule.Reverse, 1.2);
        Start start = Start.RandomNodes(3);
        FixationSample sample = Fixation.Sample(
            hubs,
            CopyingRule.Reverse,
            1.2,
            start,
            new() { Runs = 12_000, Seed = 1 }
        );
        Near.Sampled(chain.UpWins(start, Token), sample.Chance);
        Near.Sampled(chain.FixationTime(start, Token).Value, sample.Time.Value);
    }

    // The middle node flips to and fro about 1/weight times before either side copies it.
    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-9)]
    [InlineData(1e-15)]
    [InlineData(1e-40)]
    public void A_node_that_flips_to_and_fro_costs_no_digits(double weight)
    {
        Network network = Network.FromWeightedLinks([(0, 1, 1), (1, 2, weight), (2, 3, weight), (3, 4, 3)]);
        SpinChain chain = WholeChain(network, CopyingRule.Direct, 1);

        // Without selection, up wins with its part of all strength.
        double expected = (2 + weight) / (8 + (4 * weight));
        Near.Relative(expected, chain.ChanceToReach(chain.StateCount - 1, Token)[0b11], 1e-9);
    }

    [Fact]
    public void Runs_with_selection_cross_a_link_that_is_below_rounding()
    {
        Network network = SmallGraphs.Barbell(3, 1e-20);
        var chain = new VoterChain(network, CopyingRule.Direct, 1.5);
        Start start = Start.RandomNodes(1);
        FixationSample sample = Fixation.Sample(
            network,
            CopyingRule.Direct,
            1.5,
            start,
            new() { Runs = 40_000, Seed = 1 }
        );
        Near.Sampled(chain.UpWins(start, Token), sample.Chance);
        Near.Sampled(chain.FixationTime(start, Token).Value, sample.Time.Value, 0.02);
    }

    private static SpinChain WholeChain(Network network, CopyingRule rule, double fitness)
    {
        double[] rates = rule.CopyRates(network);
        return new SpinChain(network, (node, state) =>
            (((state >> node) & 1) == 0 ? fitness : 1)
            * Enumerable
                .Range(network.Offsets[node], network.Degree(node))
                .Sum(arc => rates[arc] * (((state >> node) ^ (state >> network.Targets[arc])) & 1))
        );
    }

    private static Network Draw(string spec) => NetworkSpec.Parse(spec).Draw(1, Token);
}
