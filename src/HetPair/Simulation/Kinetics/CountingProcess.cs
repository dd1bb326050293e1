using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using HetPair.Numerics;

namespace HetPair.Simulation.Kinetics;

/// <summary>
/// A counting model, by whichever of two exact methods is cheaper at the moment. While flips are common it sweeps:
/// a Poisson number of uniformly drawn nodes each flip with their share of the highest rate. While flips are rare,
/// and wherever the model can freeze, it goes from event to event through a <see cref="CompositionRejection"/>.
/// </summary>
internal sealed class CountingProcess(NetworkRates rates) : SpinProcess(rates.Network)
{
    private const int Block = 1024;
    private const int Lead = 16;
    private const int NodesInCache = 1 << 15;

    private readonly int[] offsets = rates.Network.Offsets;
    private readonly int[] targets = rates.Network.Targets;
    private readonly int[] firstCell = rates.FirstCell;
    private readonly int[] cells = new int[rates.Network.NodeCount];
    private readonly int[] drawnNodes = new int[Block + (2 * Lead)];
    private readonly ulong[] drawnMarks = new ulong[Block];
    private readonly CompositionRejection selector = new(rates.Network.NodeCount, rates.Rates);
    private long activeLinks;
    private bool sweeps;

    // Since the methods were last compared: the time gone by, and the cells that flips have changed.
    private double elapsed;
    private long touched;

    public override bool IsFrozen => !sweeps && selector.IsEmpty;

    private double AttemptRate => cells.Length * rates.Highest;

    private long Trial => (4L * cells.Length) + 4096;

    public override double Rho() => (double)activeLinks / Network.LinkCount;

    public override double Advance(double duration, ref RandomStream random, CancellationToken cancellation)
    {
        double left = duration;
        while (left > 0 && !IsFrozen && Work < WorkLimit)
        {
            cancellation.ThrowIfCancellationRequested();
            (double before, long touchedBefore) = (left, touched);
            if (sweeps)
            {
                double span = Math.Min(left, Trial / AttemptRate);
                long attempts = PoissonVariates.Draw(span * AttemptRate, ref random);
                Sweep(attempts, ref random);
                left -= span;
                Work += 60 + (4 * attempts) + (2 * (touched - touchedBefore));
            }
            else
            {
                FollowEvents(ref left, ref random);
                Work += 30 + (16 * (touched - touchedBefore));
            }

            Runs.WorkMeter.Spend(30 + 16 * (touched - touchedBefore), cancellation);
            elapsed += before - left;
            if (touched >= Trial || (sweeps && elapsed * AttemptRate >= Trial))
            {
                Choose(!rates.CanFreeze && elapsed * AttemptRate < (sweeps ? 6 : 3) * touched);
            }
        }

        return left;
    }

    public override void Flip(int node)
    {
        Toggle(node);
        selector.Set(node, cells[node]);
        foreach (int neighbour in Network.Neighbours(node))
        {
            selector.Set(neighbour, cells[neighbour]);
        }
    }

    protected override void Rebuild()
    {
        activeLinks = 0;
        for (int node = 0; node < cells.Length; node++)
        {
            int m = 0;
            foreach (int neighbour in Network.Neighbours(node))
            {
                m += Spins[neighbour];
            }

            cells[node] = firstCell[Network.Degree(node)] + (2 * m) + Spins[node];
            activeLinks += m * (1 - Spins[node]);
        }

        sweeps = true;
        Choose(!rates.CanFreeze);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe void Prefetch(ref int place) => Sse.Prefetch0(Unsafe.AsPointer(ref place));

    private void Choose(bool sweep)
    {
        if (sweeps && !sweep)
        {
            selector.Clear();
            for (int node = 0; node < cells.Length; node++)
            {
                selector.Set(node, cells[node]);
            }
        }

        (sweeps, elapsed, touched) = (sweep, 0, 0);
    }

    private void FollowEvents(ref double left, ref RandomStream random)
    {
        for (
            int calls = 0;
            calls < Block && !selector.IsEmpty && selector.Call(ref left, ref random, out int node, out double mark);
            calls++
        )
        {
            if (mark < rates.Rates[cells[node]])
            {
                Flip(node);
            }
        }
    }

    // Which nodes are tried does not depend on the state, so they are drawn ahead and their memory is fetched early.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(long attempts, ref RandomStream random)
    {
        (int[] nodes, ulong[] marks, ulong[] chances, int[] cell) = (drawnNodes, drawnMarks, rates.Chances, cells);
        bool fetches = Sse.IsSupported && cell.Length > NodesInCache;
        RandomStream stream = random;
        for (; attempts > 0; attempts -= Block)
        {
            int count = (int)Math.Min(Block, attempts);
            for (int i = 0; i < count; i++)
            {
                // The whole part of N times a uniform number picks the node, and the fraction is uniform again.
                nodes[i] = (int)Math.BigMul(stream.NextBits(), (ulong)cell.Length, out marks[i]);
            }

            for (int i = 0; i < count; i++)
            {
                if (fetches)
                {
                    Prefetch(ref cell[nodes[i + (2 * Lead)]]);
                    Prefetch(ref offsets[nodes[i + (2 * Lead)]]);
                    Prefetch(ref targets[offsets[nodes[i + Lead]]]);
                }

                if (marks[i] < chances[cell[nodes[i]]])
                {
                    Toggle(nodes[i]);
                }
            }
        }

        random = stream;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Toggle(int node)
    {
        int[] cell = cells;
        ReadOnlySpan<int> neighbours = targets.AsSpan(offsets[node]..offsets[node + 1]);
        int k = neighbours.Length,
            step = 1 - (2 * (cell[node] & 1)),
            m = (cell[node] - firstCell[k]) >> 1;
        cell[node] ^= 1;
        Spins.Toggle(node);
        activeLinks += step * (k - (2 * m));
        touched += k + 4;
        foreach (int neighbour in neighbours)
        {
            cell[neighbour] += 2 * step;
        }
    }
}
