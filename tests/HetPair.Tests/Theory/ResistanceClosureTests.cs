using HetPair.Models;
using HetPair.Networks;
using HetPair.Theory;
using HetPair.Theory.Voter;

namespace HetPair.Tests.Theory;

public class ResistanceClosureTests
{
    [Fact]
    public void It_matches_the_independent_implementation()
    {
        foreach (var rows in Shared.Table("reference/resistance.tsv").GroupBy(row => row["network"]))
        {
            Network network = Read(rows.Key);
            foreach (Dictionary<string, string> row in rows)
            {
                Plateau plateau = Solve(network, Enum.Parse<CopyingRule>(row["rule"], ignoreCase: true));
                Near.Relative(row.Number("rho"), plateau.Rho, 1e-8);
                Near.Relative(row.Number("tau"), plateau.Tau, 1e-8);
                Near.Relative(row.Number("T_up_0.5"), plateau.ConsensusTime(0.5), 1e-6);
                Near.Relative(row.Number("T_up_0.1"), plateau.ConsensusTime(0.1), 1e-6);
            }
        }
    }

    [Theory]
    [InlineData("karate.adjlist", CopyingRule.Direct)]
    [InlineData("soc-dolphins.mtx", CopyingRule.Reverse)]
    [InlineData("ia-email-univ.mtx", CopyingRule.Link)]
    [InlineData("polblogs.gml", CopyingRule.Reverse)]
    public void Sampling_is_within_its_own_error_of_the_exact_closure(string file, CopyingRule rule) =>
        AssertSamplingAgrees(Read(file), rule);

    [Fact]
    public void Sampling_finds_the_slow_mode_behind_a_weak_link() =>
        AssertSamplingAgrees(TwoCopies("regular:n=200,k=5", 1e-7), CopyingRule.Direct);

    [Fact]
    public void Sampling_gives_the_same_digits_on_any_number_of_threads()
    {
        Network network = Draw("regular:n=9000,k=6");
        WalkerMeetings On(int threads) => Sampler(network, CopyingRule.Link, threads).Solve().Meetings;
        WalkerMeetings meetings = On(1);
        Assert.Equal(meetings.Lags, On(3).Lags);

        // On a large random regular network, walkers escape with the probability (k − 2) / (k − 1).
        Near.Relative(0.4, meetings.Rho, 0.002);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(1000)]
    public void The_meeting_time_on_a_ring_is_exact(int nodes)
    {
        Plateau plateau = Solve(Draw($"ring:n={nodes}"), CopyingRule.Direct);
        Near.Relative(nodes * (nodes + 1) / 12.0, plateau.Tau / 2, 1e-9);
        Assert.All(plateau.Lags, lag => Assert.Equal(0, lag, 1e-8 * plateau.Tau.Value));
    }

