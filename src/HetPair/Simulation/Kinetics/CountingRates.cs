using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;

namespace HetPair.Simulation.Kinetics;

/// <summary>
/// A counting model's flip rates on one network. A node with m up neighbours is in the cell
/// <c>FirstCell + 2m + spin</c>. Shared by all threads.
/// </summary>
internal sealed class CountingRates
{
    /// <summary>The rows of <see cref="Neighbours"/> are multiples of this, so that counting seldom loops.</summary>
    public const int RowStep = 8;

    /// <summary>The bits in which a sum of effects counts the flips from each spin.</summary>
    public const int CountBits = 12;

    public CountingRates(Network network, RateTables byDegree, bool[]? isFixed)
    {
        Network = network;
        int maxDegree = network.DegreeLaw().MaxDegree;

        // Nodes that are held have the first cells, whose rates are all 0.
        List<double> rates = [.. new double[isFixed is null ? 0 : 2 * (maxDegree + 1)]];
        List<long> effects = [.. new long[rates.Count]];
        var firstOfDegree = new int[maxDegree + 1];
        foreach ((double[] up, double[] down) in byDegree.Tables)
        {
            int k = up.Length - 1;
            firstOfDegree[k] = rates.Count;
            rates.AddRange(Enumerable.Range(0, k + 1).SelectMany(m => new[] { up[m], down[k - m] }));
            effects.AddRange(
                Enumerable.Range(0, k + 1).SelectMany(m => new[] { Effect(k - (2 * m), 0), Effect((2 * m) - k, 1) })
            );
        }

        Rates = [.. rates];
        Highest = Rates.Max();
        Flips = [.. Rates.Zip(effects, (rate, effect) => new Flip((ulong)Math.ScaleB(rate / Highest, 64), effect))];
        Groups = new RateGroups(Rates);
        GroupOfCell = Array.ConvertAll(Rates, rate => (sbyte)Groups.Of(rate));

        Rows = HugePages.NewArray<Row>(network.NodeCount + 1);
        for (int node = 0; node < network.NodeCount; node++)
        {
            int k = network.Degree(node);
            Rows[node].FirstCell = isFixed?[node] == true ? 0 : firstOfDegree[k];
            Rows[node + 1].Start = checked(Rows[node].Start + k + (-k & (RowStep - 1)));
        }

        Neighbours = HugePages.NewArray<int>(Rows[^1].Start);
        for (int node = 0; node < network.NodeCount; node++)
        {
            Span<int> row = Neighbours.AsSpan(Rows[node].Start..Rows[node + 1].Start);
            network.Neighbours(node).CopyTo(row);
            row[network.Degree(node)..].Fill(network.NodeCount);
        }
    }

    public Network Network { get; }

    /// <summary>The flip rate of each cell.</summary>
    public double[] Rates { get; }

    /// <summary>The flip of a node in each cell.</summary>
    public Flip[] Flips { get; }

    public double Highest { get; }

    public RateGroups Groups { get; }

    public sbyte[] GroupOfCell { get; }

    public Row[] Rows { get; }

    /// <summary>Each node's neighbours, padded with the number that follows those of the nodes.</summary>
    public int[] Neighbours { get; }

    private static long Effect(long links, int spin) => (links << (2 * CountBits)) + (1L << (spin * CountBits));

    /// <summary>Where a node's <see cref="Neighbours"/> start, and its cell when it and they are all down.</summary>
    public record struct Row(int Start, int FirstCell);

    /// <param name="Chance">The rate as a fraction of the highest, in units of 2^−64.</param>
    /// <param name="Effect">
    /// The gain in active links, above two counts of <see cref="CountBits"/>: of flips from up, and then from down. So
    /// one addition keeps all three.
    /// </param>
    public readonly record struct Flip(ulong Chance, long Effect);
}
