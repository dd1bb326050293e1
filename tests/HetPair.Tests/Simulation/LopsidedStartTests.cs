using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation;
using HetPair.Simulation.Voter;

namespace HetPair.Tests.Simulation;

/// <summary>Starts from which one opinion is nearly, or quite, sure to win.</summary>
public class LopsidedStartTests
{
    // The hub is overwritten at the rate N − 1, nearly always before a leaf has copied it.
    [Fact]
    public void Quantiles_resolve_a_hub_that_flips_at_once()
    {
        ConsensusSample sample = ConsensusTime.Sample(
            Draw("star:n=1001"),
            CopyingRule.Reverse,
            Start.Hubs(1),
            new() { Runs = 3000, Seed = 1 }
        );
        Assert.Equal(5, sample.Quantiles.Count);
        Assert.All(sample.Quantiles, q => Near.Sampled(-Math.Log(1 - q.Share) / 1000, q.Time, 0.1));
    }

    [Fact]
    public void Two_nodes_agree_at_the_rate_two()
    {
        ConsensusSample sample = ConsensusTime.Sample(
            SmallGraphs.Parse("0-1"),
            CopyingRule.Direct,
            Start.Hubs(1),
            new() { Runs = 100_000, Seed = 2 }
        );
        Assert.Equal(5, sample.Quantiles.Count);
        Assert.All(sample.Quantiles, q => Near.Sampled(-Math.Log(1 - q.Share) / 2, q.Time, 0.02));
        (double time, Estimate survival) = sample.Survival.First(point => point.Time > 1);
        Near.Sampled(Math.Exp(-2 * time), survival);
    }

    // From one up node of a complete network, T is (N − 1)/N times the harmonic number of N − 1.
    [Fact]
    public void A_mean_that_rare_runs_carry_has_no_error_until_they_are_seen()
    {
        Network network = Draw("complete:n=256");
        double time = Enumerable.Range(1, 255).Sum(n => 1.0 / n) * 255 / 256;
        ConsensusSample Sample(Simulator simulator, Sampling effort) =>
            ConsensusTime.Sample(network, CopyingRule.Direct, Start.Hubs(1), effort with { Seed = 3 }, simulator);

        ConsensusSample few = Sample(Simulator.Forward, new() { Runs = 40 });
        Assert.Equal(double.NaN, few.Mean.Error);
        Assert.InRange(few.UpWins.Value.Error, 0.01, 0.04);
        Assert.Contains("--runs 2048", few.Note);

        ConsensusSample enough = Sample(Simulator.Forward, new() { Precision = 0.5 });
        Assert.True(enough.Runs >= 2048);
        Near.Sampled(time, enough.Mean, 0.15);

        // Walkers cross the up node in every run.
        ConsensusSample dual = Sample(Simulator.Dual, new() { Runs = 40 });
        Assert.Null(dual.Note);
        Near.Sampled(time, dual.Mean, 0.12);
    }

    // The up nodes form one stretch, whose length walks at the rate 2 from 1 until it is 0 or N.
    [Fact]
    public void Errors_are_calibrated_where_a_few_runs_carry_the_mean()
    {
        Network ring = Draw("ring:n=25");
        Near.Calibrated(24 / 2.0, seed => ConsensusTime
                .Sample(
                    ring,
                    CopyingRule.Direct,
                    Start.Hubs(1),
                    new()
                    {
                        Runs = 200,
                        Seed = seed,
                        Threads = 1,
                    },
                    Simulator.Forward
                )
                .Mean);
    }

    [Fact]
    public void A_course_that_never_saw_the_up_node_does_not_claim_an_exact_zero()
    {
        CourseSample Course(Start start) =>
            ActiveLinks.Evolve(Draw("ring:n=100000"), CopyingRule.Direct, start, 1, 2, new() { Runs = 20, Seed = 4 });
        CourseSample blind = Course(Start.Hubs(1)),
            agreed = Course(Start.Random(0));
        var unknown = new Estimate(0, double.NaN);
        Assert.All(blind.Points, point => Assert.Equal((unknown, unknown), (point.Up, point.Rho)));
        Assert.Contains("errors are unknown", blind.Note);
        Assert.All(agreed.Points, point => Assert.Equal((default, default), (point.Up, point.Rho)));
        Assert.Null(agreed.Note);
    }

    [Fact]
    public void One_up_node_among_millions_keeps_its_digits()
    {
        var process = new VoterProcess(Draw("ring:n=3e6"), CopyingRule.Direct, Start.RandomNodes(1));
        Near.Relative(2 / 3e6, 1 - process.AgreeChances().ElementAt(1), 1e-8);
    }

    [Fact]
    public void A_start_that_agrees_takes_no_time_on_a_network_whose_walkers_would_take_days()
    {
        Network ring = Draw("ring:n=100000");
        Assert.All([Start.Random(0), Start.Random(1), Start.RandomNodes(100_000), Start.Hubs(100_000)], start =>
            Assert.Equal(default, ConsensusTime.Sample(ring, CopyingRule.Link, start).Mean)
        );
    }

    private static Network Draw(string spec) => NetworkSpec.Parse(spec).Draw(1, Token);
}
