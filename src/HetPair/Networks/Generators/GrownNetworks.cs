using System.Runtime.InteropServices;
using HetPair.Text;

namespace HetPair.Networks.Generators;

/// <summary>Random networks that are built link by link.</summary>
internal static class GrownNetworks
{
    /// <summary>
    /// From a complete graph of m + 1 nodes, each new node links to m distinct ones, chosen by degree.
    /// </summary>
    public static Recipe BarabasiAlbert(SpecText spec)
    {
        spec.Allow("n", "m");
        long nodes = Recipe.NodesOf(spec);
        int links = (int)spec.Whole("m", 1, Math.Min(nodes - 1, 10_000));
        return new Recipe(nodes, (random, cancellation) =>
        {
            List<int> ends = [];
            HashSet<int> chosen = [];
            for (int node = 1; node < nodes; node++)
            {
                cancellation.ThrowIfCancellationRequested();
                chosen.Clear();
                for (int before = ends.Count; chosen.Count < Math.Min(node, links); )
                {
                    int other = node <= links ? chosen.Count : ends[random.NextBelow(before)];
                    if (chosen.Add(other))
                    {
                        ends.AddRange(node, other);
                    }
                }
            }

            return NetworkBuilder.Compress((int)nodes, CollectionsMarshal.AsSpan(ends));
        }) { MeanDegree = 2 * links };
    }

    /// <summary>
    /// A ring of degree k, in which the far end of each link moves to a random node with probability p.
    /// </summary>
    public static Recipe WattsStrogatz(SpecText spec)
    {
        spec.Allow("n", "k", "p");
        long nodes = Recipe.NodesOf(spec, 3);
        int degree = FixedShapes.RingDegree(spec, nodes);
        double chance = spec.Number("p");
        Recipe.Require(spec, chance is >= 0 and <= 1, "p must be from 0 to 1");
        return new Recipe(nodes, (random, cancellation) =>
        {
            static (int, int) Key(int a, int b) => (Math.Min(a, b), Math.Max(a, b));
            (int From, int To)[] links = [.. FixedShapes.RingLinks((int)nodes, degree)];
            HashSet<(int, int)> taken = [.. links.Select(link => Key(link.From, link.To))];
            int[] degrees = [.. Enumerable.Repeat(degree, (int)nodes)];
            foreach (ref (int From, int To) link in links.AsSpan())
            {
                cancellation.ThrowIfCancellationRequested();
                if (random.NextDouble() < chance && degrees[link.From] < nodes - 1)
                {
                    int other;
                    do
                    {
                        other = random.NextBelow((int)nodes);
                    } while (other == link.From || !taken.Add(Key(link.From, other)));
                    taken.Remove(Key(link.From, link.To));
                    degrees[link.To]--;
                    degrees[link.To = other]++;
                }
            }

            return FixedShapes.Build((int)nodes, links);
        }) { MeanDegree = degree };
    }
}
