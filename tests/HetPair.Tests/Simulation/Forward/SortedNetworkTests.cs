using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation.Forward;

namespace HetPair.Tests.Simulation.Forward;

public class SortedNetworkTests
{
    // Degrees above the tabulated ones, on both sides of them, and fewer than fill the tables. The first network
    // has blocks of several nodes.
    [Theory]
    [InlineData("ucm:n=20000,gamma=2.3")]
    [InlineData("er:n=1600,mean=150")]
    [InlineData("star:n=32")]
    public void Each_node_draws_the_neighbour_that_its_bits_name(string spec)
    {
        Network network = NetworkSpec.Parse(spec).Draw(1, Token);
        var sorted = new SortedNetwork(network);
        var random = new RandomStream(1);
        var words = new ulong[network.NodeCount];
        var arcs = new int[network.NodeCount];
        int Place(int node) => node % network.Degree(node);
        for (int node = 0; node < words.Length; node++)
        {
            words[node] = (ulong)((Place(node) + 0.5) / network.Degree(node) * Math.Pow(2, 64));
        }

        for (int first = 0; first < words.Length; first += SortedNetwork.MostDrawn)
        {
            Span<int> nodes = sorted.Ranks.AsSpan(first, Math.Min(SortedNetwork.MostDrawn, words.Length - first));
            sorted.DrawArcs(nodes, words.AsSpan(first), arcs.AsSpan(first), ref random);
        }

        Assert.Equal(
            Enumerable.Range(0, network.NodeCount).Select(node => sorted.Ranks[network.Neighbours(node)[Place(node)]]),
            arcs.Select(arc => sorted.Targets[arc])
        );
    }
}
