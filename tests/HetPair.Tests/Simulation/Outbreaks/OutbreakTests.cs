using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation;
using HetPair.Theory;
using static HetPair.Tests.Models.CompartmentModelTests;

namespace HetPair.Tests.Simulation.Outbreaks;

public class OutbreakTests
{
    private static readonly (int, int, double)[] Links =
    [
        (0, 1, 1),
        (1, 2, 2),
        (2, 0, 0.5),
        (0, 3, 3),
        (3, 4, 1),
        (4, 5, 1),
        (5, 1, 2),
        (2, 4, 0.25),
    ];

    // From an independent solution of the full chain, with node 0 infectious: I and R at t = 1.5, and the final size.
    [Theory]
    [InlineData("plain", "sir:infection=0.8", 0.1789737149, 0.3210654901, 0.5571730706)]
    [InlineData("weighted", "sir:infection=0.8", 0.1910920152, 0.3588421998, 0.5977835219)]
    [InlineData("directed", "sir:infection=0.8", 0.1515152586, 0.3062192953, 0.4965992961)]
    [InlineData("plain", "seir:infection=0.8,onset=2", 0.1543928392, 0.2309456835, 0.5571730706)]
    [InlineData("weighted", "seir:infection=0.8,onset=2", 0.1719685662, 0.2529244013, 0.5977835219)]
    [InlineData("directed", "seir:infection=0.8,onset=2", 0.1408228606, 0.2293304948, 0.4965992961)]
    public void Every_method_meets_the_reference(
        string kind,
        string spec,
        double infectious,
        double removed,
        double size
    )
    {
        (Network network, var model, Start start) = (Six(kind), CompartmentModel.Parse(spec), Start.Nodes("0"));
        var chain = new CompartmentChain(network, model);
        IReadOnlyList<Estimate> exact = chain.Evolve(start, 1.5, 2, Token).Points[^1].Fractions;
        Near.Relative(infectious, exact[^2].Value, 1e-8);
        Near.Relative(removed, exact[^1].Value, 1e-8);
        Near.Relative(size, chain.Outbreaks(start, null, Token).FinalSize.Value, 1e-8);

        Sampling sampling = new() { Seed = 1, Runs = 20_000 };
        IReadOnlyList<Estimate> sampled = CompartmentSimulation
            .Evolve(network, model, start, 1.5, 2, sampling)
            .Points[^1]
            .Fractions;
        Near.Sampled(infectious, sampled[^2], 0.02);
        Near.Sampled(removed, sampled[^1]);
        Near.Sampled(size, CompartmentSimulation.Outbreaks(network, model, start, sampling).FinalSize);
        Near.Sampled(size, CompartmentSimulation.FinalSize(network, model, start, sampling).FinalSize);
    }

    [Theory]
    [InlineData("plain", "sir:infection=0.8")]
    [InlineData("directed", "sir:infection=6")]
    [InlineData("weighted", "S + I -> 2I: 0.5")]
    [InlineData("plain", "S + I -> 2I: 1; I -> R: 1; S -> R: 0.3")]
    [InlineData("weighted", "X + Y -> 2Y: 2; X + Y -> Z + Y: 0.5; Y + Y -> Z + Y: 1; Y + Z -> 2Z: 1")]
    [InlineData("directed", "X + Y -> 2Y: 1; Y + Y -> Z + Y: 1; Y -> Z: 1")]
    [InlineData(
        "weighted",
        "S + I -> E + I: 1; S + A -> E + A: 0.4; E -> I: 1; E -> A: 2; A -> R: 0.5; I -> R: 1; I -> D: 0.3"
    )]
    public void Runs_end_as_the_exact_chain_says(string kind, string transitions)
    {
        (Network network, CompartmentModel model) = (Six(kind), Typed(transitions));
        Start start = Start.RandomNodes(1).WithZealots(down: ["5"]);
        OutbreakSample exact = new CompartmentChain(network, model).Outbreaks(start, 2, Token);
        Sampling sampling = new() { Seed = 2, Runs = 20_000 };
        OutbreakSample timed = CompartmentSimulation.Outbreaks(network, model, start, sampling, 2, byNode: true);
        Near.Sampled(exact.Peak!.Value.Value, timed.Peak!.Value);
        Near.Sampled(exact.PeakTime!.Value.Value, timed.PeakTime!.Value, 0.02);
        foreach (
            OutbreakSample sample in new[]
            {
                timed,
                CompartmentSimulation.FinalSize(network, model, start, sampling, 2, true),
            }
        )
        {
            Near.Sampled(exact.OutbreakProbability.Value, sample.OutbreakProbability, 0.02);
            Assert.Equal(exact.OutbreakSize.Value, sample.OutbreakSize.Value, (4 * sample.OutbreakSize.Error) + 1e-12);
            Assert.Equal(exact.Variability.Value, sample.Variability.Value, 0.01);
            Assert.All(exact.Risk.Concat(exact.ByNode).Zip(sample.Risk.Concat(sample.ByNode)), both =>
                Assert.Equal(both.First, both.Second, 0.015)
            );
            Assert.Equal(0, sample.Risk[network.NodeOf("5")]);
            Assert.Equal(sample.FinalSize.Value, sample.Sizes.Sum(size => size.Nodes * size.Probability) / 6, 1e-12);
        }
    }

