using System.Runtime.CompilerServices;
using HetPair.Numerics;

namespace HetPair.Simulation.Kinetics;

/// <summary>
/// Simulates <see cref="ContactRates"/>. A contact that meets the wrong state changes nothing but the clock, and in
/// return no event walks a node's links, however many it has. The cheapest of three exact ways is used at each moment:
/// one call at a time, a <see cref="CallBatch"/> whose waits for memory overlap, or a <see cref="Sweeper"/>.
/// </summary>
internal sealed class ContactProcess(ContactRates contacts) : CompartmentProcess(contacts.Transitions)
{
    private const int SingleCallCost = 70;
    private const int BatchedCallCost = 30;
    private const int BatchCost = 500;
    private const int TrialCost = 6;
    private const int SweepCost = 200;

    // Sweeps begin at this many live nodes and calls for each trial, and end at a fraction of either.
    private const int FewestSweptNodes = 32;
    private const double FewestCallsPerTrial = 0.13;
    private const double Hysteresis = 0.75;

    private readonly TransitionTables rates = contacts.Transitions;
    private readonly int[] targets = contacts.Transitions.Outward.Targets;
    private readonly double[] alone = contacts.Transitions.Alone;
    private readonly double[] inducing = contacts.Transitions.Inducing;
    private readonly bool[]? held = contacts.Transitions.Held;
    private readonly CompositionRejection<ActingNode> selector = new(
        contacts.Groups,
        contacts.NeedsIds ? contacts.Transitions.Network.NodeCount : 0
    );

    // What the last change did: the group that it added a node to, and whether it set a peak.
    private int joined;
    private bool peaked;

    private Sweeper? sweeper;

    // While sweeps are made, the selector is empty.
    private bool sweeps;

    public override bool IsFrozen => Prevalence.Live == 0 || (!sweeps && selector.IsEmpty);

    protected override void Restart()
    {
        selector.Clear();
        sweeps = SweepsPay(1);
        if (!sweeps)
        {
            EnterAll();
        }
    }

