using HetPair.Numerics;

namespace HetPair.Simulation.Dual;

/// <summary>A run of coalescing walks until few walkers are left. Any number of endings can go on from it.</summary>
internal sealed class Beginning(Genealogy genealogy)
{
    private readonly int[] sites = new int[Endings.MostWalkers];
    private RandomStream random;

    public Genealogy Genealogy => genealogy;

    public ref RandomStream Random => ref random;

    /// <summary>Where the last walkers stand, once they are few.</summary>
    public Span<int> Sites => sites.AsSpan(0, genealogy.Count);
}
