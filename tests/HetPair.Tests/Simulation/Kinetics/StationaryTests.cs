using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation;
using HetPair.Simulation.Averaging;
using MathNet.Numerics;

namespace HetPair.Tests.Simulation.Kinetics;

public class StationaryTests
{
    private static readonly Network Kite = SmallGraphs.Named("kite10");
    private static readonly Sampling Quick = new() { Seed = 1, EffortShare = 0.15 };

    [Theory]
    [InlineData("noisy-voter:noise=0.2", Settling.Stationary)]
    [InlineData("q-voter:q=2,noise=0.2", Settling.Stationary)]
    [InlineData("majority:noise=0.15", Settling.Stationary)]
    [InlineData("glauber:temperature=2", Settling.Stationary)]
    [InlineData("noisy-voter:noise=0", Settling.QuasiStationary)]
    [InlineData("sis:infection=0.3", Settling.QuasiStationary)]
    [InlineData("sis:infection=1,recovery=0.45", Settling.Stationary)]
    [InlineData("contact:infection=2", Settling.QuasiStationary)]
    [InlineData("threshold:share=0.5", Settling.Final)]
    [InlineData("bass:innovation=0,imitation=1", Settling.Final)]
    public void Every_model_settles_where_the_exact_chain_does(string spec, Settling kind)
    {
        var model = BinaryModel.Parse(spec);
        var chain = new PlainChain(Kite, model, 0.3);
        chain.Settle(surviving: kind != Settling.Final);
        StationaryState state = ModelSimulation.Stationary(Kite, model, Start.Random(0.3), Quick);
        Assert.True(
            state.Settling == kind || (kind, state.Settling) is (Settling.Stationary, Settling.QuasiStationary),
            state.Note
        );
        StationaryState exact = new ModelChain(Kite, model).Stationary(Start.Random(0.3), Token);
        Near.Relative(chain.Up, exact.Up.Value, 1e-5);
        Assert.Equal(chain.Rho, exact.Rho.Value, 1e-6);
        Near.Sampled(chain.Up, state.Up, 0.02);
        Near.Sampled(chain.Rho, state.Rho);
        Near.Sampled(chain.Magnetization, state.Magnetization);
    }

    [Fact]
    public void Errors_allow_for_autocorrelation()
    {
        var model = BinaryModel.Parse("noisy-voter:noise=0.05");
        double meanSquare = Enumerable
            .Range(0, 60)
            .Select(seed =>
                ModelSimulation
                    .Stationary(
                        Kite,
                        model,
                        Start.Random(0.9),
                        new()
                        {
                            Seed = seed,
                            Runs = 16,
                            EffortShare = 0.016,
                        }
                    )
                    .Up
            )
            .Average(up => Math.Pow((up.Value - 0.5) / up.Error, 2));
        Assert.InRange(meanSquare, 0.6, 1.9);
    }

    [Fact]
    public void The_Ising_ring_has_its_exact_share_of_walls()
    {
        StationaryState state = ModelSimulation.Stationary(
            Ring(2000),
            BinaryModel.Parse("glauber:temperature=2"),
            sampling: Quick
        );
        Near.Sampled((1 - Math.Tanh(0.5)) / 2, state.Rho, 0.003);
    }

    [Fact]
    public void Broken_symmetry_is_reported_and_a_biased_start_picks_a_phase()
    {
        var complete = Network.FromLinks(
            from i in Enumerable.Range(0, 60)
            from j in Enumerable.Range(0, i)
            select (i, j)
        );
        var model = BinaryModel.Parse("majority:noise=0.1");
        StationaryState either = ModelSimulation.Stationary(complete, model, sampling: Quick);
        StationaryState biased = ModelSimulation.Stationary(complete, model, Start.Random(0.9), Quick);
        Assert.Equal((Settling.Mixed, Settling.Stationary), (either.Settling, biased.Settling));
        Near.Sampled(0.8, either.Magnetization);
        Near.Sampled(0.9, biased.Up);
    }

    [Fact]
    public void Coarsening_is_not_passed_off_as_stationary() =>
        Assert.Equal(
            Settling.Drifting,
            ModelSimulation
                .Stationary(
                    Ring(20_000),
                    BinaryModel.Parse("noisy-voter:noise=0"),
                    sampling: Quick with
                    {
                        EffortShare = 0.02,
                    }
                )
                .Settling
        );

