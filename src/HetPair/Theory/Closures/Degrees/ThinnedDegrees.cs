using HetPair.Networks;

namespace HetPair.Theory.Closures.Degrees;

/// <summary>
/// A law with fewer classes that stands for a broad one. In each octave of degree, for odd and even degrees apart,
/// a few of the degrees take over the shares of the rest, so that shares stay positive and the first moments exact.
/// </summary>
internal sealed class ThinnedDegrees
{
    /// <summary>Below this, a group has at most four degrees, and all are kept.</summary>
    private const int LowestThinned = 16;

    private readonly DegreeLaw whole;
    private readonly int[] poolOfClass;
    private readonly List<(int[] All, int[] Kept)> groups = [];

    /// <param name="whole">The law to thin.</param>
    /// <param name="start">A row for each degree. Classes that start differently are never pooled.</param>
    /// <param name="moments">How many moments, and so degrees, to keep in a group.</param>
    public ThinnedDegrees(DegreeLaw whole, double[] start, int moments)
    {
        (this.whole, poolOfClass) = (whole, new int[whole.Degrees.Count]);
        double[] shares = [.. whole.Shares];
        double[][] rows = [.. start.Chunk(start.Length / shares.Length)];
        foreach (
            IEnumerable<int> group in Enumerable
                .Range(0, shares.Length)
                .GroupBy(c =>
                    (Octave: int.Log2(whole.Degrees[c]), Parity: whole.Degrees[c] % 2, Start: string.Join(' ', rows[c]))
                )
        )
        {
            groups.Add(([.. group], Thin([.. group], shares, moments)));
            Array.ForEach(groups[^1].All, c => poolOfClass[c] = -groups.Count);
        }

        int[] kept = [.. groups.SelectMany(group => group.Kept).Order()];
        Law = new DegreeLaw(whole.NodeCount, [.. kept.Select(c => whole.Degrees[c])], [.. kept.Select(c => shares[c])]);
        Start = [.. kept.SelectMany(c => rows[c])];
    }

    public DegreeLaw Law { get; }

    /// <summary>The start's rows for the degrees that are kept.</summary>
    public double[] Start { get; }

    /// <summary>A key that degrees share if they are thinned together, at any number of moments.</summary>
    public int PoolOf(int degree) => degree < LowestThinned ? degree : poolOfClass[whole.ClassOf(degree)];

    /// <summary>Shares for all classes of the whole law, by interpolation in ln k between those of this one.</summary>
    public double[] Spread(double[] values)
    {
        var spread = new double[whole.Degrees.Count];
        foreach ((int[] all, int[] kept) in groups)
        {
            foreach (int c in all)
            {
                spread[c] = Math.Clamp(
                    kept.Sum(node =>
                        kept.Where(other => other != node)
                            .Aggregate(values[Law.ClassOf(whole.Degrees[node])], (term, other) =>
                                term * LogRatio(c, other) / LogRatio(node, other)
                            )
                    ),
                    0,
                    1
                );
            }
        }

        return spread;
    }

    private double LogRatio(int a, int b) => Math.Log((double)whole.Degrees[a] / whole.Degrees[b]);

    /// <summary>
    /// Carathéodory's reduction: shift shares along a divided difference, which no low moment sees, until one is 0.
    /// </summary>
    private int[] Thin(int[] group, double[] shares, int moments)
    {
        List<int> kept = [];
        foreach (int added in group)
        {
            kept.Add(added);
            if (kept.Count <= moments)
            {
                continue;
            }

            double[] shift =
            [
                .. kept.Select(c =>
                    kept.Where(other => other != c)
                        .Aggregate(1.0, (product, other) => product / (whole.Degrees[c] - whole.Degrees[other]))
                ),
            ];
            int emptied = Enumerable
                .Range(0, kept.Count)
                .Where(i => shift[i] > 0)
                .MinBy(i => shares[kept[i]] / shift[i]);
            double amount = shares[kept[emptied]] / shift[emptied];
            for (int i = 0; i < kept.Count; i++)
            {
                shares[kept[i]] = i == emptied ? 0 : shares[kept[i]] - (amount * shift[i]);
            }

            kept.RemoveAll(c => shares[c] <= 0);
        }

        return [.. kept];
    }
}
