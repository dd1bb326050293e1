using HetPair.Text;

namespace HetPair.Networks.Generators;

/// <summary>Networks in which nothing is random.</summary>
internal static class FixedShapes
{
    public static Recipe Complete(SpecText spec)
    {
        spec.Allow("n");
        long nodes = Recipe.NodesOf(spec);
        return Shape(nodes, nodes - 1, n =>
            Enumerable.Range(0, n).SelectMany(node => Enumerable.Range(0, node).Select(other => (node, other)))
        );
    }

    public static Recipe Star(SpecText spec)
    {
        spec.Allow("n");
        return Shape(Recipe.NodesOf(spec), 2, n => Enumerable.Range(1, n - 1).Select(leaf => (0, leaf)));
    }

    public static Recipe Ring(SpecText spec)
    {
        spec.Allow("n", "k");
        long nodes = Recipe.NodesOf(spec, 3);
        int degree = RingDegree(spec, nodes, 2);
        return Shape(nodes, degree, n => RingLinks(n, degree));
    }

    public static Recipe Lattice(SpecText spec)
    {
        spec.Allow("side", "dim");
        int side = (int)spec.Whole("side", 3, 100_000_000),
            dimensions = (int)spec.Whole("dim", 1, 16, 2);
        int[] strides = [.. Enumerable.Range(0, dimensions).Select(axis => (int)Math.Pow(side, axis))];
        return Shape(Math.Pow(side, dimensions), 2 * dimensions, n =>
            Enumerable
                .Range(0, n)
                .SelectMany(node =>
                    strides.Select(stride =>
                        (node, node / stride % side == side - 1 ? node - ((side - 1) * stride) : node + stride)
                    )
                )
        );
    }

    public static int RingDegree(SpecText spec, long nodes, long? fallback = null)
    {
        int degree = (int)spec.Whole("k", 2, Math.Min(nodes - 1, 100_000), fallback);
        Recipe.Require(spec, degree % 2 == 0, "k must be even, since half of a node's neighbours lie on each side");
        return degree;
    }

    public static IEnumerable<(int, int)> RingLinks(int nodes, int degree) =>
        Enumerable
            .Range(1, degree / 2)
            .SelectMany(step => Enumerable.Range(0, nodes).Select(node => (node, (node + step) % nodes)));

    public static Network Build(int nodes, IEnumerable<(int, int)> links)
    {
        var builder = new NetworkBuilder();
        foreach ((int from, int to) in links)
        {
            builder.Add(from, to);
        }

        return builder.Build(nodes);
    }

    private static Recipe Shape(double nodes, double meanDegree, Func<int, IEnumerable<(int, int)>> links) =>
        new(nodes, (_, _) => Build((int)nodes, links((int)nodes))) { MeanDegree = meanDegree, IsRandom = false };
}
