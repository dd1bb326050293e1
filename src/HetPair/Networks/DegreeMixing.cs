namespace HetPair.Networks;

/// <summary>Which degrees are linked to which in a network: P(k'|k), held sparsely.</summary>
public sealed class DegreeMixing
{
    internal DegreeMixing(Network network)
    {
        Law = network.DegreeLaw();
        int classes = Law.Degrees.Count;
        var classOfDegree = new int[Law.MaxDegree + 1];
        for (int c = 0; c < classes; c++)
        {
            classOfDegree[Law.Degrees[c]] = c;
        }

        // K distinct degrees need K²/4 links, so this square is never larger than the network.
        var ends = new int[classes][];
        for (int node = 0; node < network.NodeCount; node++)
        {
            int[] row = ends[classOfDegree[network.Degree(node)]] ??= new int[classes];
            foreach (int neighbour in network.Neighbours(node))
            {
                row[classOfDegree[network.Degree(neighbour)]]++;
            }
        }

        NeighbourClasses = new int[classes][];
        NeighbourShares = new double[classes][];
        for (int c = 0; c < classes; c++)
        {
            int[] row = ends[c];
            double total = row.Sum();
            NeighbourClasses[c] = [.. Enumerable.Range(0, classes).Where(other => row[other] > 0)];
            NeighbourShares[c] = Array.ConvertAll(NeighbourClasses[c], other => row[other] / total);
        }
    }

    /// <summary>The degree distribution, P_k.</summary>
    public DegreeLaw Law { get; }

    /// <summary>Newman's degree correlation r over the links; null where all link ends have one degree.</summary>
    public double? Assortativity
    {
        get
        {
            double mean = Law.SecondMoment / Law.MeanDegree,
                covariance = 0,
                variance = 0;
            for (int c = 0; c < NeighbourClasses.Length; c++)
            {
                double offset = Law.Degrees[c] - mean;
                variance += Law.EndShare(c) * offset * offset;
                covariance +=
                    Law.EndShare(c)
                    * offset
                    * NeighbourClasses[c]
                        .Zip(NeighbourShares[c], (other, share) => share * (Law.Degrees[other] - mean))
                        .Sum();
            }

            return Law.Degrees.Count(degree => degree > 0) > 1 ? covariance / variance : null;
        }
    }

    /// <summary>For each class of <see cref="Law"/>, the classes that it has links to, in rising order.</summary>
    internal int[][] NeighbourClasses { get; }

    /// <summary>P(k'|k), laid out as <see cref="NeighbourClasses"/>.</summary>
    internal double[][] NeighbourShares { get; }
}
