using System.Runtime.CompilerServices;
using HetPair.Numerics;
using HetPair.Simulation.Runs;
using HetPair.Simulation.Voter;

namespace HetPair.Simulation.Forward;

/// <summary>One thread's copy of any variant of the voter model: a number for each node's opinion.</summary>
internal sealed class OpinionState(VoterProcess process, CopyingEvents events) : IOpinionRun
{
    private const int MostAhead = 256;
    private const double MostUpdates = 1e15;
    private readonly int[] opinions = new int[process.Network.NodeCount],
        picks = new int[MostAhead];
    private readonly byte[] buffer = new byte[process.Network.NodeCount];
    private readonly ulong[] words = new ulong[MostAhead];
    private readonly WideRandom wide = new();

    /// <summary>A forecast of the work until some time.</summary>
    public static double Seconds(VoterProcess process, CopyingEvents events, double time) =>
        3e-7 + (1e-9 * events.NanosecondsPerUpdate * ((time * events.TotalRate) + process.Network.NodeCount));

    public void Reset(ref RandomStream random)
    {
        process.DrawOpinions(opinions, buffer, ref random);
        wide.Seed(ref random);
    }

    public ReadOnlySpan<int> Opinions() => opinions;

    public void Advance(double span, ref RandomStream random, CancellationToken cancellation) =>
        Advance(PoissonVariates.Draw(Math.Min(span * events.TotalRate, MostUpdates), ref random), cancellation);

    /// <summary>
    /// Makes up to <paramref name="updates"/> updates, stopping at consensus. Returns the number made.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Advance(long updates, CancellationToken cancellation)
    {
        long made = 0;

        // Consensus needs one opinion on all nodes, so it is enough to count the holders of one until it dies out.
        int watched = 0,
            holders = 0;
        while (made < updates)
        {
            if (holders == 0)
            {
                watched = opinions[0];
                holders = opinions.AsSpan().Count(watched);
            }

            if (holders == opinions.Length)
            {
                break;
            }

            int count = (int)Math.Min(Math.Min(MostAhead, 4L * opinions.Length), updates - made);
            WorkMeter.Spend(count * events.NanosecondsPerUpdate, cancellation);
            wide.Fill(words, count);
            events.Draw(words.AsSpan(0, count), picks.AsSpan(0, count));
            made += Apply(count, watched, ref holders);
        }

        return made;
    }

    // Stops once the watched opinion has no holders or all nodes, and returns the number of updates made.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Apply(int count, int watched, ref int holders)
    {
        Span<int> held = opinions,
            picked = picks;
        Span<(int Copier, int Source)> pairs = events.Pairs;
        (uint above, uint range, int at) = ((uint)holders - 1, (uint)held.Length - 1, 0);
        for (; at < count && above < range; at++)
        {
            (int copier, int source) = pairs.At(picked.At(at));
            int copied = held.At(source);
            above += (copied == watched ? 1u : 0) - (held.At(copier) == watched ? 1u : 0);
            held.At(copier) = copied;
        }

        holders = (int)above + 1;
        return at;
    }
}
