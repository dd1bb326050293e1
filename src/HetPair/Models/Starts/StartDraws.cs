using HetPair.Numerics;

namespace HetPair.Models.Starts;

/// <summary>Draws random states of up (1) and down (0) nodes. Each method returns the number of up nodes.</summary>
internal static class StartDraws
{
    public static int FillIndependently(Span<byte> state, ReadOnlySpan<double> upChances, ref RandomStream random)
    {
        int up = 0;
        for (int node = 0; node < state.Length; node++)
        {
            up += state[node] = random.NextDouble() < upChances[node] ? (byte)1 : (byte)0;
        }

        return up;
    }

    /// <summary>
    /// Exactly <paramref name="count"/> up nodes. Where <paramref name="upChances"/> are given, nodes whose probability
    /// is 0 or 1 keep to it, and the rest are drawn uniformly.
    /// </summary>
    public static int FillCount(Span<byte> state, int count, ReadOnlySpan<double> upChances, ref RandomStream random)
    {
        if (upChances.IsEmpty)
        {
            // Floyd's sampling of a subset.
            state.Clear();
            for (int last = state.Length - count; last < state.Length; last++)
            {
                int node = random.NextBelow(last + 1);
                state[state[node] == 0 ? node : last] = 1;
            }

            return count;
        }

        int wanted = count - upChances.Count(1),
            open = state.Length - upChances.Count(1) - upChances.Count(0);
        for (int node = 0; node < state.Length; node++)
        {
            if (upChances[node] is 0 or 1)
            {
                state[node] = (byte)upChances[node];
                continue;
            }

            wanted -= state[node] = random.NextBelow(open--) < wanted ? (byte)1 : (byte)0;
        }

        return count;
    }
}
