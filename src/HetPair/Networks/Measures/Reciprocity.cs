namespace HetPair.Networks.Measures;

/// <summary>How far the links of a directed network go both ways.</summary>
internal static class Reciprocity
{
    /// <summary>The fraction of links whose reverse is a link too.</summary>
    public static double Of(Network network) =>
        (double)Enumerable.Range(0, network.NodeCount).Sum(node => network.MutualNeighbours(node))
        / network.Targets.Length;

    /// <summary>The number of nodes that both influence a node and are influenced by it.</summary>
    public static int MutualNeighbours(this Network network, int node)
    {
        ReadOnlySpan<int> influenced = network.Transpose().Neighbours(node);
        int mutual = 0;
        foreach (int neighbour in network.Neighbours(node))
        {
            mutual += influenced.BinarySearch(neighbour) >= 0 ? 1 : 0;
        }

        return mutual;
    }
}
