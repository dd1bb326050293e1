using HetPair.Networks;

namespace HetPair.Theory.Closures;

/// <summary>The groups of nodes that a theory tells apart: all of one degree, or single nodes.</summary>
internal sealed class NodeClasses
{
    public NodeClasses(DegreeLaw law)
        : this([.. law.Degrees], [.. law.Shares]) { }

    public NodeClasses(Network network)
        : this(
            [.. Enumerable.Range(0, network.NodeCount).Select(network.Degree)],
            [.. Enumerable.Repeat(1.0 / network.NodeCount, network.NodeCount)]
        ) { }

    private NodeClasses(int[] degrees, double[] shares)
    {
        (Degrees, Shares, MeanDegree) = (degrees, shares, degrees.Zip(shares, (k, share) => k * share).Sum());
        EndShares = [.. degrees.Zip(shares, (k, share) => k > 0 ? k * share / MeanDegree : 0)];
    }

    public int Count => Degrees.Length;

    public int[] Degrees { get; }

    /// <summary>P_k, the fraction of nodes in each class.</summary>
    public double[] Shares { get; }

    /// <summary>Q_k, the fraction of link ends in each class.</summary>
    public double[] EndShares { get; }

    public double MeanDegree { get; }

    /// <summary>The mean over nodes of a table with one row for each class.</summary>
    public double[] Average(double[] byClass) => Average(byClass, Shares);

    /// <summary>The same over link ends.</summary>
    public double[] AverageOverEnds(double[] byClass) => Average(byClass, EndShares);

    /// <summary>The mean of each column, which is exact where a column is constant.</summary>
    private static double[] Average(double[] table, double[] weights)
    {
        int columns = table.Length / weights.Length;
        var means = new double[columns];
        for (int column = 0; column < columns; column++)
        {
            double sum = 0,
                total = 0;
            bool isConstant = true;
            for (int c = 0, at = column; c < weights.Length; c++, at += columns)
            {
                (sum, total) = (sum + (weights[c] * table[at]), total + weights[c]);
                isConstant &= table[at] == table[column];
            }

            means[column] = isConstant || total == 0 ? table[column] : sum / total;
        }

        return means;
    }
}
