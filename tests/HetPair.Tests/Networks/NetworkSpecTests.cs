using HetPair.Networks;
using HetPair.Networks.Measures;
using HetPair.Numerics;

namespace HetPair.Tests.Networks;

public class NetworkSpecTests
{
    // A stored study that is widened later draws its networks again from their seeds.
    [Fact]
    public void A_seed_keeps_its_network() =>
        Assert.Equal(32_054, NetworkSpec.Parse("ucm:n=1e4,gamma=2.5").Draw(7, Token).LinkCount);

    [Theory]
    [InlineData("regular:n=100,k=3", 100, 150)]
    [InlineData("regular:n=30,k=28", 30, 420)]
    [InlineData("regular:n=30,k=29", 30, 435)]
    [InlineData("er:n=20,mean=19", 20, 190)]
    [InlineData("ba:n=100,m=3", 100, 294)]
    [InlineData("ws:n=100,k=4,p=0.3", 100, 200)]
    [InlineData("ws:n=5,k=4,p=1", 5, 10)]
    [InlineData("lattice:side=4,dim=3", 64, 192)]
    [InlineData("complete:n=6", 6, 15)]
    [InlineData("star:n=6", 6, 5)]
    [InlineData("ring:n=6", 6, 6)]
    public void Graphs_are_simple_and_have_their_size(string spec, int nodes, int links)
    {
        Network network = Draw(spec);
        Assert.Equal((nodes, links), (network.NodeCount, network.LinkCount));
        AssertSimple(network);
    }

    [Fact]
    public void The_degrees_of_any_graph_are_kept_exactly()
    {
        var random = new Random(1);
        for (int seed = 0; seed < 300; seed++)
        {
            int nodes = random.Next(3, 30);
            DegreeLaw law = Draw($"er:n={nodes},mean={random.Next(1, nodes)}", seed).DegreeLaw();
            Network network = NetworkSpec.FromDegrees(law, "degrees").Draw(seed, Token);
            Assert.Equal(law.Degrees, network.DegreeLaw().Degrees);
            Assert.Equal(law.Shares, network.DegreeLaw().Shares);
            AssertSimple(network);
        }
    }

    [Theory]
    [InlineData("ucm:n=400,gamma=2.5")]
    [InlineData("er:n=400,mean=3")]
    [InlineData("sbm:n=400,blocks=4,in=2,out=1")]
    public void The_mean_degree_is_that_of_the_law(string spec)
    {
        var mean = default(RunningMean);
        for (int seed = 0; seed < 500; seed++)
        {
            mean.Add(Draw(spec, seed).DegreeLaw().MeanDegree);
        }

        Near.Sampled(NetworkSpec.Parse(spec).Law?.MeanDegree ?? 3, mean.Estimate, 0.003);
    }

    [Theory]
    [InlineData(-0.2)]
    [InlineData(0.3)]
    public void Rewiring_reaches_its_assortativity_at_fixed_degrees(double target)
    {
        Network before = Draw("ucm:n=2000,gamma=2.5"),
            after = before.Rewire(target, 1, Token);
        Assert.Equal(target, after.DegreeMixing().Assortativity.Value, 0.0021);
        Assert.Equal(before.Offsets, after.Offsets);
        AssertSimple(after);
    }

    [Theory]
    [InlineData("regular:n=5,k=3", "odd")]
    [InlineData("regular:n=5,k=6", "k in regular")]
    [InlineData("ucm:n=8,gamma=2.5", "kmin")]
    [InlineData("ucm:n=1e12,gamma=2.5", "too large")]
    [InlineData("er:n=1e6,mean=1e5,assortativity=0.1", "too large")]
    [InlineData("ucm:n=100,gama=2", "gama")]
    [InlineData("er:n=10,mean=10", "mean")]
    [InlineData("ucm:n=100,gamma=2.5,assortativity=-1", "reached")]
    public void The_impossible_is_refused(string spec, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Draw(spec)).Message);

    [Fact]
    public void Gap_and_clustering_match_closed_forms()
    {
        Near.Relative(1 - Math.Cos(2 * Math.PI / 200), SpectralGap.Of(Draw("ring:n=200"), Token).Gap, 1e-3);
        Near.Relative(10.0 / 9, SpectralGap.Of(Draw("complete:n=10"), Token).Gap, 1e-9);
        Near.Relative((1 - Math.Cos(2 * Math.PI / 20)) / 2, SpectralGap.Of(Draw("lattice:side=20"), Token).Gap, 1e-3);
        Near.Relative(0.6, Clustering.Mean(Draw("ring:n=50,k=6")), 1e-12);
    }

    private static Network Draw(string spec, long seed = 1) => NetworkSpec.Parse(spec).Draw(seed, Token);

    private static void AssertSimple(Network network)
    {
        for (int node = 0; node < network.NodeCount; node++)
        {
            int[] row = network.Neighbours(node).ToArray();
            Assert.Equal(row.Except([node]).Order(), row);
            Assert.All(row, other => Assert.True(network.Neighbours(other).Contains(node)));
        }
    }
}
