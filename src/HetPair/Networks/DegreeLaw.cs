using HetPair.Text;

namespace HetPair.Networks;

/// <summary>
/// The fraction P_k of nodes with each degree, in a network of a given size. Each degree is one class.
/// </summary>
public sealed class DegreeLaw
{
    private readonly int[] degrees;

    /// <summary>Takes over rising degrees and their positive weights, which it scales to sum to 1.</summary>
    internal DegreeLaw(double nodeCount, int[] degrees, double[] weights)
    {
        double total = weights.Sum();
        for (int c = 0; c < degrees.Length; c++)
        {
            weights[c] /= total;
            MeanDegree += weights[c] * degrees[c];
            SecondMoment += weights[c] * degrees[c] * degrees[c];
        }

        (NodeCount, this.degrees, Degrees, Shares) = (nodeCount, degrees, degrees.AsReadOnly(), weights.AsReadOnly());
    }

    /// <summary>The number of nodes, N.</summary>
    public double NodeCount { get; }

    /// <summary>The degrees that occur, in rising order. The first may be 0.</summary>
    public IReadOnlyList<int> Degrees { get; }

    /// <summary>P_k for each of <see cref="Degrees"/>.</summary>
    public IReadOnlyList<double> Shares { get; }

    /// <summary>The mean degree, μ.</summary>
    public double MeanDegree { get; }

    /// <summary>The mean squared degree, μ₂.</summary>
    public double SecondMoment { get; }

    /// <summary>The highest degree.</summary>
    public int MaxDegree => degrees[^1];

    /// <summary>
    /// The mean degree of the nodes that have a link, which alone count in the link rule's unit of time.
    /// </summary>
    internal double LinkedMeanDegree => degrees[0] == 0 ? MeanDegree / (1 - Shares[0]) : MeanDegree;

    /// <summary>A distribution from shares or counts by degree, on any scale.</summary>
    public static DegreeLaw FromShares(double nodeCount, IEnumerable<(int Degree, double Share)> shares)
    {
        if (!(nodeCount >= 1) || !double.IsFinite(nodeCount))
        {
            throw new InputException($"A degree distribution needs at least one node, not {Numbers.Exact(nodeCount)}.");
        }

        var totals = new SortedDictionary<int, double>();
        foreach ((int degree, double share) in shares.Where(entry => entry.Share != 0))
        {
            totals[degree] =
                degree >= 0 && share > 0 && double.IsFinite(share)
                    ? totals.GetValueOrDefault(degree) + share
                    : throw new InputException(
                        $"Degree {Numbers.Exact(degree)} has the fraction {Numbers.Exact(share)}. "
                            + "Both must be finite and not negative."
                    );
        }

        return totals.Count > 0
            ? new DegreeLaw(nodeCount, [.. totals.Keys], [.. totals.Values])
            : throw new InputException("The degree distribution is empty. Give some degree a positive fraction.");
    }

    /// <summary>The distribution of a list with one degree for each node.</summary>
    public static DegreeLaw FromSequence(IEnumerable<int> degrees)
    {
        (int Degree, double Count)[] counts =
        [
            .. degrees.CountBy(degree => degree).Select(pair => (pair.Key, (double)pair.Value)),
        ];
        return FromShares(counts.Sum(entry => entry.Count), counts);
    }

    /// <summary>The position of a degree in <see cref="Degrees"/>; negative if it does not occur.</summary>
    internal int ClassOf(int degree) => Array.BinarySearch(degrees, degree);

    /// <summary>Q_k = k P_k / μ: the fraction of link ends in a class.</summary>
    internal double EndShare(int degreeClass) => degrees[degreeClass] * Shares[degreeClass] / MeanDegree;
}
