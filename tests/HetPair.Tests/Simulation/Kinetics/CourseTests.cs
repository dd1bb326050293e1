using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation;
using HetPair.Simulation.Averaging;
using HetPair.Simulation.Kinetics;

namespace HetPair.Tests.Simulation.Kinetics;

public class CourseTests
{
    private static readonly Network Kite = SmallGraphs.Named("kite10");

    [Theory]
    [InlineData("noisy-voter:noise=0.2")]
    [InlineData("q-voter:q=2,noise=0.2")]
    [InlineData("majority:noise=0.15")]
    [InlineData("majority:noise=0")]
    [InlineData("glauber:temperature=2")]
    [InlineData("sis:infection=0.6")]
    [InlineData("sis:infection=1,recovery=0.3")]
    [InlineData("contact:infection=2")]
    [InlineData("threshold:share=0.5")]
    [InlineData("bass:innovation=0.05,imitation=0.6")]
    public void Every_model_follows_the_exact_chain(string spec)
    {
        (BinaryModel model, Start start) = (BinaryModel.Parse(spec), Start.Random(0.3));
        var plain = new PlainChain(Kite, model, 0.3);
        CourseSample sampled = ModelSimulation.Evolve(Kite, model, start, 3, 3, new() { Seed = 1, Runs = 40_000 });
        foreach (
            (CoursePoint exact, SampledPoint point) in new ModelChain(Kite, model)
                .Evolve(start, 3, 3, Token)
                .Zip(sampled.Points)
        )
        {
            Near.Relative(plain.Up, exact.Up, 1e-9);
            Near.Relative(plain.Rho, exact.Rho, 1e-9);
            Near.Sampled(plain.Up, point.Up);
            Near.Sampled(plain.Rho, point.Rho);
            plain.Advance(1.5);
        }
    }

    [Fact]
    public void Changing_from_sweeps_to_events_keeps_the_clock()
    {
        // Nodes are independent, and flips die down from common to rare.
        Network network = NetworkSpec.Parse("regular:n=3000,k=4").Draw(1, Token);
        var model = BinaryModel.FromRates(up: (_, _) => 0.002, down: (_, _) => 0.5);
        foreach (
            SampledPoint point in ModelSimulation
                .Evolve(network, model, Start.Random(1), 24, 7, new() { Seed = 2, Runs = 600 })
                .Points
        )
        {
            Near.Sampled((0.002 + (0.5 * Math.Exp(-0.502 * point.Time))) / 0.502, point.Up, 0.02);
        }
    }

    [Theory]
    [InlineData("sis:infection=0.001")]
    [InlineData("contact:infection=3")]
    public void Near_absorption_a_huge_hub_costs_no_more_than_a_small_one(string spec)
    {
        long Work(int leaves)
        {
            var star = Network.FromLinks(Enumerable.Range(1, leaves).Select(leaf => (0, leaf)));
            var model = BinaryModel.Parse(spec);
            var process = new NetworkRates(
                star,
                model.Name == "sis" ? model.With("infection", 3.0 / leaves) : model
            ).NewProcess();
            var random = new RandomStream(1);
            process.Begin(Start.Hubs(1), Start.Hubs(1).UpChances(star), ref random);
            process.Work = 0;
            var run = new Population(process, canFreeze: true);
            for (int step = 0; step < 5000; step++)
            {
                run.Advance(1, 1, new double[Moments.Width], ref random, Token);
            }

            return process.Work;
        }

        Assert.InRange((double)Work(50_000) / Work(500), 0.5, 2);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, double.NaN)]
    public void Only_a_start_that_cannot_move_makes_extinction_certain(double up, double error)
    {
        CourseSample course = ModelSimulation.Evolve(
            SmallGraphs.Named("kite10"),
            BinaryModel.Parse("sis:infection=0.01"),
            Start.Random(up),
            until: 50,
            points: 2,
            new() { Runs = 20, Seed = 1 }
        );
        Assert.Equal([new(up, 0), new(0, error)], course.Points.Select(point => point.Up));
    }
}
