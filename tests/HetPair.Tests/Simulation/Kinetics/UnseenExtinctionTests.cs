using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation;

namespace HetPair.Tests.Simulation.Kinetics;

public class UnseenExtinctionTests
{
    // A seed recovers before it infects anyone with the probability 1/(1 + 6 × 5), about one run in 30.
    private static readonly Network Regular = NetworkSpec.Parse("regular:n=500,k=6").Draw(1, Token);

    [Fact]
    public void A_two_state_course_allows_for_extinctions_that_no_run_showed()
    {
        CourseSample Course(int seed, int seeds, double until = 2) =>
            ModelSimulation.Evolve(
                Regular,
                BinaryModel.Parse("sis:infection=5"),
                Start.RandomNodes(seeds),
                until,
                2,
                Few(seed)
            );
        CourseSample blind = Enumerable
            .Range(1, 12)
            .Select(seed => Course(seed, 1))
            .First(course => course.Surviving![^1].Survival.Value == 1);
        Estimate up = blind.Points[^1].Up;
        Assert.InRange(up.Value / 31 / up.Error, 0.9, 1.1);
        Assert.InRange(blind.Surviving![^1].Up.Error, 0, 0.003);
        Assert.InRange(blind.Points[0].Up.Error, 0, 1e-9);
        Assert.All([Course(1, 50), Course(1, 20, until: 0.02)], many =>
            Near.Relative(many.Surviving![^1].Up.Error, many.Points[^1].Up.Error, 1e-6)
        );
    }

    [Theory]
    [InlineData(2)]
    [InlineData(40)]
    public void A_compartmental_course_allows_for_them_also_after_its_end(double until)
    {
        Estimate Recovered(int seed, int seeds) =>
            CompartmentSimulation
                .Evolve(
                    Regular,
                    CompartmentModel.Parse("sir:infection=3"),
                    Start.RandomNodes(seeds),
                    until,
                    2,
                    Few(seed)
                )
                .Points[^1]
                .Fractions[^1];
        Estimate blind = Enumerable.Range(1, 20).Select(seed => Recovered(seed, 1)).MaxBy(each => each.Value);
        Assert.InRange(blind.Value / 31 / blind.Error, 0.9, 1.1);
        Assert.InRange(Recovered(1, 50).Error, 0, 0.005);
    }

    [Fact]
    public void A_final_state_allows_for_failed_cascades_that_no_run_showed()
    {
        // Of the 31 nodes only the leaf starts no cascade, since its neighbour needs two of its three neighbours.
        var ring = Network.FromLinks(Enumerable.Range(0, 30).Select(node => (node, (node + 1) % 30)).Append((0, 30)));
        Estimate Up(int seed, string model, Start start) =>
            ModelSimulation.Stationary(ring, BinaryModel.Parse(model), start, Few(seed)).Up;
        Estimate blind = Enumerable
            .Range(1, 8)
            .Select(seed => Up(seed, "threshold:share=0.5", Start.RandomNodes(1)))
            .MaxBy(up => up.Value);
        Assert.Equal(1, blind.Value, 1e-12);
        Assert.InRange((1 - ((30 + (1.0 / 31)) / 31)) / blind.Error, 0.9, 1.1);
        Assert.Equal(0, Up(1, "threshold:share=0.5", Start.Hubs(1)).Error);
        Assert.Equal(0, Up(1, "threshold:share=0.3", Start.RandomNodes(1)).Error);
        Assert.Equal(0, Up(1, "bass:innovation=0.1,imitation=1", Start.RandomNodes(1)).Error);
    }

    // All seeds sit behind one link, which fails to transmit with the probability 1/(1 + 200).
    [Fact]
    public void Named_seeds_may_fail_together()
    {
        var network = Network.FromLinks(
            Enumerable
                .Range(0, 30)
                .Select(leaf => (leaf, 30))
                .Append((30, 31))
                .Concat(from a in Enumerable.Range(31, 60) from b in Enumerable.Range(a + 1, 90 - a) select (a, b))
        );
        Start seeds = Start.Nodes(Enumerable.Range(0, 31).Select(node => $"{node}"));
        Estimate size = CompartmentSimulation
            .FinalSize(network, CompartmentModel.Parse("sir:infection=200"), seeds, Few(1))
            .FinalSize;
        Assert.Equal(1, size.Value, 1e-12);
        Assert.InRange(60.0 / 91 / 201, 0, size.Error);
    }

    private static Sampling Few(int seed) => new() { Seed = seed, Runs = 30 };
}
