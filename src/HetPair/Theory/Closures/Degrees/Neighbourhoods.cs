using System.Numerics.Tensors;
using HetPair.Numerics;

namespace HetPair.Theory.Closures.Degrees;

/// <summary>
/// The start of one degree in <c>ame</c>: the probability of a spin with m up neighbours, at 2m + spin.
/// </summary>
internal static class Neighbourhoods
{
    /// <summary>Each neighbour is up with the same probability, whatever the node's own spin.</summary>
    public static void Independent(ReadOnlySpan<double> spins, double upEnds, Span<double> chances)
    {
        var counts = new double[chances.Length / 2];
        (int first, int count) = BinomialProbabilities.Fill(upEnds, counts);
        for (int m = first; m < first + count; m++)
        {
            (chances[2 * m], chances[(2 * m) + 1]) = (spins[0] * counts[m], spins[1] * counts[m]);
        }
    }

    /// <summary>
    /// As they are in the network. A node of another degree, in a pool, brings its fraction of up neighbours, and
    /// counts by its links, so that the numbers of pairs stay exact.
    /// </summary>
    public static void Count(Placement placement, int degree, Span<double> chances)
    {
        foreach (int node in placement.NodesOf(degree))
        {
            ReadOnlySpan<int> neighbours = placement.Network.Neighbours(node);
            double up = 0;
            foreach (int other in neighbours)
            {
                up += placement.Chance(other, 1);
            }

            double scaled = up * degree / neighbours.Length;
            int m = Math.Min(degree - 1, (int)scaled);
            for (int spin = 0; spin < 2; spin++)
            {
                double weight = neighbours.Length * placement.Chance(node, spin);
                chances[(2 * m) + spin] += weight * (m + 1 - scaled);
                chances[(2 * (m + 1)) + spin] += weight * (scaled - m);
            }
        }

        TensorPrimitives.Divide(chances, TensorPrimitives.Sum<double>(chances), chances);
    }
}
