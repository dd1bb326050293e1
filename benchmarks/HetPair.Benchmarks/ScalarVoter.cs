using System.Runtime.CompilerServices;
using HetPair.Networks;
using HetPair.Numerics;

namespace HetPair.Benchmarks;

/// <summary>
/// The direct rule as a plain scalar loop that draws its pairs ahead: what no vector path should lose to.
/// </summary>
internal sealed class ScalarVoter(Network network)
{
    private const int Ahead = 256;
    private readonly byte[] spins = [.. Enumerable.Range(0, network.NodeCount).Select(node => (byte)(node % 2))];
    private readonly int[] nodes = new int[Ahead],
        arcs = new int[Ahead];
    private RandomStream stream = new(1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(long updates)
    {
        for (; updates > 0; updates -= Ahead)
        {
            Draw();
            Apply();
        }
    }

    // It rejects no bits and counts no up nodes, which flatters it a little.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Draw()
    {
        Span<int> offsets = network.Offsets,
            nodes = this.nodes,
            arcs = this.arcs;
        (RandomStream random, ulong count) = (stream, (ulong)spins.Length);
        for (nuint at = 0; at < Ahead; at++)
        {
            ulong word = random.NextBits();
            nuint node = (nuint)(((uint)word * count) >> 32);
            int start = offsets.At(node);
            nodes.At(at) = (int)node;
            arcs.At(at) = start + (int)(((word >> 32) * (uint)(offsets.At(node + 1) - start)) >> 32);
        }

        stream = random;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Apply()
    {
        Span<int> targets = network.Targets,
            nodes = this.nodes,
            arcs = this.arcs;
        Span<byte> spins = this.spins;
        for (nuint at = 0; at < Ahead; at++)
        {
            spins.At(nodes.At(at)) = spins.At(targets.At(arcs.At(at)));
        }
    }
}
