using System.Runtime.CompilerServices;
using HetPair.Numerics;
using HetPair.Simulation.Runs;
using HetPair.Simulation.Voter;

namespace HetPair.Simulation.Dual;

/// <summary>
/// Coalescing walks that remember who merged with whom, and that stop on nodes which never copy. At any one time, the
/// starting opinions of the walkers' sites are an exact sample of the nodes' opinions. Those of successive times are
/// not a trajectory, since the walks go back in time.
/// </summary>
internal sealed class Lineages(VoterProcess process) : IOpinionRun
{
    private const int Nobody = -1;
    private const int NodesInCache = 100_000;
    private readonly Walk walk = process.Walk;
    private readonly double[] jumpRates = process.JumpRates;

    // A walker has the number of the node on which it began.
    private readonly int[] sites = new int[process.Network.NodeCount],
        occupants = new int[process.Network.NodeCount],
        initial = new int[process.Network.NodeCount],
        opinions = new int[process.Network.NodeCount];
    private readonly byte[] buffer = new byte[process.Network.NodeCount];
    private readonly List<(int Walker, int Into)> merges = new(process.Network.NodeCount);
    private readonly PriorityQueue<int, double> nextJumps = new(process.Network.NodeCount);

    /// <summary>The walkers left, with those that have stopped.</summary>
    public int Count => sites.Length - merges.Count;

    /// <summary>The walkers that have not stopped.</summary>
    public int Moving => nextJumps.Count;

    public double Time { get; private set; }

    /// <summary>The nominal price of a jump, for <see cref="WorkMeter"/>.</summary>
    public static int NanosecondsPerJump(VoterProcess process) => process.Network.NodeCount > NodesInCache ? 250 : 70;

    /// <summary>A forecast of the work until some time. At time t, about N/(1 + t) walkers are left.</summary>
    public static double Seconds(VoterProcess process, double time)
    {
        int nodes = process.Network.NodeCount;
        double jumps = nodes * (1 + Math.Log(1 + (Math.Min(time, process.RoughTime) * process.MeanJumpRate)));
        return 1e-9 * NanosecondsPerJump(process) * jumps;
    }

    public void Reset(ref RandomStream random)
    {
        process.DrawOpinions(initial, buffer, ref random);
        merges.Clear();
        nextJumps.Clear();
        Time = 0;
        for (int node = 0; node < sites.Length; node++)
        {
            sites[node] = occupants[node] = node;
            if (jumpRates[node] > 0)
            {
                nextJumps.Enqueue(node, random.NextExponential() / jumpRates[node]);
            }
        }
    }

    public void Advance(double span, ref RandomStream random, CancellationToken cancellation)
    {
        double end = Time + span;
        while (nextJumps.TryPeek(out _, out double next) && next <= end)
        {
            Jump(ref random, cancellation);
        }

        Time = end;
    }

    /// <summary>Goes on until one walker is left in each of the <see cref="VoterProcess.ClosedClasses"/>.</summary>
    public void Coalesce(ref RandomStream random, CancellationToken cancellation)
    {
        for (int classes = process.ClosedClasses.Members.Length; Count > classes; )
        {
            Jump(ref random, cancellation);
        }
    }

    /// <summary>After <see cref="Coalesce"/>: puts the walker of a class on one of its nodes.</summary>
    public void Place(int[] members, int site)
    {
        int from = Array.Find(members, node => occupants[node] != Nobody),
            walker = occupants[from];
        occupants[from] = Nobody;
        (occupants[site], sites[walker]) = (walker, site);
    }

    /// <summary>Makes the next jump. Returns its two ends, and whether the walker goes on from there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int From, int To, bool GoesOn) Jump(ref RandomStream random, CancellationToken cancellation)
    {
        WorkMeter.Spend(NanosecondsPerJump(process), cancellation);
        nextJumps.TryPeek(out int walker, out double time);
        int from = sites[walker],
            to = walk.Jump(from, ref random);
        (Time, occupants[from]) = (time, Nobody);

        // A node that never copies keeps its own walker, so one that arrives there merges.
        if (occupants[to] != Nobody)
        {
            merges.Add((nextJumps.Dequeue(), occupants[to]));
            return (from, to, false);
        }

        (sites[walker], occupants[to]) = (to, walker);
        nextJumps.DequeueEnqueue(walker, time + (random.NextExponential() / jumpRates[to]));
        return (from, to, true);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Opinions()
    {
        for (int walker = 0; walker < sites.Length; walker++)
        {
            opinions[walker] = initial[sites[walker]];
        }

        for (int at = merges.Count - 1; at >= 0; at--)
        {
            opinions[merges[at].Walker] = opinions[merges[at].Into];
        }

        return opinions;
    }
}
