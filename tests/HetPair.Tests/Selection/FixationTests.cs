using HetPair.Models;
using HetPair.Networks;
using HetPair.Selection;
using HetPair.Simulation;
using HetPair.Theory;

namespace HetPair.Tests.Selection;

public class FixationTests
{
    public static TheoryData<CopyingRule> Rules => SmallGraphs.Rules;

    [Theory, MemberData(nameof(Rules))]
    public void Forward_runs_match_the_exact_chance_and_time(CopyingRule rule)
    {
        string[] names = ["star5", "complete4", "path6", "kite10"];
        foreach (Network network in names.Select(SmallGraphs.Named).Append(Simulation.ConsensusTimeTests.Weighted))
        {
            var chain = new VoterChain(network, rule, 1.5);
            foreach (Start start in new[] { Start.RandomNodes(1), Start.Random(0.3) })
            {
                FixationSample sample = Fixation.Sample(network, rule, 1.5, start, new() { Runs = 60_000, Seed = 1 });
                Near.Sampled(chain.UpWins(start, Token), sample.Chance);
                Near.Sampled(chain.FixationTime(start, Token).Value, sample.Time.Value);
            }
        }
    }

    [Theory]
    [InlineData("ba:n=10,m=2", CopyingRule.Link)]
    [InlineData("regular:n=10,k=3", CopyingRule.Direct)]
    [InlineData("regular:n=10,k=3", CopyingRule.Reverse)]
    public void The_well_mixed_formula_holds_for_link_and_on_regular_graphs(string spec, CopyingRule rule)
    {
        Network network = NetworkSpec.Parse(spec).Draw(1, Token);
        double formula = (1 - Math.Pow(1.3, -3)) / (1 - Math.Pow(1.3, -10));
        var chain = new VoterChain(network, rule, 1.3);
        Near.Relative(formula, chain.UpWins(Start.RandomNodes(3), Token), 1e-9);
        Near.Relative(
            formula,
            HeterogeneousPair.Solve(network, rule, cancellation: Token).Fixation(1.3, Start.RandomNodes(3)),
            1e-9
        );
        Near.Relative(
            chain.UpWins(Start.Random(0.2), Token),
            WeakSelection.WellMixed(10, 1.3, Start.Random(0.2), 0.2),
            1e-9
        );
    }

    [Fact]
    public void The_interval_is_sound_when_no_run_fixes()
    {
        Assert.Equal(0, new FixationSample(0, 100).Interval.Low);
        Near.Relative(1 - Math.Pow(0.025, 0.01), new FixationSample(0, 100).Interval.High, 1e-6);
    }

    [Theory]
    [InlineData("reverse", "amplifies")]
    [InlineData("direct", "suppresses")]
    [InlineData("link", "cannot tell")]
    public void A_star_is_judged_against_a_well_mixed_population(string rule, string word) =>
        Assert.Contains(
            word,
            (string)
                Run.Json(
                    "compare",
                    "star:n=8",
                    "--rule",
                    rule,
                    "--measure",
                    "fixation",
                    "--fitness",
                    "1.5",
                    "--runs",
                    "20000",
                    "--seed",
                    "1"
                )["verdict"]
        );

    // A star is the hardest case: under the reverse rule the hub is nearly always lost again.
    [Theory]
    [InlineData("star:n=40", CopyingRule.Reverse)]
    [InlineData("complete:n=60", CopyingRule.Direct)]
    public void Runs_that_end_once_fixation_is_sure_keep_its_probability(string spec, CopyingRule rule)
    {
        (Network network, Start start) = (NetworkSpec.Parse(spec).Draw(1, Token), Start.RandomNodes(1));
        var sampling = new Sampling { Runs = 10_000, Seed = 1 };
        FixationSample sample = Fixation.Sample(network, rule, 2.5, start, sampling, needsTime: false);
        Assert.Null(sample.Time);
        Near.Sampled(new VoterChain(network, rule, 2.5).UpWins(start, Token), sample.Chance, 0.01);
    }

    [Theory]
    [InlineData(300, false)]
    [InlineData(30_000, true)]
    public void The_default_effort_ends_runs_early_only_where_whole_runs_are_long(int nodes, bool endsEarly)
    {
        Network network = NetworkSpec.Parse($"regular:n={nodes},k=4").Draw(1, Token);
        var sampling = new Sampling { Seed = 1, EffortShare = 0.02 };
        FixationSample sample = Fixation.Sample(network, CopyingRule.Reverse, 1.2, Start.RandomNodes(1), sampling);
        Assert.Equal(endsEarly, sample.WholeRuns is not null);
        Assert.NotNull(sample.Time);
        Near.Sampled(1 - (1 / 1.2), sample.Chance, 0.3);
    }

    [Fact]
    public void The_time_beside_runs_that_end_early_is_that_of_whole_runs()
    {
        (Network network, Start start) = (NetworkSpec.Parse("complete:n=400").Draw(1, Token), Start.RandomNodes(1));
        FixationSample[] samples =
        [
            .. Enumerable
                .Range(1, 25)
                .Select(seed =>
                    Fixation.Sample(network, CopyingRule.Reverse, 2, start, new() { Seed = seed, EffortShare = 1e-6 })
                ),
        ];
        Assert.All(samples, sample => Assert.Equal(4, sample.WholeRuns));
        Near.Sampled(
            new VoterChain(network, CopyingRule.Reverse, 2).FixationTime(start, Token).Value,
            new Estimate(
                samples.Average(s => s.Time.Value.Value),
                Math.Sqrt(samples.Sum(s => Math.Pow(s.Time.Value.Error, 2))) / samples.Length
            ),
            0.03
        );
    }

    [Fact]
    public void A_simulated_curve_begins_at_the_exact_neutral_value()
    {
        var first = Run.Json(
            "compare star:n=8 --measure fixation --fitness 1.5 --up-hubs 1 --method hmf,forward --runs 50".Split(' ')
        )["results"][1]["by_fitness"][0];
        Near.Relative(0.5, (double)first["fixation"], 1e-12);
        Assert.Equal(0, (double)first["fixation_error"]);
    }
}
