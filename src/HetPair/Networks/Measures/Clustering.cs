using HetPair.Numerics;

namespace HetPair.Networks.Measures;

/// <summary>How common short loops are.</summary>
internal static class Clustering
{
    /// <summary>
    /// The mean over nodes, counting 0 below degree 2. Beyond 40,000 nodes, over a stratified sample of 20,000 or more.
    /// </summary>
    public static double Mean(Network network)
    {
        var isNeighbourOf = new int[network.NodeCount];
        double sum = 0;
        int counted = 0,
            stride = Math.Max(1, network.NodeCount / 20_000);
        var random = new RandomStream(0);
        for (int first = 0; first + stride <= network.NodeCount; first += stride, counted++)
        {
            int node = first + random.NextBelow(stride);
            long closed = 0,
                degree = network.Degree(node);
            foreach (int neighbour in network.Neighbours(node))
            {
                isNeighbourOf[neighbour] = node + 1;
            }

            foreach (int neighbour in degree > 1 ? network.Neighbours(node) : [])
            {
                foreach (int second in network.Neighbours(neighbour))
                {
                    closed += isNeighbourOf[second] == node + 1 ? 1 : 0;
                }
            }

            sum += closed == 0 ? 0 : (double)closed / (degree * (degree - 1));
        }

        return sum / counted;
    }

    /// <summary>
    /// Of the paths of two links from a node, the fraction that end where another has ended already, which closes a
    /// square: 0 on a tree, and 1/3 on a square lattice. It is taken over at most 2,000 nodes.
    /// </summary>
    public static double Squares(Network network)
    {
        long paths = 0,
            repeats = 0;
        HashSet<int> ends = [];
        for (int node = 0; node < network.NodeCount; node += 1 + (network.NodeCount / 2000))
        {
            ends.Clear();
            foreach (int neighbour in network.Neighbours(node))
            {
                foreach (int second in network.Neighbours(neighbour))
                {
                    paths += second == node ? 0 : 1;
                    repeats += second == node || ends.Add(second) ? 0 : 1;
                }
            }
        }

        return paths == 0 ? 0 : (double)repeats / paths;
    }
}
