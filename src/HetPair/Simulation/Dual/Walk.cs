using System.Runtime.CompilerServices;
using HetPair.Numerics;
using HetPair.Simulation.Voter;

namespace HetPair.Simulation.Dual;

/// <summary>An opinion followed back in time: a walker on node i jumps to j at rate w_ij.</summary>
internal sealed class Walk(VoterProcess process)
{
    private readonly int[] offsets = process.Network.Offsets.OnHugePages();
    private readonly int[] targets = process.Network.Targets.OnHugePages();
    private readonly AliasTable? byRate = process.CopiesUniformly
        ? null
        : new AliasTable(process.CopyRates, process.Network.Offsets);

    /// <summary>The node to which a walker goes next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Jump(int node, ref RandomStream random)
    {
        int start = offsets.At(node),
            degree = offsets.At(node + 1) - start;
        return targets.At(byRate?.Draw(random.NextBits(), start, degree) ?? (start + random.NextBelow(degree)));
    }
}