    protected override void Enter(int node) =>
        selector.Add(contacts.Describe(node, States[node], out ActingNode acting), acting);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double Step(double limit, ref RandomStream random, ref long work)
    {
        if (!sweeps && SweepsPay(1))
        {
            sweeps = true;
            selector.Clear();
        }

        if (sweeps)
        {
            return Sweep(limit, ref random, ref work);
        }

        if (CallBatch.Pays(selector, limit))
        {
            return StepInBatch(limit, ref random, ref work);
        }

        work += SingleCallCost;
        if (
            selector.Call(limit, ref random, out double wait, out (int Group, int Slot, double Mark) call)
            && Act(call.Group, call.Slot, call.Mark, random.NextBits())
            && peaked
        )
        {
            DatePeak(wait);
        }

        return wait;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private double StepInBatch(double limit, ref RandomStream random, ref long work)
    {
        CallBatch batch = CallBatch.OfThread;
        double span = batch.Draw(selector, contacts.Groups, limit, ref random);
        if (Network.NodeCount > NodesInCache)
        {
            Prefetch(batch);
        }

        (int[] counts, int[] capacities) = (selector.Counts, batch.Capacities);
        (int count, int made, int peakCall) = (batch.Count, 0, 0);
        bool endsEarly = false;
        while (made < count && !endsEarly)
        {
            (int group, int slot, double mark, ulong choice) = batch[made++];
            if (slot < counts.At(group) && Act(group, slot, mark, choice))
            {
                peakCall = peaked ? made : peakCall;
                endsEarly = IsFrozen || (joined >= 0 && counts.At(joined) > capacities.At(joined));
            }
        }

        work += BatchCost + (BatchedCallCost * made);
        return Elapsed(span, new BatchEnd(count, made, endsEarly, peakCall), ref random);
    }

    private double Sweep(double limit, ref RandomStream random, ref long work)
    {
        sweeper ??= new Sweeper(contacts.Sweeps, States, Network.NodeCount > NodesInCache);
        double span = Math.Min(limit, Math.Min(Sweeper.MostMeanTrials, Network.NodeCount) / sweeper.Total);
        int trials = (int)PoissonVariates.Draw(span * sweeper.Total, ref random);
        BatchEnd end = sweeper.Sweep(trials, ref Prevalence, ref random);
        work += SweepCost + (TrialCost * end.Made);
        sweeps = SweepsPay(Hysteresis);
        if (!sweeps)
        {
            EnterAll();
        }

        return Elapsed(span, end, ref random);
    }

    // Whether the run has this fraction of what sweeps need to be cheaper than calls.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool SweepsPay(double fraction)
    {
        double calls = 0;
        for (int state = 0; state < StateCount && Prevalence.Live >= fraction * FewestSweptNodes; state++)
        {
            calls += Count(state) * contacts.CallsPerTrial[state];
        }

        return calls >= fraction * FewestCallsPerTrial;
    }

    // Events lie uniformly in their span, so the time of the one at which a batch stops has a beta distribution.
    private double Elapsed(double span, BatchEnd end, ref RandomStream random)
    {
        if (end.Stopped)
        {
            double before = random.NextGamma(end.Made);
            span *= before / (before + random.NextGamma(end.Count + 1 - end.Made));
        }

        if (end.PeakEvent > 0)
        {
            // The mean time of that event, given all else.
            DatePeak(span * end.PeakEvent / (end.Stopped ? end.Made : end.Count + 1));
        }

        return span;
    }

    // Follows each call through the memory that it will need if its slot stays as it is. Only speed depends on that.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prefetch(CallBatch batch)
    {
        Span<int> places = batch.Places;
        (ActingNode[] slots, int[] starts) = (selector.Slots, selector.Starts);
        for (int call = 0; call < places.Length; call++)
        {
            places[call] = starts.At(batch[call].Group) + batch[call].Slot;
        }

        Unchecked.Prefetch(ref slots.At(0), places);
        Span<ulong> sides = batch.Sides;
        int count = 0;
        for (int call = 0; call < places.Length; call++)
        {
            ref ActingNode node = ref slots.At(places[call]);
            ulong choice = batch[call].Choice;
            places.At(count) = node.FirstArc + AliasTable.Split(ref choice, node.Degree);
            sides.At(count) = choice;
            count += IsContact(node, batch[call].Mark - alone.At(node.State), contacts.Strength(node));
        }

        places = places[..count];
        if (contacts.Neighbours is { } weighted)
        {
            weighted.Prefetch(places);
            weighted.PickAll(ref places.At(0), ref sides.At(0), (nuint)count);
        }
        else
        {
            Unchecked.Prefetch(ref targets.At(0), places);
            foreach (ref int place in places)
            {
                place = targets.At(place);
            }
        }

        Unchecked.Prefetch(ref States.Values.At(0), places);
        Unchecked.Prefetch(ref rates.Outward.Offsets.At(0), places);
    }

    // 1 if what a mark has beyond the spontaneous rate falls on a contact, and else 0.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int IsContact(in ActingNode node, double excess, double strength) =>
        (excess >= 0 ? 1 : 0) & (excess < inducing.At(node.State) * strength ? 1 : 0);

    // Returns whether a node changed.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Act(int group, int slot, double mark, ulong choice)
    {
        ActingNode caller = selector[group, slot];
        double excess = mark - alone.At(caller.State),
            strength = contacts.Strength(caller);

        // Without a contact the first arc of all stands in, which spares a branch that cannot be predicted.
        int mask = -IsContact(caller, excess, strength),
            node =
                contacts.Neighbours?.Draw(choice, caller.FirstArc & mask, caller.Degree & mask)
                ?? targets.At((caller.FirstArc + AliasTable.Split(ref choice, caller.Degree)) & mask),
            from = States[node],
            to;
        if (!(excess < rates.Rate(caller.State, from) * strength))
        {
            return false;
        }

        if (held is not null && held[excess < 0 ? caller.Id : node])
        {
            return false;
        }

        if (excess < 0)
        {
            (node, from, to) = (caller.Id, caller.State, rates.Outcome(rates.Itself, caller.State, mark));
            selector.RemoveAt(group, slot);
        }
        else
        {
            to = rates.Outcome(caller.State, from, excess, strength);
            if (contacts.NeedsIds)
            {
                selector.Remove(node);
            }
        }

        peaked = Change(node, from, to);
        joined = RateGroups.None;
        if (contacts.Acts(to))
        {
            selector.Add(joined = contacts.Describe(node, to, out ActingNode acting), acting);
        }

        return true;
    }
}
