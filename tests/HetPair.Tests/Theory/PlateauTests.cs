using HetPair.Models;
using HetPair.Networks;
using HetPair.Theory;
using HetPair.Theory.Voter;

namespace HetPair.Tests.Theory;

public class PlateauTests
{
    public static TheoryData<CopyingRule> Rules => SmallGraphs.Rules;

    [Theory, MemberData(nameof(Rules))]
    public void On_a_regular_network_every_rule_and_pair_theory_gives_the_closed_form(CopyingRule rule)
    {
        Network network = NetworkSpec.Parse("regular:n=200,k=4").Draw(1, Token);
        Plateau[] all =
        [
            HomogeneousPair.Solve(network.DegreeLaw(), rule),
            HeterogeneousPair.Solve(network.DegreeLaw(), rule, Token),
            HeterogeneousPair.Solve(network.DegreeMixing(), rule, Token),
            HeterogeneousPair.Solve(network, rule, cancellation: Token),
        ];
        Assert.All(all, plateau => Near.Relative(1.0 / 3, plateau.Rho, 1e-10));
        Assert.All(all, plateau => Near.Relative(300 * Math.Log(2), plateau.ConsensusTime(), 1e-10));
    }

    [Theory]
    [InlineData("a-b b-c c-d d-a")]
    [InlineData("a-b a-c a-d a-e")]
    public void Rings_and_stars_have_no_plateau_and_no_number(string links)
    {
        Plateau plateau = HeterogeneousPair.Solve(SmallGraphs.Parse(links), CopyingRule.Direct, cancellation: Token);
        Assert.Contains("quasi-stationary state", plateau.Note);
        Assert.Null(plateau.Rho);
        Assert.Null(plateau.ConsensusTime());
    }

    [Fact]
    public void A_solver_that_runs_out_of_sweeps_gives_no_number()
    {
        var system = new DegreePairSystem(CopyingRule.Direct, NetworkSpec.Parse("er:n=1e4,mean=1.5").Law);
        Plateau plateau = HeterogeneousPair.Solve(system, Token, mostSweeps: 5);
        Assert.Contains("did not converge", plateau.Note);
        Assert.Null(plateau.Tau);
    }

    [Theory, MemberData(nameof(Rules))]
    public void The_compressed_tail_gives_the_sums_of_the_whole_law(CopyingRule rule)
    {
        DegreeLaw law = NetworkSpec.Parse("ucm:n=9e6,gamma=2.2").Law;
        Plateau whole = HeterogeneousPair.Solve(new DegreePairSystem(rule, law, mostExact: int.MaxValue), Token);
        Plateau compressed = HeterogeneousPair.Solve(law, rule, Token);
        Assert.InRange(compressed.ByDegree().Count, 100, 400);
        Near.Relative(whole.Rho.Value, compressed.Rho, 1e-10);
        Near.Relative(whole.Tau.Value, compressed.Tau, 1e-10);
    }

    [Fact]
    public void The_reverse_plateau_solves_the_papers_equation_on_random_laws_and_magnetizations()
    {
        var random = new Random(5);
        for (int trial = 0; trial < 50; trial++)
        {
            double m = (1.8 * random.NextDouble()) - 0.9;
            DegreeLaw law = DegreeLaw.FromShares(
                1000,
                Enumerable.Range(0, random.Next(1, 12)).Select(_ => (random.Next(3, 60), random.NextDouble()))
            );
            Plateau plateau = HeterogeneousPair.Solve(law, CopyingRule.Reverse, Token);
            var pi = plateau.ByDegree(m).ToDictionary(entry => entry.Degree, entry => entry.WeightedRho);
            Assert.Equal(pi.Count * pi.Count, plateau.ByDegreePair(m).Count);
            foreach ((int k, int other, double rho) in plateau.ByDegreePair(m))
            {
                double load = (pi[k] * (k - 1)) + (pi[other] * (other - 1));
                Near.Relative(
                    load / ((2 * load / (1 - (m * m))) + (law.MeanDegree / k) + (law.MeanDegree / other)),
                    rho,
                    1e-9
                );
            }
        }
    }

    [Theory]
    [InlineData(CopyingRule.Direct, 0.5)]
    [InlineData(CopyingRule.Reverse, 1.0 / 17)]
    [InlineData(CopyingRule.Link, 0.2)]
    public void The_hub_of_a_star_wins_with_its_share_of_the_conserved_weight(CopyingRule rule, double chance)
    {
        Network star = SmallGraphs.Named("star5");
        Near.Relative(chance, MeanField.Solve(star.DegreeLaw(), rule).UpWins(Start.Hubs(1)), 1e-12);
        Near.Relative(chance, HeterogeneousPair.Solve(star, rule, cancellation: Token).UpWins(Start.Nodes("0")), 1e-12);
    }

    [Theory, MemberData(nameof(Rules))]
    public void The_equation_of_motion_runs_from_independence_to_the_plateau(CopyingRule rule)
    {
        Network network = NetworkSpec.Parse("ucm:n=200,gamma=2.5").Draw(2, Token).LargestComponent();
        PairSystem[] systems =
        [
            new DegreePairSystem(rule, network.DegreeLaw()),
            new DegreePairSystem(rule, network.DegreeLaw(), network.DegreeMixing()),
            new LinkPairSystem(rule, network),
        ];
        foreach (PairSystem system in systems)
        {
            PairCourse course = PairCourse.Solve(system, 0.2, [0, 150], keepPairs: true, Token);
            Plateau plateau = HeterogeneousPair.Solve(system, Token);
            Near.Relative(0.32, course.Rho[0], 1e-12);
            Near.Relative(plateau.RhoAt(-0.6).Value, course.Rho[1], 1e-6);
            Near.Relative(plateau.ByDegreePair(-0.6)[3].Rho, course.LastPairs[3].Rho, 1e-6);
        }
    }

    [Fact]
    public void The_equation_of_motion_is_logistic_on_a_regular_law()
    {
        var system = new DegreePairSystem(CopyingRule.Direct, DegreeLaw.FromShares(100, [(4, 1)]));
        double logistic = 1 / (3 - Math.Exp(-0.7));
        Near.Relative(logistic, PairCourse.Solve(system, 0.5, [0.7], keepPairs: false, Token).Rho[0], 1e-7);
        Near.Relative(logistic, HomogeneousPair.RhoAfter(system, 0.7), 1e-12);
    }

    // Each sweep alone removes only 2/N of a star's active links.
    [Fact]
    public void A_large_star_is_seen_to_have_no_plateau_in_few_sweeps()
    {
        var system = new LinkPairSystem(CopyingRule.Direct, NetworkSpec.Parse("star:n=5000").Draw(1, Token));
        Assert.Contains("die out", HeterogeneousPair.Solve(system, Token, mostSweeps: 1000).Note);
    }

    [Fact]
    public void Just_above_the_edge_extrapolation_finds_the_plateau_of_plain_sweeps()
    {
        var system = new DegreePairSystem(CopyingRule.Direct, DegreeLaw.FromShares(1e6, [(2, 0.998), (3, 0.002)]));
        double[] rates = system.UniformFlipRates(0.5),
            next = new double[rates.Length];
        for (int sweep = 0; sweep < 20_000; sweep++)
        {
            system.Sweep(rates, next);
            (rates, next) = (next, rates);
        }

        Near.Relative(rates[0], HeterogeneousPair.Solve(system, Token, mostSweeps: 2000).FlipRates[0], 1e-9);
    }
}
