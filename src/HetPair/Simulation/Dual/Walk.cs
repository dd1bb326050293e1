using System.Runtime.CompilerServices;
using HetPair.Models;
using HetPair.Numerics;

namespace HetPair.Simulation.Dual;

/// <summary>An opinion followed back in time: a walker on i jumps to j at rate w_ij.</summary>
internal sealed class Walk(VoterProcess process)
{
    private readonly int[] offsets = process.Network.Offsets;
    private readonly AliasTable? byRate = process.Rule == CopyingRule.Reverse || process.Network.IsWeighted
        ? new AliasTable(process.CopyRates, process.Network.Offsets)
        : null;

    /// <summary>The arc by which a walker leaves a node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Arc(int node, ref RandomStream random)
    {
        int start = offsets.At(node), degree = offsets.At(node + 1) - start;
        return byRate is null ? start + random.NextBelow(degree) : byRate.Draw(ref random, start, degree);
    }
}
