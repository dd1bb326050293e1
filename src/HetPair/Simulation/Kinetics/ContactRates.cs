using HetPair.Models;
using HetPair.Networks;

namespace HetPair.Simulation.Kinetics;

/// <summary>
/// A model whose rates are linear with one slope for all degrees, seen from the node that is copied: it flips alone
/// at one rate, and passes its spin to a random neighbour at another. A node's cell is <c>2k + spin</c>.
/// </summary>
internal sealed class ContactRates
{
    public ContactRates(Network network, BinaryModel model, RateTables tables)
    {
        Network = network;
        DegreeLaw law = network.DegreeLaw();
        Alone = new double[2 * (law.MaxDegree + 1)];
        Total = new double[Alone.Length];
        foreach (int k in law.Degrees)
        {
            for (int spin = 0; spin < 2; spin++)
            {
                double slope = model.Rate(1 - spin, k, 1) - model.Rate(1 - spin, k, 0);
                Alone[(2 * k) + spin] = model.Rate(spin, k, 0);
                Total[(2 * k) + spin] = Alone[(2 * k) + spin] + (slope * k * model.Reach(k));
            }
        }

        Absorbs = [tables.Absorbs(0), tables.Absorbs(1)];
        List<int> uphill = new(network.LinkCount);
        UphillOffsets = new int[network.NodeCount + 1];
        for (int node = 0; node < network.NodeCount; node++)
        {
            foreach (int other in network.Neighbours(node))
            {
                if ((network.Degree(other), other).CompareTo((network.Degree(node), node)) > 0)
                {
                    uphill.Add(other);
                }
            }

            UphillOffsets[node + 1] = uphill.Count;
        }

        Uphill = [.. uphill];
    }

    public Network Network { get; }

    public double[] Alone { get; }

    public double[] Total { get; }

    /// <summary>For each spin, whether no node leaves the state in which all have it.</summary>
    public bool[] Absorbs { get; }

    /// <summary>Every link once, listed at its end of lower degree, so that a hub's list is short.</summary>
    public int[] Uphill { get; }

    public int[] UphillOffsets { get; }
}
