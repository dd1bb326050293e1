using HetPair.Networks;
using HetPair.Selection;
using HetPair.Simulation.Exact;

namespace HetPair.Tests.Selection;

public class CooperationTests
{
    [Fact]
    public void Real_networks_match_an_independent_implementation() =>
        Assert.All(Shared.Table("reference/cooperation.tsv"), row =>
            Near.Relative(
                row.Number("critical_ratio"),
                Cooperation
                    .Solve(
                        Network.Read(Shared.File("networks/" + row["network"]), cancellation: Token).LargestComponent(),
                        cancellation: Token
                    )
                    .CriticalRatio?.Value,
                1e-6
            )
        );

    [Theory]
    [InlineData(40, 3)]
    [InlineData(10, 7)]
    public void Regular_graphs_have_the_closed_form(int nodes, int degree)
    {
        // Weights of 1 send the network to the solver.
        Network regular = Draw($"regular:n={nodes},k={degree}");
        Cooperation found = Cooperation.Solve(Network.FromWeightedLinks(regular.Links()), cancellation: Token);
        Near.Relative(
            found.CriticalRatio.Value.Value,
            Cooperation.Solve(regular, cancellation: Token).CriticalRatio?.Value,
            1e-6
        );
        Near.Relative((nodes - 2) / (((double)nodes / degree) - 2), found.CriticalRatio?.Value, 1e-6);
        Near.Relative(
            (((degree + 1.0) * nodes) - (4 * degree)) / ((degree - 1) * nodes),
            found.StructureCoefficient?.Value,
            1e-6
        );
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e-11)]
    [InlineData(1e-15)]
    [InlineData(1e-40)]
    public void A_weak_link_costs_no_digits(double weight) =>
        Near.Relative(
            9,
            Cooperation.Solve(SmallGraphs.Barbell(4, weight), cancellation: Token).CriticalRatio?.Value,
            1e-5
        );

    [Fact]
    public void A_solution_that_rounding_has_spoilt_is_withheld()
    {
        Cooperation found = Cooperation.Solve(SmallGraphs.Barbell(120, 1e-15), cancellation: Token);
        Assert.Null(found.CriticalRatio);
        Assert.Contains("rounding", found.Note);
    }

    [Fact]
    public void Errors_are_calibrated_where_rare_long_walks_carry_the_ratio()
    {
        Network sparse = Draw("ws:n=40,k=4,p=0.1");
        Near.Calibrated(Cooperation.Solve(sparse, cancellation: Token).CriticalRatio.Value.Value, seed => Cooperation
                .Sample(
                    sparse,
                    new()
                    {
                        Runs = 150,
                        Seed = seed,
                        Threads = 1,
                    }
                )
                .CriticalRatio);
    }

    [Fact]
    public void No_ratio_favours_cooperation_on_a_star() =>
        Assert.Contains("No ratio", Cooperation.Solve(Draw("star:n=9"), cancellation: Token).Note);

    [Theory]
    [InlineData("ba:n=30,m=2")]
    [InlineData("ba:n=1000,m=5")]
    public void Sampling_matches_the_solver_with_and_without_a_horizon(string spec) =>
        Near.Sampled(
            Cooperation.Solve(Draw(spec), cancellation: Token).CriticalRatio.Value,
            Cooperation.Sample(Draw(spec), new() { Runs = 200_000, Seed = 1 }).CriticalRatio.Value
        );

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void The_game_itself_changes_sides_at_the_ratio(double heavy)
    {
        Network network = Network.FromWeightedLinks([
            (0, 1, heavy),
            (1, 2, 1),
            (2, 3, 1),
            (3, 4, heavy),
            (4, 5, 1),
            (5, 6, 1),
            (6, 7, 1),
            (7, 0, 1),
            (0, 3, 1.0),
        ]);
        double ratio = Cooperation.Solve(network, cancellation: Token).CriticalRatio.Value.Value;
        Assert.True(Advantage(network, 1.01 * ratio) > 0);
        Assert.True(Advantage(network, 0.99 * ratio) < 0);
    }

    // Fixation of one cooperator above the neutral 1/N, under death-birth updating with cost 1.
    private static double Advantage(Network network, double benefit)
    {
        double Mean(int node, Func<int, double> value) =>
            Enumerable
                .Range(network.Offsets[node], network.Degree(node))
                .Sum(arc => network.LinkWeights[arc] * value(network.Targets[arc])) / network.Strengths()[node];
        var chain = new SpinChain(network, (node, state) =>
        {
            int Spin(int other) => (state >> other) & 1;
            double Fitness(int other) => 1 + (1e-4 * ((benefit * Mean(other, giver => Spin(giver))) - Spin(other)));
            return Mean(node, other => Fitness(other) * (Spin(other) ^ Spin(node))) / Mean(node, Fitness);
        });
        double[] chances = chain.ChanceToReach(chain.StateCount - 1, Token);
        return Enumerable.Range(0, network.NodeCount).Average(node => chances[1 << node]) - (1.0 / network.NodeCount);
    }

    private static Network Draw(string spec) => NetworkSpec.Parse(spec).Draw(1, Token);

    [Fact]
    public void A_sample_that_has_not_left_its_strong_ties_gives_no_ratio()
    {
        Network ties = Network.FromWeightedLinks(
            Enumerable.Range(0, 200).Select(node => (node, (node + 1) % 200, node % 2 == 0 ? 1e6 : 1))
        );
        Cooperation found = Cooperation.Sample(ties, new() { Runs = 1000, Seed = 1 });
        Assert.Equal((null, null), (found.CriticalRatio, found.StructureCoefficient));
        Assert.Contains("rare long walks", found.Note);
    }

    [Fact]
    public void A_precision_that_an_infinite_ratio_cannot_reach_is_given_up()
    {
        Cooperation found = Cooperation.Sample(SmallGraphs.Named("star5"), new() { Precision = 0.01, Seed = 1 });
        Assert.Null(found.CriticalRatio);
        Assert.Contains("infinity", found.Note);
    }
}
