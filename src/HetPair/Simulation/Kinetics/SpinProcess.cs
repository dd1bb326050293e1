using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;

namespace HetPair.Simulation.Kinetics;

/// <summary>One thread's copy of a model on a network, which moves in exact continuous time.</summary>
internal abstract class SpinProcess(Network network)
{
    private readonly byte[] drawn = new byte[network.NodeCount];
    private readonly List<int> listed = [];

    public Network Network { get; } = network;

    public SpinSet Spins { get; } = new(network.NodeCount);

    /// <summary>The cost so far in nominal nanoseconds. It is counted, not timed, so that a seed repeats.</summary>
    public long Work { get; set; }

    /// <summary>The <see cref="Work"/> at which <see cref="Advance"/> gives up, and returns the time left.</summary>
    public long WorkLimit { get; set; } = long.MaxValue;

    public double Up => (double)Spins.UpCount / Network.NodeCount;

    /// <summary>Whether no node can flip.</summary>
    public abstract bool IsFrozen { get; }

    /// <summary>The share of active links, ρ.</summary>
    public abstract double Rho();

    public void Begin(Start start, double[] upChances, ref RandomStream random)
    {
        start.Fill(drawn, upChances, ref random);
        Spins.Clear();
        for (int node = 0; node < drawn.Length; node++)
        {
            if (drawn[node] != 0)
            {
                Spins.Toggle(node);
            }
        }

        Rebuild();
        Work += 20L * drawn.Length + (2L * Network.Targets.Length);
    }

    /// <summary>Runs for <paramref name="duration"/>. Returns the time that was left on freezing, or else 0.</summary>
    public abstract double Advance(double duration, ref RandomStream random, CancellationToken cancellation);

    /// <summary>The state as the rarer spin and the nodes that have it.</summary>
    public int[] Save()
    {
        int spin = Up <= 0.5 ? 1 : 0;
        Spins.Find(spin, listed);
        Work += 40 + (2L * listed.Count);
        return [spin, .. listed];
    }

    /// <summary>Returns to a state from <see cref="Save"/>.</summary>
    public void Load(int[] state)
    {
        Spins.Find(state[0], listed);
        listed.AddRange(state.AsSpan(1));
        listed.ForEach(Flip);
        Work += 25L * (1 + listed.Count);
    }

    public abstract void Flip(int node);

    /// <summary>Derives all else from <see cref="Spins"/>.</summary>
    protected abstract void Rebuild();
}
