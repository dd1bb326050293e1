using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation.Forward;

namespace HetPair.Tests.Simulation.Forward;

public class SortedNetworkTests
{
    // At this size a block holds several nodes, and some blocks mix degrees.
    [Fact]
    public void Each_node_draws_the_neighbour_that_its_bits_name()
    {
        Network network = NetworkSpec.Parse("ucm:n=80000,gamma=2.3").Draw(1, TestContext.Current.CancellationToken);
        var sorted = new SortedNetwork(network);
        var random = new RandomStream(1);
        var words = new ulong[network.NodeCount];
        var arcs = new int[network.NodeCount];
        int Place(int node) => node % network.Degree(node);
        for (int node = 0; node < words.Length; node++)
        {
            words[node] = (ulong)((Place(node) + 0.5) / network.Degree(node) * Math.Pow(2, 64));
        }

        sorted.DrawArcs(sorted.Ranks, words, arcs, new ulong[words.Length], ref random);
        Assert.Equal(
            Enumerable.Range(0, network.NodeCount).Select(node => sorted.Ranks[network.Neighbours(node)[Place(node)]]),
            arcs.Select(arc => sorted.Targets[arc]));
    }
}
