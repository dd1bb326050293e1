using System.Text.Json.Nodes;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation;
using HetPair.Simulation.Dual;
using HetPair.Simulation.Runs;
using HetPair.Simulation.Voter;

namespace HetPair.Tests.Simulation.Dual;

public class SplittingTests
{
    private const int Seeds = 300;

    public static TheoryData<CopyingRule> Rules => SmallGraphs.Rules;

    // Endings from only three walkers share much with one another, so errors that ignored that would be far too small.
    [Theory]
    [InlineData(CopyingRule.Direct, false)]
    [InlineData(CopyingRule.Reverse, false)]
    [InlineData(CopyingRule.Link, true)]
    public void Errors_between_beginnings_are_calibrated_against_the_exact_chain(CopyingRule rule, bool fixedStart)
    {
        const int Endings = 12,
            Runs = 40,
            Points = 41;
        Network network = SmallGraphs.Named("kite10");
        Start start = fixedStart ? Start.Hubs(3) : Start.Random(0.3);
        var chain = new VoterChain(network, rule);
        double time = chain.ConsensusTime(start, Token);
        IReadOnlyList<(double Time, double Survival)> curve = chain.Survival(start, 2 * time, Points, Token);
        double Survival(double at)
        {
            double place = at / curve[1].Time;
            return double.Lerp(curve[(int)place].Survival, curve[(int)place + 1].Survival, place % 1);
        }

        double[] grid = fixedStart ? [.. curve.Select(point => point.Time)] : [];
        Job job = new Coalescence(new VoterProcess(network, rule, start), grid) { EndingWalkers = 3 }.NewJob(
            1,
            Endings
        );
        (Runner runner, var scores) = (job.NewRunner(), new RunningMean[3]);
        double median = MathNet.Numerics.FindRoots.OfFunction(at => Survival(at) - 0.5, 0, 1.5 * time);
        for (int sample = 0; sample < Seeds; sample++)
        {
            var rows = new double[Runs * job.Width];
            runner(sample * Runs, rows, Token);
            var tally = new ConsensusTally(grid, Endings);
            Array.ForEach([.. rows.Chunk(job.Width)], row => tally.Add(row));
            ConsensusSample result = tally.Finish(knowsWinner: false, fewestSoundRuns: 0);
            (double early, Estimate survival) = result.Survival[6];
            scores[0].Add(Score(time, result.Mean));
            scores[1].Add(Score(median, result.Quantiles.Single(quantile => quantile.Share == 0.5).Time));
            scores[2].Add(Score(Survival(early), survival));
        }

        Assert.All(scores, AssertStandard);
    }

    [Fact]
    public void A_precision_is_reached_with_calibrated_errors()
    {
        const int Nodes = 20;
        Network network = NetworkSpec.Parse($"complete:n={Nodes}").Draw(1, Token);
        var scores = default(RunningMean);
        for (int seed = 0; seed < Seeds; seed++)
        {
            var sampling = new Sampling
            {
                Precision = 0.03,
                Seed = seed,
                Threads = 1,
            };
            ConsensusSample sample = ConsensusTime.Sample(network, CopyingRule.Link, Start.Random(), sampling);
            Assert.True(sample is { EndingsPerRun: > 4, Runs: >= 32, Mean.RelativeError: <= 0.03 });
            scores.Add(Score(KingmanTime(Nodes), sample.Mean));
        }

        AssertStandard(scores);
    }

    [Theory, MemberData(nameof(Rules))]
    public void The_default_effort_splits_runs_and_a_given_number_of_runs_does_not(CopyingRule rule)
    {
        const int Nodes = 400;
        Network network = NetworkSpec.Parse($"complete:n={Nodes}").Draw(1, Token);
        var sampling = new Sampling { Seed = 2, EffortShare = 0.02 };
        ConsensusSample split = ConsensusTime.Sample(network, rule, Start.Random(), sampling);
        long affordable = Ensemble
            .DefaultRuns(new Coalescence(new VoterProcess(network, rule, Start.Random()), []).NewJob(2), sampling)
            .Runs;
        ConsensusSample whole = ConsensusTime.Sample(
            network,
            rule,
            Start.Random(),
            sampling with
            {
                Runs = affordable,
            }
        );
        Near.Sampled(KingmanTime(Nodes), split.Mean, 0.02);
        Assert.True(split.EndingsPerRun > 1 && split.Mean.Error < whole.Mean.Error);
        Assert.Equal((affordable, 1), (whole.Runs, whole.EndingsPerRun));
    }

    [Fact]
    public void The_default_effort_does_not_split_where_the_endings_are_the_work()
    {
        // Every link between the two halves is weak.
        Network whole = NetworkSpec.Parse("complete:n=30").Draw(1, Token);
        Network weak = Network.FromWeightedLinks(
            whole.Links().Select(link => link with { Weight = link.From / 15 == link.To / 15 ? 1 : 1e-4 })
        );
        var sampling = new Sampling { Seed = 3, EffortShare = 0.02 };
        Assert.Equal(1, ConsensusTime.Sample(weak, CopyingRule.Link, Start.Random(), sampling).EndingsPerRun);
    }

    [Fact]
    public void The_tool_counts_runs_and_endings_apart()
    {
        string[] call = ["simulate", "complete:n=20", "--method", "dual", "--seed", "4"];
        JsonNode split = Run.Json([.. call, "--precision", "2%"])["results"][0];
        Assert.Equal(14 * (long)split["runs"], (long)split["endings"]);
        Assert.Contains($"with {split["endings"]} endings", Run.Tool([.. call, "--precision", "2%"]).Out);
        Assert.Null(Run.Json([.. call, "--runs", "50"])["results"][0]["endings"]);
    }

    // On a complete network, any two of n walkers merge at the rate 2/(N − 1).
    private static double KingmanTime(int nodes) =>
        Enumerable.Range(2, nodes - 1).Sum(n => (1 - Math.Pow(0.5, n - 1)) * (nodes - 1) / (n * (n - 1.0)));

    private static double Score(double exact, Estimate sampled) => (sampled.Value - exact) / sampled.Error;

    // With 300 scores, the spread has a standard error of 0.04 and the mean one of 0.06.
    private static void AssertStandard(RunningMean scores)
    {
        Assert.InRange(Math.Sqrt(scores.Variance), 0.85, 1.15);
        Assert.InRange(scores.Mean, -0.25, 0.25);
    }
}
