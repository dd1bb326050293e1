using System.Runtime.CompilerServices;
using HetPair.Numerics;

namespace HetPair.Simulation.Dual;

/// <summary>
/// The direct rule from a random start. Every walker jumps at rate 1, so time follows from a count of tries. Tries go to
/// a fixed number of slots, a few of them empty, so that many stays share one draw of their total length.
/// </summary>
internal sealed class EvenLane(VoterProcess process, Walk walk, Genealogy genealogy) : Lane(process, genealogy)
{
    private readonly int[] walkers = new int[process.Network.NodeCount].OnHugePages();
    private readonly int[] offsets = process.Network.Offsets, targets = process.Network.Targets;
    private int count, slots, walker, arc;
    private long tries;

    protected override void PlaceWalkers()
    {
        (count, slots, tries) = (walkers.Length, walkers.Length, 0);
        for (int node = 0; node < walkers.Length; node++)
        {
            walkers[node] = node;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Choose()
    {
        do
        {
            tries++;
            walker = Random.NextBelow(slots);
        }
        while (walker >= count);
        walkers.Prefetch(walker);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Aim() => targets.Prefetch(arc = walk.Arc(walkers.At(walker), ref Random));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Land()
    {
        ref int site = ref walkers.At(walker);
        int from = site;
        offsets.Prefetch(site = targets.At(arc));
        return Meets(from, site) && Merge();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Merge()
    {
        walkers[walker] = walkers[--count];
        if (count < slots - (slots / 64) || Genealogy.MayAgreeSoon)
        {
            Genealogy.Stay((double)tries / slots, Random.NextGamma(tries) / slots);
            (slots, tries) = (count, 0);
        }

        return Genealogy.Merge();
    }

    /// <summary>A struct, so that the loop over lanes is compiled for this kind of lane.</summary>
    internal readonly struct Steps(EvenLane lane) : ISteps
    {
        public Lane Lane => lane;

        public void Choose() => lane.Choose();

        public void Fetch() => lane.offsets.Prefetch(lane.walkers.At(lane.walker));

        public void Aim() => lane.Aim();

        public bool Land() => lane.Land();
    }
}
