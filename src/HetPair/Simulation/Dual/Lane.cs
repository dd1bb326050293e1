using System.Runtime.CompilerServices;
using HetPair.Numerics;

namespace HetPair.Simulation.Dual;

/// <summary>
/// One run of coalescing walks, a step at a time. A step is cut where it would wait for memory, so that a thread can
/// serve other runs meanwhile.
/// </summary>
internal abstract class Lane(VoterProcess process, Genealogy genealogy)
{
    private readonly ulong[] occupied = new ulong[(process.Network.NodeCount + 63) / 64];
    private RandomStream random;

    public Genealogy Genealogy => genealogy;

    protected ref RandomStream Random => ref random;

    public void Reset(RandomStream stream)
    {
        random = stream;
        genealogy.Reset(ref random);
        Array.Fill(occupied, ulong.MaxValue);
        PlaceWalkers();
    }

    protected abstract void PlaceWalkers();

    /// <summary>Moves a walker's mark. Returns whether it met another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool Meets(int from, int to)
    {
        occupied.At(from >> 6) &= ~(1UL << from);
        ulong word = occupied.At(to >> 6);
        occupied.At(to >> 6) = word | (1UL << to);
        return (word & (1UL << to)) != 0;
    }
}

/// <summary>A lane's step, in four parts with a wait for memory after each.</summary>
internal interface ISteps
{
    Lane Lane { get; }

    /// <summary>Picks the walker that jumps.</summary>
    void Choose();

    /// <summary>Finds its node.</summary>
    void Fetch();

    /// <summary>Picks its arc.</summary>
    void Aim();

    /// <summary>Makes the jump. Returns whether the run is over.</summary>
    bool Land();
}