    [Theory]
    [MemberData(nameof(SmallGraphs.Rules), MemberType = typeof(SmallGraphs))]
    public void Lags_average_to_zero_and_the_end_of_a_tail_lags_most(CopyingRule rule)
    {
        Network network = SmallGraphs.Named("kite10");
        Plateau plateau = Solve(network, rule);
        Assert.Equal(0, rule.NodeWeights(network, Token).Zip(plateau.Lags, (weight, lag) => weight * lag).Sum(), 1e-12);
        Assert.Equal(plateau.Lags.Max(), plateau.Lags[network.NodeOf("8")]);
        Assert.Equal(0, plateau.ConsensusTime(1));
        Near.Relative(plateau.ConsensusTime(0.2).Value, plateau.ConsensusTime(0.8), 1e-12);
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e-10)]
    public void Across_a_weak_link_the_meeting_time_is_half_the_wait_for_a_crossing(double weight)
    {
        // Each clique has the strength 12, and either walker can cross.
        Plateau plateau = Solve(TwoCopies("complete:n=4", weight), CopyingRule.Direct);
        Near.Relative(0.5 * 12 / (2 * weight) * 8 / 7, plateau.Tau / 2, 1e-4);
    }

    [Fact]
    public void A_link_too_weak_for_the_digits_of_a_double_gives_no_number()
    {
        Plateau plateau = Solve(TwoCopies("complete:n=4", 1e-15), CopyingRule.Direct);
        Assert.Null(plateau.ConsensusTime());
        Assert.Contains("orders of magnitude", plateau.Note);
    }

    [Fact]
    public void The_forecast_is_withheld_where_it_would_take_too_long()
    {
        Network ring = Draw("ring:n=5000");
        Assert.Null(ResistanceClosure.ForecastConsensusTime(ring, CopyingRule.Direct, 0.5, 1e-3, new()));
        Near.Relative(
            5000 * 5001 / 6.0 * Math.Log(2),
            ResistanceClosure.ForecastConsensusTime(ring, CopyingRule.Direct, 0.5, 1, new()),
            1e-6
        );
    }

    [Theory]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(60)]
    public void The_spectral_time_is_exact_on_a_complete_graph(int nodes)
    {
        // Each of the C(n, 2) pairs of walkers meets at the rate 2 / (N − 1).
        Plateau plateau = ResistanceClosure.SolveSpectral(Draw($"complete:n={nodes}"), cancellation: Token);
        foreach (double up in new[] { 0.5, 0.01 })
        {
            double exact = Enumerable
                .Range(2, nodes - 1)
                .Sum(n => (nodes - 1.0) / (n * (n - 1)) * (1 - Math.Pow(up, n) - Math.Pow(1 - up, n)));
            Near.Relative(exact, plateau.ConsensusTime(up), 1e-8);
        }
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.01)]
    public void The_spectral_time_is_right_where_a_few_slow_modes_make_the_entropy_formula_fail(double up)
    {
        // Two cliques each agree at once, differ with the probability 2ω(1 − ω), and then wait for a crossing.
        Plateau cliques = ResistanceClosure.SolveSpectral(TwoCopies("complete:n=4", 1e-6), cancellation: Token);
        Near.Relative(2 * up * (1 - up) * 12 / 2e-6, cliques.ConsensusTime(up), 1e-4);

        // On a long ring, n walkers last 8M / (n³ − n).
        Plateau ring = ResistanceClosure.SolveSpectral(Draw("ring:n=3000"), cancellation: Token);
        double exact = Enumerable
            .Range(2, 2999)
            .Sum(n => 8 * 3000 * 3001 / 12.0 / (Math.Pow(n, 3) - n) * (1 - Math.Pow(up, n) - Math.Pow(1 - up, n)));
        Near.Relative(exact, ring.ConsensusTime(up), 0.06);
    }

    private static void AssertSamplingAgrees(Network network, CopyingRule rule)
    {
        Plateau exact = Solve(network, rule);
        (_, WalkerMeetings sampled, double error) = Sampler(network, rule, 1).Solve();
        Assert.InRange(error, 1e-5, 0.01);
        Near.Relative(exact.Rho.Value, sampled.Rho, error);
        Near.Relative(exact.Tau.Value, 2 * sampled.MeetingTime, error);
        Near.Relative(exact.ConsensusTime(0.1).Value, sampled.ConsensusTime(0.1), error);
    }

    private static ResistanceSolver Sampler(Network network, CopyingRule rule, int threads) =>
        new(network, rule, new() { MaxDegreeOfParallelism = threads, CancellationToken = Token })
        {
            AlwaysSamples = true,
        };

    private static Plateau Solve(Network network, CopyingRule rule) =>
        ResistanceClosure.Solve(network, rule, cancellation: Token);

    private static Network Draw(string spec) => NetworkSpec.Parse(spec).Draw(1, Token);

    private static Network Read(string file) =>
        Network.Read(Shared.File("networks/" + file), cancellation: Token).LargestComponent();

    private static Network TwoCopies(string spec, double bridge)
    {
        Network half = Draw(spec);
        return Network.FromWeightedLinks([
            .. half.Links(),
            (0, -1, bridge),
            .. half.Links().Select(link => (~link.From, ~link.To, 1.0)),
        ]);
    }
}
