using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation;
using HetPair.Tests.Simulation.Kinetics;

namespace HetPair.Tests.Simulation.Averaging;

public class QuasiStationaryTests
{
    private static readonly Sampling Quick = new() { Seed = 1, EffortShare = 0.1 };
    private static readonly Network Path = SmallGraphs.Named("path6");

    // A hub of 50 links, one of which leads on into a tail.
    private static readonly Network Comet = Network.FromLinks(
        Enumerable.Range(1, 999).Select(node => (node <= 50 ? 0 : node - 1, node))
    );

    [Fact]
    public void One_random_node_of_a_comet_leads_to_the_state_around_its_hub()
    {
        StationaryState state = ModelSimulation.Stationary(
            Comet,
            BinaryModel.Parse("sis:infection=0.1"),
            Start.RandomNodes(1),
            Quick
        );
        Assert.Equal(Settling.QuasiStationary, state.Settling);
        Near.Sampled(new Estimate(0.00249, 0.000005), state.Up);
    }

    [Fact]
    public void A_cooperative_model_started_in_the_tail_finds_the_hub_too()
    {
        var model = BinaryModel.FromExpressions("0.1*m^1.001", "1");
        StationaryState state = ModelSimulation.Stationary(Comet, model, Start.Nodes("900"), Quick);
        Near.Sampled(new Estimate(0.00249, 0.00001), state.Up, 0.02);
        Assert.Contains("lives longer", state.Note);
    }

    [Fact]
    public void The_power_grid_has_the_value_of_an_independent_simulation()
    {
        Network grid = NetworkFile.Read(Shared.File("networks/power.gml"), cancellation: Token).Network;
        StationaryState state = ModelSimulation.Stationary(
            grid,
            BinaryModel.Parse("sis:infection=0.1"),
            Start.Hubs(1),
            Quick with
            {
                EffortShare = 0.3,
            }
        );
        Near.Sampled(new Estimate(0.000493, 0.000001), state.Up);
    }

    [Fact]
    public void Lifetime_susceptibility_and_survival_are_those_of_the_exact_chain()
    {
        var model = BinaryModel.Parse("sis:infection=4.5");
        StationaryState state = ModelSimulation.Stationary(Path, model, Start.Random(0.2), Quick);
        var chain = new PlainChain(Path, model, 0.2);
        for (int step = 0; step < state.SurvivalTime; step++)
        {
            chain.Advance(1);
        }

        Near.Sampled(chain.Survival, state.Survival!.Value, 0.05);
        chain.Settle(surviving: true);
        Near.Sampled(1 / chain.DeathRate, state.Lifetime!.Value, 0.12);
        Near.Sampled(6 * ((chain.MeanOf(up => up * up) / chain.Up) - chain.Up), state.Susceptibility!.Value, 0.02);
    }

    // So little effort leaves few copies, whose plain mean would be biased by many errors of the mean over seeds.
    [Fact]
    public void Small_populations_are_unbiased_and_their_errors_are_honest()
    {
        var model = BinaryModel.Parse("sis:infection=0.8");
        var chain = new PlainChain(Path, model, 0.5);
        chain.Settle(surviving: true);
        double[] scores =
        [
            .. Enumerable
                .Range(0, 40)
                .Select(seed =>
                    ModelSimulation
                        .Stationary(
                            Path,
                            model,
                            sampling: new()
                            {
                                Seed = seed,
                                EffortShare = 0.004,
                                Threads = 1,
                            }
                        )
                        .Up
                )
                .Select(up => (up.Value - chain.Up) / up.Error),
        ];
        Assert.InRange(scores.Average(), -0.55, 0.55);
        Assert.InRange(scores.Average(score => score * score), 0.6, 1.9);
    }

    [Theory]
    [InlineData("sis:infection=0.8")]
    [InlineData("bass:innovation=0.1,imitation=1")]
    public void A_time_course_gives_the_survivors_of_the_exact_chain(string spec)
    {
        var model = BinaryModel.Parse(spec);
        CourseSample course = ModelSimulation.Evolve(
            Path,
            model,
            Start.Random(0.3),
            4,
            3,
            new() { Seed = 1, Runs = 20_000 }
        );
        var chain = new PlainChain(Path, model, 0.3);
        foreach (SurvivingPoint point in course.Surviving!)
        {
            Near.Sampled(chain.Survival, point.Survival, 0.02);
            double absorbed = model.Name == "bass" ? 1 - chain.Survival : 0;
            Near.Sampled((chain.Up - absorbed) / chain.Survival, point.Up);
            Near.Sampled(chain.Rho / chain.Survival, point.Rho);
            chain.Advance(2);
        }
    }

    [Fact]
    public void An_epidemic_from_one_node_is_priced_as_one_that_spreads()
    {
        Network network = NetworkSpec.Parse("regular:n=5000,k=6").Draw(1, Token);
        long Runs(Start start) =>
            ModelSimulation.Evolve(network, BinaryModel.Parse("sis:infection=0.3"), start, 20, 2, Quick).Runs;
        Assert.InRange(Runs(Start.RandomNodes(1)), 16, 1.1 * Runs(Start.Random()));
    }
}
