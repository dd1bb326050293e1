using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;

namespace HetPair.Simulation.Kinetics;

/// <summary>
/// A model whose rates are linear with one slope for all degrees, seen from the node that is copied: it flips alone
/// at one rate, and passes its spin to a random neighbour at another. A node's cell is <c>2k + spin</c>.
/// </summary>
internal sealed class ContactRates
{
    public ContactRates(Network network, BinaryModel model)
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

        Absorbs = [.. Enumerable.Range(0, 2).Select(spin => law.Degrees.All(k => Alone[(2 * k) + spin] == 0))];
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

/// <summary>
/// Simulates <see cref="ContactRates"/>. A contact with a like neighbour changes nothing but the clock, and in return
/// no event walks a node's links, however many it has.
/// </summary>
internal sealed class ContactProcess(ContactRates rates) : SpinProcess(rates.Network)
{
    private readonly RateBag bag = new(rates.Network.NodeCount, rates.Total);
    private readonly List<int> found = [];

    public override bool IsFrozen => bag.IsEmpty
        || (Spins.UpCount == 0 && rates.Absorbs[0]) || (Spins.UpCount == Network.NodeCount && rates.Absorbs[1]);

    public override double Rho()
    {
        Spins.Find(1, found);
        long active = 0;
        foreach (int node in found)
        {
            active += Network.Degree(node);
            for (int arc = rates.UphillOffsets[node]; arc < rates.UphillOffsets[node + 1]; arc++)
            {
                active -= 2 * Spins[rates.Uphill[arc]];
            }
        }

        Work += 20L * found.Count;
        return (double)active / Network.LinkCount;
    }

    public override double Advance(double duration, ref RandomStream random, CancellationToken cancellation)
    {
        double left = duration;
        while (!IsFrozen && bag.Call(ref left, ref random, out int node, out double mark))
        {
            cancellation.ThrowIfCancellationRequested();
            Work += 60;
            int cell = Cell(node);
            if (mark < rates.Alone[cell])
            {
                Flip(node);
            }
            else if (mark < rates.Total[cell])
            {
                int neighbour = Network.Targets[Network.Offsets[node] + random.NextBelow(cell >> 1)];
                if (Spins[neighbour] != (cell & 1))
                {
                    Flip(neighbour);
                }
            }
        }

        return left;
    }

    public override void Flip(int node)
    {
        Spins.Toggle(node);
        bag.Set(node, Cell(node));
    }

    protected override void Rebuild()
    {
        bag.Clear();
        for (int node = 0; node < Network.NodeCount; node++)
        {
            bag.Set(node, Cell(node));
        }
    }

    private int Cell(int node) => (2 * Network.Degree(node)) + Spins[node];
}
