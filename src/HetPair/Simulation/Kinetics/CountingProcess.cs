using System.Runtime.CompilerServices;
using HetPair.Numerics;

namespace HetPair.Simulation.Kinetics;

/// <summary>
/// A counting model, by whichever of two exact methods is cheaper at the moment. While flips are common it sweeps:
/// a Poisson number of uniformly drawn nodes each flip with their share of the highest rate. While flips are rare,
/// and wherever the model can freeze, it goes from event to event through a
/// <see cref="CompositionRejection{TMember}"/>.
/// </summary>
internal sealed class CountingProcess(CountingRates rates, bool canFreeze) : SpinProcess(rates.Network, 2)
{
    private const int Block = 256;
    private const int CountMask = (1 << CountingRates.CountBits) - 1;
    private const int TouchCost = 16;

    private readonly int nodes = rates.Network.NodeCount;

    // Kept up to date between events only: a sweep counts the neighbours of each node that it tries.
    private readonly int[] cells = new int[rates.Network.NodeCount];
    private readonly CompositionRejection<Node> selector = new(rates.Groups, rates.Network.NodeCount);
    private readonly WideRandom wide = new();
    private long activeLinks;
    private bool sweeps = true;

    // Since the methods were last compared: the time gone by, and the cells that flips have changed.
    private double elapsed;
    private long touched;

    public override bool IsFrozen => !sweeps && selector.IsEmpty;

    public override double Up => (double)Count(1) / nodes;

    private double AttemptRate => nodes * rates.Highest;

    // The nominal nanoseconds of one attempt.
    private double AttemptCost => 2 + (0.25 * rates.Neighbours.Length / nodes);

    private long Trial => (4L * nodes) + 4096;

    public override double Rho() => (double)activeLinks / Network.LinkCount;

    public override double Advance(double duration, ref RandomStream random, CancellationToken cancellation)
    {
        double left = duration;
        while (left > 0 && !IsFrozen && Work < WorkLimit)
        {
            (double before, long touchedBefore) = (left, touched);
            if (sweeps)
            {
                double span = Math.Min(left, Trial / AttemptRate);
                long attempts = PoissonVariates.Draw(span * AttemptRate, ref random);
                Sweep(attempts, ref random);
                left -= span;
                Charge(100 + (long)(AttemptCost * attempts), cancellation);
            }
            else
            {
                FollowEvents(ref left, ref random);
                Charge(30 + (TouchCost * (touched - touchedBefore)), cancellation);
            }

            elapsed += before - left;
            if (touched >= Trial || (sweeps && elapsed * AttemptRate >= Trial))
            {
                Choose(!canFreeze && elapsed * AttemptRate * AttemptCost < (sweeps ? 2 : 1) * TouchCost * touched);
            }
        }

        return left;
    }

    // A rebuild walks every link, so states that share their background are reached by flips instead.
    public override void Load(int[] snapshot)
    {
        int[] leaving = sweeps ? [] : [.. States.Minority()];
        if (sweeps || States.Background != snapshot[0])
        {
            base.Load(snapshot);
            return;
        }

        long before = touched;
        Array.ForEach(leaving, Flip);
        for (int at = 1; at < snapshot.Length; at += 2)
        {
            Flip(snapshot[at]);
        }

        Charge(50 + (TouchCost * (touched - before)));
    }

    protected override void Place(List<int> up) => up.ForEach(node => States.Change(node, 0, 1));

    protected override void Rebuild()
    {
        CountNeighbours();
        (sweeps, elapsed, touched) = (!canFreeze, 0, 0);
        if (!sweeps)
        {
            ListAll();
        }

        Charge((16L * nodes) + (2L * Network.Targets.Length));
    }

    // A node's cell, from the spins of its neighbours.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Cell(ref byte spins, int node, ref CountingRates.Row row, ref int neighbours)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static int Pair(ref byte spins, ref int next, int at) =>
            Unsafe.Add(ref spins, (uint)Unsafe.Add(ref next, at))
            + Unsafe.Add(ref spins, (uint)Unsafe.Add(ref next, at + 1));

        (int at, int end, int m) = (row.Start, Unsafe.Add(ref row, 1).Start, 0);
        do
        {
            ref int next = ref Unsafe.Add(ref neighbours, (uint)at);
            m +=
                Pair(ref spins, ref next, 0)
                + Pair(ref spins, ref next, 2)
                + Pair(ref spins, ref next, 4)
                + Pair(ref spins, ref next, 6);
        } while ((at += CountingRates.RowStep) < end);
        return row.FirstCell + (2 * m) + Unsafe.Add(ref spins, (uint)node);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountNeighbours()
    {
        (activeLinks, States.Values[nodes]) = (0, 0);
        for (int node = 0; node < nodes; node++)
        {
            cells[node] = Cell(ref States.Values[0], node, ref rates.Rows[node], ref rates.Neighbours[0]);
            activeLinks += (1 - States[node]) * ((cells[node] - rates.Rows[node].FirstCell) >> 1);
        }
    }

