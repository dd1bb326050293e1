using System.Runtime.CompilerServices;
using HetPair.Numerics;

namespace HetPair.Simulation.Kinetics;

/// <summary>What the events of one batch came to.</summary>
/// <param name="Count">The events drawn.</param>
/// <param name="Made">The events made, which are fewer if the batch had to stop.</param>
/// <param name="Stopped">Whether the batch stopped at its last event made, and not at the end of its span.</param>
/// <param name="PeakEvent">The number of the last event that set a peak, from 1; 0 if none did.</param>
internal readonly record struct BatchEnd(int Count, int Made, bool Stopped, int PeakEvent);

/// <summary>
/// Makes the trials of <see cref="SweepRates"/>. Many change nothing, but they are drawn and fetched ahead, and made
/// without a branch that depends on the state, so while many nodes act this is the fastest way.
/// </summary>
internal sealed class Sweeper(SweepRates rates, NodeStates states, bool prefetches)
{
    public const int MostMeanTrials = 2048;

    private const int Block = 256;

    private readonly WideRandom wide = new();
    private readonly int[] seen = new int[rates.Outcomes.Length];
    private int made,
        peakTrial;

    public double Total => rates.Total;

    /// <summary>Makes trials until no live node is left.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BatchEnd Sweep(int count, ref Prevalence prevalence, ref RandomStream random)
    {
        Span<ulong> words = stackalloc ulong[3 * Block];
        Span<long> pairs = stackalloc long[Block];
        Span<int> places = stackalloc int[Block];
        (made, peakTrial) = (0, 0);
        states.Values[rates.Nobody] = (byte)rates.StateCount;
        wide.Seed(ref random);
        while (made < count && prevalence.Live > 0)
        {
            int size = Math.Min(Block, count - made);
            wide.Fill(words, (rates.ByWeight is null ? 2 : 3) * size);
            Draw(words, places[..size], pairs);
            Try(pairs[..size], words[size..], ref prevalence);
        }

        for (int index = 0; index < seen.Length; index++)
        {
            (_, _, byte from, byte to, _, _) = rates.Outcomes[index];
            states.Recount(from, to, seen[index]);
            prevalence.Events += from == to ? 0 : seen[index];
            seen[index] = 0;
        }

        states.ForgetBlocks();
        return new BatchEnd(count, made, prevalence.Live == 0, peakTrial);
    }

    // The words are in rows of one for each trial: node or link; which one, leaving the mark; and the side of an alias.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Draw(Span<ulong> words, Span<int> places, Span<long> pairs)
    {
        (ulong nodeChance, int nodes, int moreLinks) = (
            rates.NodeChance,
            rates.Nobody,
            rates.Links.Length - rates.Nobody
        );
        ref long links = ref rates.Links.At(0);
        Span<ulong> picks = words[places.Length..];
        for (int i = 0; i < places.Length; i++)
        {
            // All ones for a link. For a node, link 0 stands in and is masked out below.
            ulong pick = picks.At(i);
            int isLink = (words.At(i) < nodeChance ? 1 : 0) - 1,
                index = AliasTable.Split(ref pick, nodes + (moreLinks & isLink));
            picks.At(i) = pick;
            places[i] = index & isLink;
            pairs.At(i) = SweepRates.Pair(nodes, index) | (long)isLink;
        }

        if (rates.ByWeight is { } byWeight)
        {
            byWeight.Prefetch(places);
            byWeight.PickAll(ref places.At(0), ref words.At(2 * places.Length), (nuint)places.Length);
        }

        if (prefetches)
        {
            Unchecked.Prefetch(ref links, places);
        }

        for (int i = 0; i < places.Length; i++)
        {
            long pair = pairs.At(i);
            pairs.At(i) = pair & (Unsafe.Add(ref links, (uint)places[i]) | ~(pair >> 63));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Try(Span<long> pairs, Span<ulong> marks, ref Prevalence prevalence)
    {
        ref byte state = ref states.Values.At(0);
        (ulong[] limits, SweepRates.Outcome[] outcomes, int[] counts) = (rates.Limits, rates.Outcomes, seen);
        (int stateCount, int width, int left, int belowPeak) = (
            rates.StateCount,
            rates.Width,
            prevalence.Live,
            prevalence.Peak - prevalence.Now
        );
        int i = 0;
        while (i < pairs.Length && left > 0)
        {
            ref byte first = ref Unsafe.Add(ref state, (nint)(pairs[i] >> 32)),
                second = ref Unsafe.Add(ref state, (uint)pairs[i]);
            ulong mark = marks.At(i++);
            int cell = ((first * stateCount) + second) * width,
                index = cell + (mark >= limits.At(cell) ? 1 : 0);
            for (int choice = 2; choice < width; choice++)
            {
                index += mark >= limits.At(cell + choice - 1) ? 1 : 0;
            }

            ref SweepRates.Outcome outcome = ref outcomes.At(index);
            first = outcome.First;
            second = outcome.Second;
            counts.At(index)++;
            left += outcome.Live;
            if ((belowPeak -= outcome.Infectious) < 0)
            {
                (belowPeak, peakTrial) = (0, made + i);
                prevalence.Peak++;
            }
        }

        (prevalence.Live, made, prevalence.Now) = (left, made + i, prevalence.Peak - belowPeak);
    }
}
