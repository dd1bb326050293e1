using HetPair.Networks;
using HetPair.Numerics;

namespace HetPair.Simulation.Kinetics;

/// <summary>
/// Simulates <see cref="ContactRates"/>. A contact with a like neighbour changes nothing but the clock, and in return
/// no event walks a node's links, however many it has.
/// </summary>
internal sealed class ContactProcess(ContactRates rates) : SpinProcess(rates.Network)
{
    private readonly CompositionRejection selector = new(rates.Network.NodeCount, rates.Total);
    private readonly List<int> found = [];

    public override bool IsFrozen =>
        selector.IsEmpty
        || (Spins.UpCount == 0 && rates.Absorbs[0])
        || (Spins.UpCount == Network.NodeCount && rates.Absorbs[1]);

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
        while (!IsFrozen && Work < WorkLimit && selector.Call(ref left, ref random, out int node, out double mark))
        {
            Runs.WorkMeter.Spend(60, cancellation);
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
        selector.Set(node, Cell(node));
    }

    protected override void Rebuild()
    {
        selector.Clear();
        for (int node = 0; node < Network.NodeCount; node++)
        {
            selector.Set(node, Cell(node));
        }
    }

    private int Cell(int node) => (2 * Network.Degree(node)) + Spins[node];
}
