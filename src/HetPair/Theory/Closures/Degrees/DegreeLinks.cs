using System.Numerics.Tensors;
using HetPair.Networks;

namespace HetPair.Theory.Closures.Degrees;

/// <summary>The pairs of degrees k ≤ k' that are linked, and how a placed start lies on them.</summary>
internal sealed class DegreeLinks
{
    /// <param name="classes">The degrees.</param>
    /// <param name="mixing">The measured P(k'|k); without it, degrees are linked at random.</param>
    /// <param name="placement">The start, if it is placed in a network.</param>
    public DegreeLinks(NodeClasses classes, DegreeMixing? mixing, Placement? placement)
    {
        int[] linked = [.. Enumerable.Range(0, classes.Count).Where(c => classes.Degrees[c] > 0)];
        double[] allPairs = placement?.Pairs(classes) ?? [];
        List<(int A, int B, double Share)> links = [];
        List<double> pairs = [];
        foreach (int a in linked)
        {
            double[][] counted = placement is null || mixing is null ? [] : Count(mixing.Law, placement, a);
            foreach ((int at, int b) in (mixing?.NeighbourClasses[a] ?? linked).Index().Where(other => other.Item >= a))
            {
                double share = mixing?.NeighbourShares[a][at] ?? classes.EndShares[b];
                if (placement is not null)
                {
                    double[] joint = mixing is null
                        ? Match(placement.Pairs(classes.Degrees[a]), placement.Pairs(classes.Degrees[b]), allPairs)
                        : counted[b];
                    double total = joint.Sum();
                    if (total == 0)
                    {
                        continue;
                    }

                    TensorPrimitives.Divide(joint, total, joint);
                    pairs.AddRange(joint);
                    share *= mixing is null ? total : 1;
                }

                // Both ends of a link within one class add to that class, so each counts for half.
                links.Add((a, b, share / (a == b ? 2 : 1)));
            }
        }

        Ends =
        [
            [.. links.Select(link => link.A)],
            [.. links.Select(link => link.B)],
        ];
        Shares =
        [
            [.. links.Select(link => link.Share)],
            [.. links.Select(link => link.Share * classes.EndShares[link.A] / classes.EndShares[link.B])],
        ];
        StartPairs = [.. pairs];
    }

    /// <summary>For each side, the class at that end of each kind of link.</summary>
    public int[][] Ends { get; }

    /// <summary>For each side, the fraction of that class's links that are of each kind.</summary>
    public double[][] Shares { get; }

    /// <summary>The distribution of each kind of link in the placed start, one after another.</summary>
    public double[] StartPairs { get; }

    /// <summary>The pairs of states on the links from one class to each class.</summary>
    private static double[][] Count(DegreeLaw law, Placement placement, int from)
    {
        int size = placement.Pairs(law.Degrees[from]).Length;
        double[][] counts = [.. law.Degrees.Select(_ => new double[size])];
        foreach (int node in placement.NodesOf(law.Degrees[from]))
        {
            foreach (int other in placement.Network.Neighbours(node))
            {
                placement.Count(node, other, counts[law.ClassOf(placement.Network.Degree(other))]);
            }
        }

        return counts;
    }

    /// <summary>
    /// The pairs of states between two classes, if ends that see s' from s are joined at random to ends that see s from
    /// s'. That keeps every class's pair counts, which links that ignore the states cannot always do. The sum is
    /// P(k'|k)/Q_k', and is 1 where neighbours start independently.
    /// </summary>
    private static double[] Match(double[] first, double[] second, double[] all)
    {
        int states = (int)Math.Sqrt(all.Length);
        var joint = new double[all.Length];
        for (int pair = 0; pair < joint.Length; pair++)
        {
            (int s, int t) = Math.DivRem(pair, states);
            joint[pair] = all[pair] > 0 ? first[pair] * second[(t * states) + s] / all[pair] : 0;
        }

        return joint;
    }
}