    private void Choose(bool sweep)
    {
        if (sweeps && !sweep)
        {
            CountNeighbours();
            ListAll();
        }

        (sweeps, elapsed, touched) = (sweep, 0, 0);
    }

    private void ListAll()
    {
        selector.Clear();
        for (int node = 0; node < nodes; node++)
        {
            List(node);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void List(int node) => selector.Set(rates.GroupOfCell[cells[node]], new Node(node));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flip(int node)
    {
        int step = 1 - (2 * States[node]);
        activeLinks += step * (Network.Degree(node) - ((cells[node] - rates.Rows[node].FirstCell) & ~1));
        cells[node] += step;
        States.Change(node, States[node], 1 - States[node]);
        touched += Network.Degree(node) + 4;
        List(node);
        foreach (int neighbour in Network.Neighbours(node))
        {
            cells[neighbour] += 2 * step;
            List(neighbour);
        }
    }

    private void FollowEvents(ref double left, ref RandomStream random)
    {
        for (int calls = 0; calls < Block && !selector.IsEmpty; calls++)
        {
            bool isInTime = selector.Call(
                left,
                ref random,
                out double wait,
                out (int Group, int Slot, double Mark) call
            );
            left -= wait;
            if (!isInTime)
            {
                return;
            }

            int node = selector[call.Group, call.Slot].Id;
            if (call.Mark < rates.Rates[cells[node]])
            {
                Flip(node);
            }
        }
    }

    // Which nodes are tried does not depend on the state, so they are drawn ahead and their memory is fetched early.
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(long attempts, ref RandomStream random)
    {
        Span<ulong> marks = stackalloc ulong[Block];
        Span<int> tried = stackalloc int[Block],
            scratch = stackalloc int[Block];
        int bound = nodes;
        wide.Seed(ref random);
        for (; attempts > 0; attempts -= Block)
        {
            int count = (int)Math.Min(Block, attempts);
            wide.Fill(marks, count);
            for (int i = 0; i < count; i++)
            {
                // The whole part of N times a uniform number picks the node, and the fraction is uniform again.
                ulong word = marks.At(i);
                tried.At(i) = AliasTable.Split(ref word, bound);
                marks.At(i) = word;
            }

            if (nodes > NodesInCache)
            {
                Prefetch(tried[..count], scratch[..count]);
            }

            long effects = Try(tried[..count], ref marks[0]);
            (int rises, int falls) = ((int)effects & CountMask, (int)(effects >> CountingRates.CountBits) & CountMask);
            States.Recount(0, 1, rises - falls);
            activeLinks += effects >> (2 * CountingRates.CountBits);
            touched += (rises + falls) * (4L + (Network.Targets.Length / nodes));
        }

        States.ForgetBlocks();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prefetch(Span<int> tried, Span<int> starts)
    {
        CountingRates.Row[] rows = rates.Rows;
        Unchecked.Prefetch(ref rows.At(0), tried);
        for (int i = 0; i < starts.Length; i++)
        {
            starts[i] = rows.At(tried.At(i)).Start;
        }

        Unchecked.Prefetch(ref rates.Neighbours.At(0), starts);
    }

    // No branch depends on the spins. Returns the summed effects of the flips.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private long Try(Span<int> tried, ref ulong marks)
    {
        ref byte spins = ref States.Values.At(0);
        ref int neighbours = ref rates.Neighbours.At(0);
        ref CountingRates.Row rows = ref rates.Rows.At(0);
        ref CountingRates.Flip flips = ref rates.Flips.At(0);
        long effects = 0;
        foreach (int node in tried)
        {
            int cell = Cell(ref spins, node, ref Unsafe.Add(ref rows, (uint)node), ref neighbours);
            ref CountingRates.Flip flip = ref Unsafe.Add(ref flips, (uint)cell);
            long flipped = marks < flip.Chance ? 1 : 0;
            Unsafe.Add(ref spins, (uint)node) = (byte)((cell ^ flipped) & 1);
            effects += flip.Effect * flipped;
            marks = ref Unsafe.Add(ref marks, 1);
        }

        return effects;
    }

    private readonly record struct Node(int Id) : IMember;
}
