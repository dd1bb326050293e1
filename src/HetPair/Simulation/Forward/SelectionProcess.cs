using System.Numerics;
using System.Runtime.CompilerServices;
using HetPair.Numerics;
using HetPair.Simulation.Runs;
using HetPair.Simulation.Voter;

namespace HetPair.Simulation.Forward;

/// <summary>
/// One thread's runs with selection. Only flips are drawn, from a tree of sums over flip rates. Twins are counted and
/// not followed one by one, so that a star's hub flips in constant time. A run changes to
/// <see cref="SelectionUpdates"/> for as long as those are cheaper, which leaves its distribution as it is.
/// </summary>
internal sealed class SelectionProcess
{
    // A running sum that has fallen to this part of its largest value has lost digits, and is added up afresh.
    private const double Cancelled = 1e-6;
    private readonly VoterProcess process;
    private readonly TwinRates rates;
    private readonly double fitness;
    private readonly byte[] start;
    private readonly ClassState[] classes;
    private readonly double[] tree;
    private readonly SelectionUpdates updates;
    private readonly int[] upByClass;

    // The work between two choices of the way, which is several times what a change costs.
    private readonly long stretch;
    private int upCount;

    public SelectionProcess(VoterProcess process, TwinRates rates, SelectionUpdates updates, double fitness)
    {
        (this.process, this.rates, this.fitness) = (process, rates, fitness);
        (start, classes) = (new byte[process.Network.NodeCount], new ClassState[rates.Twins.Sizes.Length]);
        tree = new double[2 * BitOperations.RoundUpToPowerOf2((uint)classes.Length)];
        (this.updates, upByClass) = (updates, new int[classes.Length]);
        stretch = 10_000 + (10L * rates.Twins.Arcs.Length) + (50L * classes.Length);
        Rebuild();
    }

    /// <summary>If given, a run ends as a win once this says so, and its time means nothing.</summary>
    public SureFixation? Sure { get; init; }

    /// <summary>
    /// Runs to consensus. Gives whether up won, the mean time of this sequence of flips, and the first up node.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (bool Fixed, double Time, int FirstNode) Run(ref RandomStream random, CancellationToken cancellation)
    {
        int first = Begin(ref random, cancellation);
        double time = 0;
        while (tree[1] > 0)
        {
            (double span, long work) = DrawFlips(ref random, cancellation);
            time += span;
            if (tree[1] > 0 && work > span * updates.Rate * updates.Cost)
            {
                time += MakeUpdates(ref random, cancellation);
            }

            if (tree[1] > 0 && Sure?.Holds(CountUp()) == true)
            {
                return (true, time, first);
            }
        }

        return (upCount == start.Length, time, first);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Time, long Work) DrawFlips(ref RandomStream random, CancellationToken cancellation)
    {
        (double time, long work) = (0, 0);
        while (tree[1] > 0 && work < stretch)
        {
            time += 1 / tree[1];
            double point = random.NextDouble() * tree[1];
            int at = 1;
            while ((at *= 2) < tree.Length)
            {
                if (point >= tree[at] && tree[at + 1] > 0)
                {
                    point -= tree[at++];
                }
            }

            int c = (at - tree.Length) / 2;
            work += rates.FlipCost(c);
            Flip(c, point < classes[c].RiseRate(fitness) || classes[c].FallRate == 0 ? 1 : -1, cancellation);
        }

        return (time, work);
    }

    private int[] CountUp()
    {
        for (int c = 0; c < classes.Length; c++)
        {
            upByClass[c] = classes[c].Up;
        }

        return upByClass;
    }

    // Returns the mean time that they took.
    private double MakeUpdates(ref RandomStream random, CancellationToken cancellation)
    {
        CountUp();
        long all = 0;
        int most = (int)Math.Min(stretch / updates.Cost, 1 << 24);
        for (bool isCheaper = true; isCheaper; )
        {
            (int made, long flipCost) = updates.Advance(upByClass, ref upCount, most, ref random);
            WorkMeter.Spend((long)made * updates.Cost, cancellation);
            all += made;
            isCheaper = made == most && 2 * flipCost > (long)made * updates.Cost && Sure?.Holds(upByClass) != true;
        }

        Rebuild();
        WorkMeter.Spend(stretch / 4, cancellation);
        return all / updates.Rate;
    }