    [Fact]
    public void An_absorbing_start_stays()
    {
        StationaryState state = ModelSimulation.Stationary(
            Kite,
            BinaryModel.Parse("sis:infection=1"),
            Start.Random(0),
            Quick
        );
        Assert.Equal((Settling.Final, new Estimate(0, 0)), (state.Settling, state.Up));
    }

    [Theory]
    [InlineData("sis:infection=0.5")]
    [InlineData("glauber:temperature=1")]
    public void Threads_do_not_change_the_numbers(string spec)
    {
        StationaryState On(int threads) =>
            ModelSimulation.Stationary(
                Ring(200),
                BinaryModel.Parse(spec),
                sampling: Quick with
                {
                    EffortShare = 0.03,
                    Threads = threads,
                }
            );
        Assert.Equivalent(On(1), On(3), strict: true);
    }

    [Theory]
    [InlineData(3.0)]
    [InlineData(17.5)]
    [InlineData(4000.0)]
    public void Poisson_numbers_follow_their_law(double mean)
    {
        var random = new RandomStream(3);
        long[] draws = [.. Enumerable.Range(0, 200_000).Select(_ => PoissonVariates.Draw(mean, ref random))];
        foreach (int cut in new[] { -1.5, -0.5, 0, 1, 2.5 }.Select(z => (int)(mean + (z * Math.Sqrt(mean)))))
        {
            double below = SpecialFunctions.GammaUpperRegularized(cut + 1, mean);
            Assert.Equal(
                below,
                draws.Average(draw => draw <= cut ? 1.0 : 0),
                4 * Math.Sqrt(below * (1 - below) / draws.Length)
            );
        }
    }

    private static Network Ring(int nodes) =>
        Network.FromLinks(Enumerable.Range(0, nodes).Select(i => (i, (i + 1) % nodes)));

    // The up share forgets its start in 1/noise = 10⁴, far longer than a run, and moves without any drift.
    [Fact]
    public void Runs_that_only_diffuse_are_not_stationary()
    {
        Network network = NetworkSpec.Parse("regular:n=2e4,k=6").Draw(1, Token);
        var model = BinaryModel.Parse("noisy-voter:noise=1e-4");
        Assert.Equal(
            Settling.Drifting,
            ModelSimulation.Stationary(network, model, Start.Random(), Quick with { EffortShare = 0.01 }).Settling
        );
    }

    [Fact]
    public void Growth_is_a_drift_however_much_its_size_differs_between_runs()
    {
        var tally = new StationaryTally();
        for (int run = 0; run < 16; run++)
        {
            double size = 1e-6 * Math.Pow(1.6, run);
            var row = new double[StationaryTally.Width()];
            foreach ((int quarter, int factor) in new[] { 1, 2, 4 + (run % 2) }.Index())
            {
                Moments.Add(row.AsSpan(quarter * Moments.Width), factor * size, factor * size);
            }

            tally.Add(row);
        }

        Assert.True(tally.Grows);
    }

    [Fact]
    public void A_final_state_has_no_error_while_one_cascade_would_outweigh_all_runs()
    {
        Network network = NetworkSpec.Parse("er:n=20000,mean=6.5").Draw(1, Token).LargestComponent();
        Sampling few = Quick with { Runs = 20 };
        StationaryState From(Start start, string share) =>
            ModelSimulation.Stationary(network, BinaryModel.Parse("threshold:share=" + share), start, few);
        StationaryState blind = From(Start.RandomNodes(1), "0.3");
        Assert.Equal(double.NaN, blind.Up.Error);
        Assert.Contains("No run had a large cascade", blind.Note);
        Assert.InRange(From(Start.RandomNodes(1), "0.15").Up.Error, 0.01, 0.2);
        Assert.Equal(0, From(Start.Hubs(1), "0.9").Up.Error);
    }

    [Fact]
    public void A_one_way_chain_that_pauses_is_not_final()
    {
        var chain = new ModelChain(Kite, BinaryModel.Parse("bass:innovation=1e-13,imitation=1"));
        Assert.Equal(Settling.Drifting, chain.Stationary(Start.Random(0), Token).Settling);
    }
}
