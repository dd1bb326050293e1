using System.Runtime.CompilerServices;
using HetPair.Numerics;

namespace HetPair.Simulation.Dual;

/// <summary>The direct rule from a random start. Every walker jumps at rate 1, so a stay's length follows from its count of jumps.</summary>
internal sealed class EvenLane(VoterProcess process, Walk walk, Genealogy genealogy) : Lane(process, genealogy)
{
    private readonly int[] walkers = new int[process.Network.NodeCount];
    private readonly int[] offsets = process.Network.Offsets, targets = process.Network.Targets;
    private int count, walker, arc;
    private long jumps;

    protected override void PlaceWalkers()
    {
        (count, jumps) = (walkers.Length, 0);
        for (int node = 0; node < walkers.Length; node++)
        {
            walkers[node] = node;
        }
    }

    private bool Merge()
    {
        Genealogy.Stay((double)jumps / count, Random.NextGamma(jumps) / count);
        walkers[walker] = walkers[--count];
        jumps = 0;
        return Genealogy.Merge();
    }

    /// <summary>A struct, so that the loop over lanes is compiled for this kind of lane.</summary>
    internal readonly struct Steps(EvenLane lane) : ISteps
    {
        public Lane Lane => lane;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Choose() => lane.offsets.Prefetch(lane.walkers.At(lane.walker = lane.Random.NextBelow(lane.count)));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Aim() => lane.targets.Prefetch(lane.arc = lane.Walk.Arc(lane.walkers.At(lane.walker), ref lane.Random));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Land()
        {
            ref int site = ref lane.walkers.At(lane.walker);
            lane.jumps++;
            return lane.Meets(site, site = lane.targets.At(lane.arc)) && lane.Merge();
        }
    }

    private Walk Walk => walk;
}
