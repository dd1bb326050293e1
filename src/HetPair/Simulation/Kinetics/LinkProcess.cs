using System.Runtime.CompilerServices;
using HetPair.Networks;
using HetPair.Numerics;

namespace HetPair.Simulation.Kinetics;

/// <summary>
/// Simulates <see cref="TransitionTables"/> by listing every node that can change alone and every link over which one
/// end can change the other. No call is idle, however far apart the rates are, but a change walks the node's links.
/// </summary>
internal sealed class LinkProcess(LinkProcess.Tables tables) : CompartmentProcess(tables.Rates)
{
    private const int CallCost = 70;
    private const int LinkCost = 12;

    private readonly TransitionTables rates = tables.Rates;
    private readonly Network outward = tables.Rates.Outward;
    private readonly int arcs = tables.Weights.Length;
    private readonly CompositionRejection<Cause> selector = new(
        tables.Groups,
        tables.Weights.Length + tables.Rates.Network.NodeCount
    );

    public override bool IsFrozen => Prevalence.Live == 0 || selector.IsEmpty;

    protected override void Restart()
    {
        selector.Clear();
        EnterAll();
    }

    protected override void Enter(int node)
    {
        ListAlone(node);
        Charge(LinkCost * (rates.Inducing[States[node]] > 0 ? ListOutward(node) : 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double Step(double limit, ref RandomStream random, ref long work)
    {
        work += CallCost;
        if (!selector.Call(limit, ref random, out double wait, out (int Group, int Slot, double Mark) call))
        {
            return wait;
        }

        (int id, int source) = selector[call.Group, call.Slot];
        (int node, int by, double weight) =
            id < arcs ? (outward.Targets[id], States[source], tables.Weights[id]) : (source, rates.Itself, 1);
        int from = States[node];
        if (call.Mark >= rates.Rate(by, from) * weight)
        {
            return wait;
        }

        int to = rates.Outcome(by, from, call.Mark, weight);
        if (Change(node, from, to))
        {
            DatePeak(wait);
        }

        ListAlone(node);
        long links = rates.Inducing[from] > 0 || rates.Inducing[to] > 0 ? ListOutward(node) : 0;
        links += rates.IsInducible[from] || rates.IsInducible[to] ? ListInward(node) : 0;
        work += LinkCost * links;
        return wait;
    }

    private void ListAlone(int node) => List(arcs + node, node, node, rates.Alone[States[node]]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ListOutward(int node)
    {
        for (int arc = outward.Offsets[node]; arc < outward.Offsets[node + 1]; arc++)
        {
            ListLink(arc, node, outward.Targets[arc]);
        }

        return outward.Degree(node);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ListInward(int node)
    {
        for (int arc = Network.Offsets[node]; arc < Network.Offsets[node + 1]; arc++)
        {
            // Only a link from a node that induces is ever listed.
            int source = Network.Targets[arc];
            if (rates.Inducing[States[source]] > 0)
            {
                ListLink(tables.OutwardArcs[arc], source, node);
            }
        }

        return Network.Degree(node);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ListLink(int arc, int source, int target) =>
        List(arc, source, target, rates.Rate(States[source], States[target]) * tables.Weights[arc]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void List(int id, int source, int target, double rate) =>
        selector.Set(tables.Groups.Of(rates.Held?[target] == true ? 0 : rate), new Cause(id, source));

    /// <summary>What all threads share.</summary>
    internal sealed class Tables
    {
        public Tables(TransitionTables rates)
        {
            (Rates, OutwardArcs, Weights) = (
                rates,
                rates.Network.ReverseArcs(),
                new double[rates.Outward.Targets.Length]
            );
            for (int node = 0; node < rates.Outward.NodeCount; node++)
            {
                for (int arc = rates.Outward.Offsets[node]; arc < rates.Outward.Offsets[node + 1]; arc++)
                {
                    Weights[arc] = rates.Weight(rates.Outward, arc, node);
                }
            }

            double[] induced = [.. rates.Model.Induced.Select(t => rates.Rate(t.By, t.From)).Distinct()];
            Groups = new RateGroups(induced.SelectMany(rate => Weights.Select(w => rate * w)).Concat(rates.Alone));
        }

        public TransitionTables Rates { get; }

        /// <summary>For each arc of the network, the same link among the outward arcs.</summary>
        public int[] OutwardArcs { get; }

        /// <summary>The factor on induced rates along each outward arc.</summary>
        public double[] Weights { get; }

        public RateGroups Groups { get; }
    }

    // An outward arc and the node that it leaves, or a node that changes alone, whose id follows those of all arcs.
    private readonly record struct Cause(int Id, int Source) : IMember;
}