    [Fact]
    public void The_peak_on_one_link_has_its_closed_form()
    {
        // The other node is infected with probability 3/(3 + 1), and if so after a mean time of 1/(3 + 1).
        OutbreakSample exact = new CompartmentChain(SmallGraphs.Parse("a-b"), Typed("sir:infection=3")).Outbreaks(
            null,
            1,
            Token
        );
        Near.Relative(0.75, exact.OutbreakProbability.Value, 1e-12);
        Near.Relative(1, exact.Peak?.Value, 1e-12);
        Near.Relative(0.25, exact.PeakTime?.Value, 1e-12);
    }

    [Fact]
    public void The_pair_approximation_on_links_is_exact_on_a_tree()
    {
        (Network tree, CompartmentModel model) = (
            SmallGraphs.Parse("0-1 0-2 0-3 1-4 1-5 4-6 3-7"),
            Typed("sir:infection=1.3")
        );
        CompartmentCourse exact = new CompartmentChain(tree, model).Evolve(Start.Nodes("1"), 2, 2, Token);
        CompartmentPrediction theory = new CompartmentEquations(model, tree).Evolve(Start.Nodes("1"), 2, 2, Token);
        Assert.All(exact.ByNode.Zip(theory.ByNode), both => Assert.Equal(both.First, both.Second, 1e-6));
        Assert.Equal(24, theory.ByNode.Count);
    }

    [Fact]
    public void Immune_nodes_thin_a_theory_on_degrees()
    {
        // With half of the nodes immune, mean field on a regular network has the threshold 1/(k/2).
        Network network = NetworkSpec.Parse("regular:n=100,k=4").Draw(1, Token);
        Start start = Start.RandomNodes(1).WithImmune(Enumerable.Range(0, 50).Select(network.Label));
        var theory = new CompartmentEquations(Typed("sir:infection=1"), network, Method.Hmf);
        Near.Relative(0.5, theory.Threshold("infection", 0.1, 1, start, Token).Value, 1e-5);
        Near.Relative(0.5, theory.Final(start, Token).Fractions[^1], 1e-9);
    }

    [Fact]
    public void Outbreaks_on_a_large_regular_network_have_the_size_and_probability_of_a_branching_process()
    {
        // With k = 3, a link transmits with probability T = 3/4, and leads to a finite cluster with u = ((1 - T)/T)².
        // Given the infectious period, of which x = exp(-3 period) has the moments 1/(1 + 3n), a node's links are
        // independent, so a chain dies with the probability q = E[(x + (1 - x) q)²], whose root below 1 is 2/9.
        const double Q = 2.0 / 9;
        double dies =
            (Q * Q * Q) + (3 * Q * Q * (1 - Q) / 4) + (3 * Q * (1 - Q) * (1 - Q) / 7) + (Math.Pow(1 - Q, 3) / 10);
        Network network = NetworkSpec.Parse("regular:n=5000,k=3").Draw(1, Token);
        OutbreakSample sample = CompartmentSimulation.FinalSize(
            network,
            Typed("sir:infection=3"),
            null,
            new() { Seed = 3, Runs = 2000 }
        );
        Near.Sampled(1 - dies, sample.OutbreakProbability, 0.02);
        Near.Relative(1 - Math.Pow(1.0 / 3, 3), sample.OutbreakSize.Value, 0.002);
        Assert.Null(sample.Note);
    }

    [Fact]
    public void Too_few_outbreaks_leave_the_error_unknown()
    {
        Network network = NetworkSpec.Parse("regular:n=5000,k=3").Draw(1, Token);
        OutbreakSample sample = CompartmentSimulation.Outbreaks(
            network,
            Typed("sir:infection=0.5"),
            null,
            new() { Seed = 3, Runs = 50 }
        );
        Assert.True(double.IsNaN(sample.FinalSize.Error) && double.IsNaN(sample.OutbreakSize.Value));
        Assert.Contains("Raise --runs", sample.Note);
    }

    [Fact]
    public void Errors_allow_for_early_extinctions_that_no_run_showed()
    {
        // The seed recovers before it infects anyone with the probability 1/(1 + 6 × 5); else nearly all follow.
        Network network = NetworkSpec.Parse("regular:n=500,k=6").Draw(1, Token);
        OutbreakSample Sample(int seed, int seeds) =>
            CompartmentSimulation.FinalSize(
                network,
                Typed("sir:infection=5"),
                Start.RandomNodes(seeds),
                new() { Seed = seed, Runs = 30 }
            );
        OutbreakSample[] blind =
        [
            .. Enumerable.Range(1, 12).Select(seed => Sample(seed, 1)).Where(s => s.OutbreakProbability.Value == 1),
        ];
        Assert.NotEmpty(blind);
        Assert.All(blind.SelectMany(s => new[] { s.FinalSize, s.Fractions[^1] }), size =>
            Assert.InRange(Math.Abs(size.Value - (30.0 / 31)) / size.Error, 0.5, 2)
        );
        Assert.InRange(Sample(1, 50).FinalSize.Error, 0, 1e-3);
    }

    internal static Network Six(string kind) =>
        kind switch
        {
            "plain" => Network.FromLinks(Links.Select(link => (link.Item1, link.Item2))),
            "weighted" => Network.FromWeightedLinks(Links),
            _ => Network.FromWeightedDirectedLinks(Links),
        };
}
