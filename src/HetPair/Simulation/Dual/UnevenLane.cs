using System.Runtime.CompilerServices;
using HetPair.Numerics;

namespace HetPair.Simulation.Dual;

/// <summary>Any rule from any start: walkers are kept by <see cref="RateClasses"/>, and time passes try by try.</summary>
internal sealed class UnevenLane(VoterProcess process, Walk walk, RateClasses classes, Genealogy genealogy) : Lane(process, genealogy)
{
    private readonly int[] targets = process.Network.Targets, offsets = process.Network.Offsets;
    private readonly double[] bounds = classes.Bounds, reach = new double[classes.Bounds.Length];
    private readonly Site[] sites = classes.Sites;
    private readonly bool isFixed = process.Start.IsFixed;

    // A class never holds more walkers than nodes, so each has a stretch of its own.
    private readonly int[] walkers = new int[process.Network.NodeCount], counts = new int[classes.Sizes.Length];
    private readonly int[] starts = [.. classes.Sizes.Select((_, c) => classes.Sizes.Take(c).Sum())];
    private int from, arc, to;
    private double meanStay, stay;

    protected override void PlaceWalkers()
    {
        Array.Clear(counts);
        foreach (Site site in sites)
        {
            Place(site);
        }

        (meanStay, stay, to) = (0, 0, -1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Place(in Site site) => walkers.At(starts.At(site.Class) + counts.At(site.Class)++) = site.Node;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Choose()
    {
        if (to >= 0)
        {
            Place(sites.At(to));
        }

        double total = 0;
        for (int c = 0; c < reach.Length; c++)
        {
            reach[c] = total += counts.At(c) * bounds.At(c);
        }

        RandomStream random = Random;
        int tries = 0, chosen, slot;
        double product = 1;
        do
        {
            double point = random.NextDouble() * total;
            chosen = 0;
            foreach (double edge in reach)
            {
                chosen += edge <= point ? 1 : 0;
            }

            slot = starts.At(chosen) + random.NextBelow(counts.At(chosen));
            product *= 1 - random.NextDouble();
            tries++;
        }
        while (random.NextDouble() >= sites.At(walkers.At(slot)).Accept);
        Random = random;

        from = walkers.At(slot);
        walkers.At(slot) = walkers.At(starts.At(chosen) + --counts.At(chosen));
        double wait = -Math.Log(product) / total;
        meanStay += tries / total;
        stay += wait;
        if (isFixed)
        {
            Genealogy.Wait(wait);
            Genealogy.Visit(from, -1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Land()
    {
        to = targets.At(arc);
        if (!Meets(from, to))
        {
            sites.Prefetch(to);
            offsets.Prefetch(to);
            if (isFixed)
            {
                Genealogy.Visit(to, +1);
            }

            return false;
        }

        if (!isFixed)
        {
            Genealogy.Stay(meanStay, stay);
        }

        (meanStay, stay, to) = (0, 0, -1);
        return Genealogy.Merge();
    }

    private void Fetch() => walk.Prefetch(arc = walk.Slot(from, ref Random));

    private void Aim() => targets.Prefetch(arc = walk.Resolve(arc, ref Random));

    /// <inheritdoc cref="EvenLane.Steps"/>
    internal readonly struct Steps(UnevenLane lane) : ISteps
    {
        public Lane Lane => lane;

        public void Choose() => lane.Choose();

        public void Fetch() => lane.Fetch();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Aim() => lane.Aim();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Land() => lane.Land();
    }
}
