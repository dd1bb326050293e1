using System.Runtime.CompilerServices;
using HetPair.Networks;

namespace HetPair.Theory.Voter;

/// <summary>
/// Stands in for a distribution with very many degrees. All that the theories sum over P_k is smooth in k, so each
/// octave of the tail is replaced by a few degrees near Chebyshev nodes, weighted to give the same sum for any
/// polynomial of degree 15. The distribution itself need not be smooth, and a weight may be negative.
/// </summary>
internal static class DegreeQuadrature
{
    // With so many, ρ and τ change by less than 1e-10.
    private const int NodesPerOctave = 16;

    /// <summary>
    /// The degrees above 0 and their weights: the distribution's own, unless it has more than
    /// <paramref name="mostExact"/>.
    /// </summary>
    public static (double[] Degrees, double[] Shares) Of(DegreeLaw law, int mostExact)
    {
        List<double> degrees = [],
            shares = [];
        int count = law.Degrees.Count;
        for (int start = law.Degrees[0] == 0 ? 1 : 0, end; start < count; start = end)
        {
            int next = law.ClassOf((int)Math.Min(2L * law.Degrees[start], int.MaxValue));
            end = Math.Max(start + 1, next < 0 ? ~next : next);
            if (count <= mostExact || end - start < 128)
            {
                degrees.AddRange(Enumerable.Range(start, end - start).Select(c => (double)law.Degrees[c]));
                shares.AddRange(Enumerable.Range(start, end - start).Select(c => law.Shares[c]));
                continue;
            }

            double low = law.Degrees[start],
                width = law.Degrees[end - 1] - low;
            double[] nodes =
            [
                .. Enumerable
                    .Range(0, NodesPerOctave)
                    .Select(j => Math.Round(low + (width * (1 - Math.Cos(Math.PI * j / (NodesPerOctave - 1))) / 2))),
            ];
            degrees.AddRange(nodes);
            shares.AddRange(Spread(law, start, end, nodes));
        }

        return ([.. degrees], [.. shares]);
    }

    // Shares each degree's weight among the nodes by the barycentric form of Lagrange's polynomials.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Spread(DegreeLaw law, int start, int end, double[] nodes)
    {
        double[] barycentric = Array.ConvertAll(nodes, node =>
            1 / nodes.Where(other => other != node).Aggregate(1.0, (all, other) => all * (node - other))
        );
        double[] weights = new double[nodes.Length],
            terms = new double[nodes.Length];
        for (int c = start, next = 0; c < end; c++)
        {
            double degree = law.Degrees[c],
                sum = 0;
            while (nodes[next] < degree)
            {
                next++;
            }

            if (nodes[next] == degree)
            {
                weights[next] += law.Shares[c];
                continue;
            }

            for (int j = 0; j < nodes.Length; j++)
            {
                sum += terms[j] = barycentric[j] / (degree - nodes[j]);
            }

            double scale = law.Shares[c] / sum;
            for (int j = 0; j < nodes.Length; j++)
            {
                weights[j] += scale * terms[j];
            }
        }

        return weights;
    }
}
