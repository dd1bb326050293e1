using System.Runtime.CompilerServices;
using HetPair.Numerics;

namespace HetPair.Networks;

/// <summary>Reads a value for each neighbour of many nodes at once, so that the waits for memory overlap.</summary>
internal static class NeighbourValues
{
    /// <summary>
    /// Fills a <paramref name="buffer"/> that holds at least the highest degree with the values at the ends of the arcs
    /// of as many nodes as fit, from <paramref name="first"/> to just before <paramref name="end"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Span<double> GatherBlock(
        this Network network,
        double[] byNode,
        int first,
        double[] buffer,
        out int end
    )
    {
        int[] offsets = network.Offsets;
        int last = first;
        while (last + 1 < offsets.Length && offsets[last + 1] - offsets[first] <= buffer.Length)
        {
            last++;
        }

        end = last;
        Span<int> targets = network.Targets.AsSpan(offsets[first]..offsets[last]);
        Span<double> values = buffer.AsSpan(0, targets.Length),
            source = byNode;
        for (int at = 0; at < values.Length; at++)
        {
            values[at] = source.At(targets.At(at));
        }

        return values;
    }
}
