using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation.Runs;

namespace HetPair.Simulation.Kinetics;

/// <summary>One thread's copy of a model on a network, which moves in exact continuous time.</summary>
internal abstract class SpinProcess(Network network, int stateCount)
{
    /// <summary>Beyond this many nodes, memory is worth fetching ahead of its use.</summary>
    protected const int NodesInCache = 1 << 15;

    private Seeds? seeds;

    public Network Network { get; } = network;

    public int StateCount => stateCount;

    /// <summary>The cost so far in nominal nanoseconds. It is counted, not timed, so that a seed repeats.</summary>
    public long Work { get; set; }

    /// <summary>The <see cref="Work"/> at which <see cref="Advance"/> returns early.</summary>
    public long WorkLimit { get; set; } = long.MaxValue;

    /// <summary>The fraction of nodes that are up, or infectious.</summary>
    public abstract double Up { get; }

    /// <summary>Whether no node can change.</summary>
    public abstract bool IsFrozen { get; }

    protected NodeStates States { get; } = new(network.NodeCount, stateCount);

    /// <summary>The number of nodes in a state.</summary>
    public int Count(int state) => States.Counts[state];

    /// <summary>The fraction of links with just one end <see cref="Up"/>, ρ.</summary>
    public abstract double Rho();

    /// <summary>Starts a run, which depends on nothing that the process did before.</summary>
    public void Begin(Start start, double[] upChances, ref RandomStream random)
    {
        seeds = seeds?.Matches(start, upChances) == true ? seeds : new Seeds(start, upChances);
        (List<int> nodes, int steps) = seeds.Draw(ref random);
        Charge(100 + (4L * steps));
        States.Fill(0);
        Place(nodes);
        Rebuild();
    }

    /// <summary>
    /// Runs for <paramref name="duration"/>. Returns the time that was left on freezing or on reaching the
    /// <see cref="WorkLimit"/>, or else 0.
    /// </summary>
    public abstract double Advance(double duration, ref RandomStream random, CancellationToken cancellation);

    /// <summary>The nodes' states, in a length and a time that go with the nodes outside the commonest state.</summary>
    public virtual int[] Save()
    {
        int[] snapshot = States.Save();
        Charge(40 + (2L * snapshot.Length));
        return snapshot;
    }

    /// <summary>A number that goes with the cost of following a saved state.</summary>
    public virtual int SizeOf(int[] snapshot) => snapshot.Length;

    /// <summary>Takes the states that any process of the same model and network has saved.</summary>
    public virtual void Load(int[] snapshot)
    {
        States.Load(snapshot);
        Rebuild();
    }

    /// <summary>Moves the nodes that a start names out of state 0.</summary>
    protected abstract void Place(List<int> up);

    /// <summary>Derives all else from <see cref="States"/>.</summary>
    protected abstract void Rebuild();

    protected void Charge(long nanoseconds, CancellationToken cancellation = default)
    {
        Work += nanoseconds;
        WorkMeter.Spend(nanoseconds, cancellation);
    }
}
