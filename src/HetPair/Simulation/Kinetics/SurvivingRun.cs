using HetPair.Numerics;

namespace HetPair.Simulation.Kinetics;

/// <summary>
/// A run that never freezes, by the quasi-stationary method of de Oliveira and Dickman: on reaching an absorbing
/// state it jumps to a random one of its own recent states. The memory spans a sixteenth of the run, so that the
/// transient is forgotten before averaging begins.
/// </summary>
internal sealed class SurvivingRun
{
    private const int MostMemories = 4096;
    private readonly SpinProcess process;
    private readonly (int Spin, int[] Nodes)[] memories;
    private readonly long stepsPerMemory;
    private readonly List<int> found = [];
    private long steps,
        stored;

    /// <summary>Takes over a process that has begun and is not frozen.</summary>
    public SurvivingRun(SpinProcess process, bool canFreeze, long plannedSteps)
    {
        this.process = process;
        memories = new (int, int[])[canFreeze ? Math.Clamp(plannedSteps / 16, 8, MostMemories) : 0];
        stepsPerMemory = Math.Max(1, plannedSteps / 16 / MostMemories);
        Remember();
    }

    /// <summary>How often the run has frozen.</summary>
    public long Revivals { get; private set; }

    public void Step(double duration, ref RandomStream random, CancellationToken cancellation)
    {
        for (double left = duration; left > 0; )
        {
            left = process.Advance(left, ref random, cancellation);
            if (process.IsFrozen)
            {
                Revive(memories[random.NextBelow((int)Math.Min(stored, memories.Length))]);
            }
        }

        process.Work += 60;
        if (++steps % stepsPerMemory == 0)
        {
            Remember();
        }
    }

    // A state is kept as its minority, which is short just where revivals are frequent.
    private void Remember()
    {
        if (memories.Length > 0)
        {
            int spin = process.Up <= 0.5 ? 1 : 0;
            process.Spins.Find(spin, found);
            memories[stored++ % memories.Length] = (spin, [.. found]);
            process.Work += 40 + (2L * found.Count);
        }
    }

    private void Revive((int Spin, int[] Nodes) memory)
    {
        Revivals++;
        process.Spins.Find(memory.Spin, found);
        found.AddRange(memory.Nodes);
        foreach (int node in found)
        {
            process.Flip(node);
        }

        process.Work += 50L * (1 + found.Count);
    }
}
