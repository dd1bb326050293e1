using HetPair.Numerics;
using HetPair.Text;
using MathNet.Numerics;

namespace HetPair.Networks.Generators;

/// <summary>
/// Graphs in which each pair of nodes is linked independently. Gaps between links are drawn, not each pair.
/// </summary>
internal static class RandomLinks
{
    public static Recipe ErdosRenyi(SpecText spec)
    {
        if (spec.Values.ContainsKey("p"))
        {
            string same = Numbers.Format(spec.Number("p") * (Recipe.NodesOf(spec) - 1));
            throw new InputException($"er takes the mean degree, p (n − 1), in place of p. Write mean={same}.");
        }

        spec.Allow("n", "mean");
        long nodes = Recipe.NodesOf(spec);
        double mean = spec.Number("mean");
        Recipe.Require(
            spec,
            mean > 0 && mean <= Math.Min(nodes - 1, 1e6),
            "mean must be above 0, and at most n − 1 and 10^6"
        );
        return new Recipe(nodes, (random, cancellation) =>
            Draw((int)nodes, (int)nodes, mean / (nodes - 1), 0, ref random, cancellation)
        )
        {
            Law = () =>
                DegreeLaw.FromShares(
                    nodes,
                    Enumerable
                        .Range(0, (int)(mean + (12 * Math.Sqrt(mean)) + 30))
                        .Select(k =>
                            (Degree: k, Share: Math.Exp((k * Math.Log(mean)) - mean - SpecialFunctions.FactorialLn(k)))
                        )
                        .Where(entry => entry.Share > 1e-22)
                ),
        };
    }

    public static Recipe Blocks(SpecText spec)
    {
        spec.Allow("n", "blocks", "in", "out");
        long nodes = Recipe.NodesOf(spec, 4),
            blocks = spec.Whole("blocks", 2, nodes / 2, 2),
            size = nodes / blocks;
        double inside = spec.Number("in"),
            outside = spec.Number("out");
        Recipe.Require(spec, nodes % blocks == 0, "n must be a multiple of blocks");
        Recipe.Require(
            spec,
            inside >= 0 && inside < size && outside >= 0 && outside <= nodes - size,
            "the mean degrees in and out must be from 0 to the number of nodes on offer"
        );
        return new Recipe(nodes, (random, cancellation) =>
            Draw((int)nodes, (int)size, inside / (size - 1), outside / (nodes - size), ref random, cancellation)
        )
        {
            MeanDegree = inside + outside,
            Attributes = NodeAttributes.FromColumns(
                (int)Math.Min(nodes, int.MaxValue),
                node => Numbers.Exact(node),
                [("block", node => Numbers.Exact(node / size))]
            ),
        };
    }

    private static Network Draw(
        int nodes,
        int blockSize,
        double inside,
        double outside,
        ref RandomStream random,
        CancellationToken cancellation
    )
    {
        var builder = new NetworkBuilder();
        for (int node = 0; node < nodes; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            int blockStart = node - (node % blockSize);
            Link(builder, node, 0, blockStart, outside, ref random);
            Link(builder, node, blockStart, node, inside, ref random);
        }

        return builder.Build(nodes);
    }

    private static void Link(NetworkBuilder builder, int node, int from, int to, double chance, ref RandomStream random)
    {
        double rate = -Math.Log(1 - Math.Min(chance, 1));
        for (double other = from; rate > 0 && (other += Math.Floor(random.NextExponential() / rate)) < to; other++)
        {
            builder.Add(node, (int)other);
        }
    }
}
