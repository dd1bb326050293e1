using System.Runtime.CompilerServices;
using HetPair.Models;
using HetPair.Numerics;

namespace HetPair.Simulation.Dual;

/// <summary>An opinion followed back in time: a walker on i jumps to j at rate w_ij.</summary>
internal sealed class Walk(VoterProcess process)
{
    private readonly int[] offsets = process.Network.Offsets.OnHugePages();
    private readonly AliasTable? byRate = process.Rule == CopyingRule.Reverse || process.Network.IsWeighted
        ? new AliasTable(process.CopyRates, process.Network.Offsets)
        : null;

    /// <summary>The arc by which a walker leaves a node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Arc(int node, ref RandomStream random) => Resolve(Slot(node, ref random), ref random);

    /// <summary>The first half of <see cref="Arc"/>: a uniform arc.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Slot(int node, ref RandomStream random) => offsets.At(node) + random.NextBelow(offsets.At(node + 1) - offsets.At(node));

    /// <summary>The second half, which weighs it by its rate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Resolve(int slot, ref RandomStream random) => byRate is null ? slot : byRate.Resolve(slot, ref random);

    public void Prefetch(int slot) => byRate?.Prefetch(slot);
}
