using HetPair.Numerics;

namespace HetPair.Simulation.Dual;

/// <summary>
/// Nodes grouped by jump rate, within a factor of two. Each class tries to jump at its highest rate, and a node
/// accepts a try with its own rate's share of that, which is exact and needs no heap.
/// </summary>
internal sealed class RateClasses
{
    public RateClasses(double[] rates)
    {
        double highest = rates.Max();
        int[] octaves = Array.ConvertAll(rates, rate => (int)Math.Log2(highest / rate));
        int[] present = [.. octaves.Distinct().Order()];
        Bounds = new double[present.Length];
        Sizes = new int[present.Length];
        Sites = new Site[rates.Length].OnHugePages();
        for (int node = 0; node < rates.Length; node++)
        {
            int c = octaves[node] = Array.BinarySearch(present, octaves[node]);
            Bounds[c] = Math.Max(Bounds[c], rates[node]);
            Sizes[c]++;
        }

        for (int node = 0; node < rates.Length; node++)
        {
            Sites[node] = new Site(rates[node] / Bounds[octaves[node]], node, octaves[node]);
        }
    }

    /// <summary>The highest rate in each class.</summary>
    public double[] Bounds { get; }

    public int[] Sizes { get; }

    public Site[] Sites { get; }
}

/// <summary>A node, its class, and the chance that a walker on it accepts a try.</summary>
internal readonly record struct Site(double Accept, int Node, int Class);
