using HetPair.Networks;

namespace HetPair.Tests.Networks;

public class DirectedNetworkTests
{
    [Fact]
    public void NeighboursAreTheNodesThatInfluence()
    {
        Network network = Network.FromWeightedDirectedLinks([
            ("a", "b", 2),
            ("b", "a", 3),
            ("b", "c", 1),
            ("a", "b", 4),
        ]);

        Assert.Equal([(0, 1, 6.0), (1, 0, 3.0), (1, 2, 1.0)], network.Links());
        Assert.Equal([1], network.Neighbours(2).ToArray());
        Assert.Equal([0, 2], network.Transpose().Neighbours(1).ToArray());
        Assert.Equal([3.0, 6, 1], network.Strengths());
        Assert.Equal([6.0, 4, 0], network.Transpose().Strengths());
        Assert.Equal(network.LinkWeights, network.ReverseArcs().Select(arc => network.Transpose().LinkWeights![arc]));
        Assert.Equal([(0, 1, 6.0), (1, 0, 3.0)], network.LargestStrongComponent().Links());
        Assert.Contains("direction", Assert.Throws<InputException>(network.DegreeLaw).Message);
    }

    [Fact]
    public void ComponentsAreThoseOfTheTransitiveClosure()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++)
        {
            (int, int)[] links =
            [
                .. Enumerable.Range(0, 1 + random.Next(22)).Select(_ => (random.Next(12), random.Next(12))),
            ];
            Network network = Network.FromDirectedLinks(links);
            bool[,] reaches = Closure(network),
                touches = Closure(Network.FromLinks(links));
            int[] strong = Components.Strong(network).OfNode,
                weak = Components.Weak(network).OfNode;
            for (int a = 0; a < network.NodeCount; a++)
            {
                for (int b = 0; b < network.NodeCount; b++)
                {
                    Assert.Equal(reaches[a, b] && reaches[b, a], strong[a] == strong[b]);
                    Assert.Equal(touches[a, b], weak[a] == weak[b]);
                    Assert.True(!reaches[a, b] || strong[a] <= strong[b]);
                }
            }

            Assert.Equal(strong.CountBy(c => c).Max(size => size.Value), network.LargestStrongComponent().NodeCount);
            Assert.Equal(1, network.LargestStrongComponent().StrongComponentCount);
        }
    }

    [Fact]
    public void BlocksAreLabelled()
    {
        NodeAttributes attributes = NetworkSpec.Parse("sbm:n=6,blocks=3,in=1,out=1").Attributes;

        Assert.Equal(["2", "3"], attributes.LabelsWhere("block", "1.0"));
        Assert.Contains(
            "'0', '1', '2'",
            Assert.Throws<InputException>(() => attributes.LabelsWhere("block", "3")).Message
        );
        Assert.Contains("block", Assert.Throws<InputException>(() => attributes.Values("party")).Message);
    }

    private static bool[,] Closure(Network network)
    {
        int[] nodes = [.. Enumerable.Range(0, network.NodeCount)];
        var reaches = new bool[nodes.Length, nodes.Length];
        foreach (int b in nodes)
        {
            foreach (int a in network.Neighbours(b).ToArray().Append(b))
            {
                reaches[a, b] = true;
            }
        }

        foreach ((int via, int a, int b) in from via in nodes from a in nodes from b in nodes select (via, a, b))
        {
            reaches[a, b] |= reaches[a, via] && reaches[via, b];
        }

        return reaches;
    }
}
