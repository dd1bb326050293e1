namespace HetPair.Networks.Formats;

/// <summary>Decides what a link weighs that is listed more than once.</summary>
internal static class RepeatedWeights
{
    public const string WereAdded = "The weights of a link that is listed more than once were added.";

    /// <summary>
    /// Halves the weights of links listed from both ends, so that adding them gives their mean, unless the list is a
    /// log of events: one with repeats in the same direction and totals that differ by direction. Returns a note.
    /// </summary>
    public static string? Settle(ReadOnlySpan<int> ends, Span<double> weights)
    {
        var keys = new long[weights.Length];
        int[] order = [.. Enumerable.Range(0, keys.Length)];
        for (int link = 0; link < keys.Length; link++)
        {
            long from = ends[2 * link],
                to = ends[(2 * link) + 1];
            keys[link] = (Math.Min(from, to) << 32) | (Math.Max(from, to) << 1) | (from > to ? 1L : 0L);
        }

        Array.Sort(keys, order);
        var twoWay = new List<int>();
        bool repeated = false,
            unequal = false;
        for (int start = 0, end = 0; start < keys.Length; start = end)
        {
            double balance = 0,
                total = 0;
            for (; end < keys.Length && keys[end] >> 1 == keys[start] >> 1; end++)
            {
                repeated |= end > start && keys[end] == keys[end - 1];
                total += weights[order[end]];
                balance += (keys[end] & 1) == 0 ? weights[order[end]] : -weights[order[end]];
            }

            if (keys[start] != keys[end - 1])
            {
                unequal |= Math.Abs(balance) > 1e-12 * total;
                twoWay.AddRange(order.AsSpan(start..end));
            }
        }

        if (twoWay.Count == 0 || (repeated && unequal))
        {
            return repeated ? WereAdded : null;
        }

        foreach (int link in twoWay)
        {
            weights[link] /= 2;
        }

        return unequal ? "A link listed in both directions has the mean of its two weights."
            : repeated ? "The weights of repeats were added, but both directions of a link count once."
            : "A link listed in both directions with the same weight has that weight once.";
    }
}
