using System.Runtime.CompilerServices;
using HetPair.Numerics;

namespace HetPair.Simulation.Forward;

/// <summary>
/// The selection process update by update, whether or not an update changes anything. Each takes constant time, so this
/// is the faster way while many links are active, above all where hubs flip to and fro.
/// </summary>
internal sealed class SelectionUpdates
{
    private readonly int[] sizes,
        flipCosts;
    private readonly (int Copier, int Source)[] pairs;
    private readonly Lazy<AliasTable> byRate;
    private readonly double riseChance,
        fallChance;
    private readonly int nodes;

    public SelectionUpdates(TwinRates rates, double fitness)
    {
        (sizes, nodes) = (rates.Twins.Sizes, rates.Twins.ClassOf.Length);
        flipCosts = [.. sizes.Select((_, c) => rates.FlipCost(c))];
        pairs = new (int, int)[rates.Twins.Arcs.Length];
        var weights = new double[pairs.Length];
        for (int c = 0, at = 0; c < sizes.Length; c++)
        {
            foreach ((int source, double rate) in rates.SourcesOf(c))
            {
                (pairs[at], weights[at++]) = ((c, source), rate * sizes[c] * sizes[source]);
            }
        }

        (riseChance, fallChance) = (Math.Min(1, fitness), Math.Min(1, 1 / fitness));
        Rate = weights.Sum() * Math.Max(1, fitness);
        Cost = pairs.Length > 100_000 ? 50 : 16;
        byRate = new(() => new AliasTable(weights));
    }

    /// <summary>The updates in a unit of time.</summary>
    public double Rate { get; }

    /// <summary>The nominal nanoseconds of an update.</summary>
    public int Cost { get; }

    /// <summary>
    /// Makes up to <paramref name="most"/> updates to the up nodes of each class, and stops at consensus. Returns their
    /// number, and what their flips would have cost if only flips were drawn.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Updates, long FlipCost) Advance(int[] up, ref int upCount, int most, ref RandomStream random)
    {
        AliasTable table = byRate.Value;
        (int made, long flipCost) = (0, 0);
        for (; made < most && upCount > 0 && upCount < nodes; made++)
        {
            (int copier, int source) = pairs[table.Draw(ref random)];
            int change = DrawSpin(up, source, ref random) - DrawSpin(up, copier, ref random);
            if (change != 0 && random.NextDouble() < (change > 0 ? riseChance : fallChance))
            {
                up[copier] += change;
                upCount += change;
                flipCost += flipCosts[copier];
            }
        }

        return (made, flipCost);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DrawSpin(int[] up, int c, ref RandomStream random)
    {
        if (sizes[c] == 1)
        {
            return up[c];
        }

        return random.NextBelow(sizes[c]) < up[c] ? 1 : 0;
    }
}