    private int Begin(ref RandomStream random, CancellationToken cancellation)
    {
        // A run that up has lost leaves every sum exactly as it was at first.
        if (upCount > 0)
        {
            Array.Clear(upByClass);
            Rebuild();
        }

        if (process.Start.RandomCount == 1)
        {
            int only = random.NextBelow(start.Length);
            Flip(rates.Twins.ClassOf[only], 1, cancellation);
            return only;
        }

        process.Start.Fill(start, process.UpChances, ref random);
        WorkMeter.Spend(2L * start.Length, cancellation);
        for (int node = Array.IndexOf(start, (byte)1); node >= 0; node = Array.IndexOf(start, (byte)1, node + 1))
        {
            Flip(rates.Twins.ClassOf[node], 1, cancellation);
        }

        return Array.IndexOf(start, (byte)1);
    }

    // Derives all else from the up nodes of each class.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rebuild()
    {
        int[] sizes = rates.Twins.Sizes;
        for (int c = 0; c < classes.Length; c++)
        {
            var state = new ClassState { Up = upByClass[c], Down = sizes[c] - upByClass[c] };
            foreach ((int source, double rate) in rates.SourcesOf(c))
            {
                (int up, int down) = (upByClass[source], sizes[source] - upByClass[source]);
                (state.UpSources, state.DownSources) = (state.UpSources + up, state.DownSources + down);
                (state.UpPull, state.DownPull) = (state.UpPull + (rate * up), state.DownPull + (rate * down));
                state.WholePull += rate * sizes[source];
            }

            (classes[c], tree[(tree.Length / 2) + c]) = (state, state.RiseRate(fitness) + state.FallRate);
        }

        for (int at = (tree.Length / 2) - 1; at > 0; at--)
        {
            tree[at] = tree[2 * at] + tree[(2 * at) + 1];
        }

        upCount = upByClass.Sum();
    }

    // One node of class c goes up (a change of 1) or down (−1).
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flip(int c, int change, CancellationToken cancellation)
    {
        WorkMeter.Spend(rates.FlipCost(c), cancellation);
        upCount += change;
        classes[c].Up += change;
        classes[c].Down -= change;
        foreach ((int copier, double rate) in rates.CopiersOf(c))
        {
            ref ClassState other = ref classes[copier];
            (other.UpSources, other.DownSources) = (other.UpSources + change, other.DownSources - change);
            (other.UpPull, other.DownPull) = (other.UpPull + (change * rate), other.DownPull - (change * rate));
            if (other.UpSources == 0 || other.DownSources == 0)
            {
                other.UpPull = other.UpSources == 0 ? 0 : other.WholePull;
                other.DownPull = other.WholePull - other.UpPull;
            }
            else if (double.MinNative(other.UpPull, other.DownPull) < Cancelled * other.WholePull)
            {
                AddUp(copier);
            }

            Update(copier);
        }

        Update(c);
    }

    private void AddUp(int c)
    {
        (classes[c].UpPull, classes[c].DownPull) = (0, 0);
        foreach ((int source, double rate) in rates.SourcesOf(c))
        {
            classes[c].UpPull += rate * classes[source].Up;
            classes[c].DownPull += rate * classes[source].Down;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Update(int c)
    {
        int at = (tree.Length / 2) + c;
        for (double sum = tree.At(at) = classes[c].RiseRate(fitness) + classes[c].FallRate; at > 1; )
        {
            sum += tree.At(at ^ 1);
            tree.At(at >>= 1) = sum;
        }
    }

    /// <summary>A class's nodes, the nodes that each of them copies, and the summed rates of copying those.</summary>
    private struct ClassState
    {
        public int Up,
            Down,
            UpSources,
            DownSources;
        public double UpPull,
            DownPull,
            WholePull;

        public readonly double FallRate => Up * DownPull;

        public readonly double RiseRate(double fitness) => fitness * Down * UpPull;
    }
}
