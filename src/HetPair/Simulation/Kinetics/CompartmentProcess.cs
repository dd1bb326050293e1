using System.Runtime.CompilerServices;
using HetPair.Numerics;

namespace HetPair.Simulation.Kinetics;

/// <summary>What a run keeps count of.</summary>
/// <param name="Now">The infectious nodes.</param>
/// <param name="Peak">Their largest number so far.</param>
/// <param name="PeakTime">When that was first reached.</param>
/// <param name="Live">The nodes in states that are <see cref="TransitionTables.IsLive"/>.</param>
/// <param name="Events">The changes of state so far.</param>
internal record struct Prevalence(int Now, int Peak, double PeakTime, int Live, long Events);

/// <summary>
/// A process of spontaneous and induced transitions, which keeps track of the prevalence and its peak.
/// </summary>
internal abstract class CompartmentProcess(TransitionTables rates) : SpinProcess(rates.Network, rates.StateCount)
{
    private const int StepsPerCharge = 256;

    private readonly int[] isInfectious = rates.IsInfectious;
    private readonly int[] isLive = rates.IsLive;
    private Prevalence prevalence;
    private double clock;

    public override double Up => (double)prevalence.Now / Network.NodeCount;

    public ref Prevalence Prevalence => ref prevalence;

    /// <summary>Writes each node's state to a row that is as long as the network, or empty.</summary>
    public void WriteStates(Span<double> row, CancellationToken cancellation)
    {
        for (int node = 0; node < row.Length; node++)
        {
            row[node] = States[node];
        }

        Charge(4L * row.Length, cancellation);
    }

    // A fully infected network is the shortest state to save, and the most expensive to follow.
    public override int SizeOf(int[] snapshot) =>
        Math.Max(snapshot.Length, Acts(NodeStates.BackgroundOf(snapshot)) ? Network.NodeCount : 0);

    public override double Rho()
    {
        List<int> minority = States.Minority();
        (int[] offsets, int[] ends) = rates.Uphill;
        int common = isInfectious[States.Background];
        (long active, long arcs) = (0, 0);
        foreach (int node in minority)
        {
            if (isInfectious[States[node]] == common)
            {
                continue;
            }

            active += rates.LinksAt(node);
            arcs += offsets[node + 1] - offsets[node];
            foreach (int other in ends.AsSpan(offsets[node]..offsets[node + 1]))
            {
                active -= 2 * (isInfectious.At(States[other]) ^ common);
            }
        }

        Charge((20L * minority.Count) + arcs);
        return (double)active / Network.LinkCount;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override double Advance(double duration, ref RandomStream random, CancellationToken cancellation)
    {
        double left = duration;
        while (left > 0 && !IsFrozen && Work < WorkLimit)
        {
            long work = 0;
            for (int steps = 0; steps < StepsPerCharge && left > 0 && !IsFrozen && Work + work < WorkLimit; steps++)
            {
                double elapsed = Step(left, ref random, ref work);
                (clock, left) = (clock + elapsed, left - elapsed);
            }

            Charge(work, cancellation);
        }

        return left;
    }

    /// <summary>Makes one or more calls within <paramref name="limit"/>, and returns the time that they took.</summary>
    protected abstract double Step(double limit, ref RandomStream random, ref long work);

    /// <summary>Lists one node for <see cref="EnterAll"/>.</summary>
    protected abstract void Enter(int node);

    /// <summary>Drops all that was derived from the former states, and prepares for the present ones.</summary>
    protected abstract void Restart();

    /// <summary>Changes a node's state, and returns whether that sets a new peak.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool Change(int node, int from, int to)
    {
        States.Change(node, from, to);
        prevalence.Events++;
        prevalence.Now += isInfectious.At(to) - isInfectious.At(from);
        prevalence.Live += isLive.At(to) - isLive.At(from);
        bool isPeak = prevalence.Now > prevalence.Peak;
        prevalence.Peak += isPeak ? 1 : 0;
        return isPeak;
    }

    /// <summary>Dates the peak, from the beginning of the present step.</summary>
    protected void DatePeak(double elapsed) => prevalence.PeakTime = clock + elapsed;

    protected sealed override void Place(List<int> up)
    {
        foreach (int node in up)
        {
            States.Change(node, 0, rates.Model.Seed);
        }

        foreach (int node in rates.Immune)
        {
            States.Change(node, States[node], rates.ImmuneState);
        }
    }

    protected sealed override void Rebuild()
    {
        (int infectious, int live) = (0, 0);
        for (int state = 0; state < StateCount; state++)
        {
            (infectious, live) = (
                infectious + (isInfectious[state] * Count(state)),
                live + (isLive[state] * Count(state))
            );
        }

        (prevalence, clock) = (new Prevalence(infectious, infectious, 0, live, 0), 0);
        Restart();
    }

    /// <summary>Lists every node that can act.</summary>
    protected void EnterAll()
    {
        List<int> minority = States.Minority();
        bool allAct = Acts(States.Background);
        int count = allAct ? Network.NodeCount : minority.Count;
        for (int i = 0; i < count; i++)
        {
            Enter(allAct ? i : minority[i]);
        }

        Charge(50 + (20L * count));
    }

    private bool Acts(int state) => rates.Alone[state] > 0 || rates.Inducing[state] > 0;
}
