using System.Runtime.CompilerServices;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;

namespace HetPair.Simulation.Kinetics;

/// <summary>
/// A compartmental model's rates on one network, in tables for the simulators and the exact chain. Shared by all
/// threads.
/// </summary>
internal sealed class TransitionTables
{
    // By cause and state: the summed rate, and each outcome with the sum of the rates up to its own.
    private readonly double[] totals;
    private readonly (double UpTo, int To)[][] outcomes;
    private readonly Lazy<(int[] Offsets, int[] Ends)> uphill;

    /// <param name="network">The network.</param>
    /// <param name="model">The model.</param>
    /// <param name="isFixed">
    /// The nodes that never change. If the model has a state for immune nodes, they are put in that.
    /// </param>
    /// <param name="endsAtExtinction">Whether a run counts as frozen once nothing can spread any more.</param>
    public TransitionTables(Network network, CompartmentModel model, bool[]? isFixed, bool endsAtExtinction = false)
    {
        network.RequireWeaklyConnected();
        (Network, Outward, Model, StateCount) = (network, network.Transpose(), model, model.States.Count);
        ImmuneState = model.IndexOf(CompartmentModel.ImmuneName);
        Held = ImmuneState < 0 ? isFixed : null;
        Immune =
            ImmuneState < 0 || isFixed is null ? [] : [.. Enumerable.Range(0, isFixed.Length).Where(i => isFixed[i])];
        IsInfectious = [.. Enumerable.Range(0, StateCount).Select(state => model.Infectious.Contains(state) ? 1 : 0)];

        outcomes = new (double, int)[(StateCount + 1) * StateCount][];
        totals = new double[outcomes.Length];
        for (int cell = 0; cell < totals.Length; cell++)
        {
            outcomes[cell] =
            [
                .. Outcomes(cell / StateCount, cell % StateCount).Select(t => (totals[cell] += t.Rate, t.To)),
            ];
        }

        Alone = totals[(Itself * StateCount)..];
        Inducing = [.. Enumerable.Range(0, StateCount).Select(by => totals[(by * StateCount)..][..StateCount].Max())];
        IsInducible = [.. Enumerable.Range(0, StateCount).Select(state => model.Induced.Any(t => t.From == state))];
        bool[] spreads = [.. Inducing.Select((rate, state) => rate > 0 || IsInfectious[state] == 1)];
        for (int round = 0; round < StateCount; round++)
        {
            Array.ForEach(model.Spontaneous, t => spreads[t.From] |= spreads[t.To]);
        }

        CanSpread = spreads;
        IsLive =
        [
            .. CanSpread.Select(
                (can, state) => (Alone[state] > 0 || Inducing[state] > 0) && (can || !endsAtExtinction) ? 1 : 0
            ),
        ];
        OutStrengths = Outward.Strengths();
        MeanWeight = OutStrengths.Sum(strength => strength * model.Reach(strength)) / Outward.Targets.Length;
        uphill = new(ListUphill);
    }

    public Network Network { get; }

    /// <summary>The network in which a node's neighbours are those that it acts on.</summary>
    public Network Outward { get; }

    public CompartmentModel Model { get; }

    public int StateCount { get; }

    /// <summary>Stands for the neighbour's state where a change is spontaneous.</summary>
    public int Itself => StateCount;

    /// <summary>Whether each node keeps the state that it starts in; null if none does.</summary>
    public bool[]? Held { get; }

    /// <summary>The nodes that start in the <see cref="ImmuneState"/>.</summary>
    public int[] Immune { get; }

    public int ImmuneState { get; }

    /// <summary>For each state, 1 if it counts towards the prevalence and 0 if not.</summary>
    public int[] IsInfectious { get; }

    /// <summary>For each state, whether it is infectious or induces, or can come to by itself.</summary>
    public bool[] CanSpread { get; }

    /// <summary>For each state, 1 if a node in it may keep a run from being frozen, and 0 if not.</summary>
    public int[] IsLive { get; }

    /// <summary>For each state, whether a neighbour can make a node leave it.</summary>
    public bool[] IsInducible { get; }

    /// <summary>For each state, the rate of leaving it spontaneously.</summary>
    public double[] Alone { get; }

    /// <summary>For each state, the highest rate at which it changes one neighbour over a weight of 1.</summary>
    public double[] Inducing { get; }

    /// <summary>Each node's summed weight over the links along which it acts.</summary>
    public double[] OutStrengths { get; }

    /// <summary>The mean <see cref="Weight"/> of a link.</summary>
    public double MeanWeight { get; }

    /// <summary>Every link once, listed at its end of lower degree, so that a hub's list is short.</summary>
    public (int[] Offsets, int[] Ends) Uphill => uphill.Value;

    /// <summary>The number of links at a node, in either direction.</summary>
    public int LinksAt(int node) => Network.Degree(node) + (Network.IsDirected ? Outward.Degree(node) : 0);

    /// <summary>
    /// The factor on the rates that <paramref name="source"/> induces along an arc of <see cref="Network"/> or of
    /// <see cref="Outward"/>.
    /// </summary>
    public double Weight(Network direction, int arc, int source) =>
        (direction.LinkWeights?[arc] ?? 1) * Model.Reach(OutStrengths[source]);

    /// <summary>The rate at which a neighbour in the state <paramref name="by"/> makes a node leave its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Rate(int by, int from) => totals.At((by * StateCount) + from);

    /// <summary>
    /// The state that follows, for a mark that is uniform below the <see cref="Rate"/> times the weight.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Outcome(int by, int from, double mark, double weight = 1)
    {
        (double UpTo, int To)[] choices = outcomes[(by * StateCount) + from];
        int choice = 0;
        while (choice < choices.Length - 1 && mark >= choices[choice].UpTo * weight)
        {
            choice++;
        }

        return choices[choice].To;
    }

    /// <summary>The changes behind a <see cref="Rate"/>.</summary>
    public IEnumerable<(double Rate, int To)> Outcomes(int by, int from) =>
        by == Itself
            ? Model.Spontaneous.Where(t => t.From == from).Select(t => (t.Rate, t.To))
            : Model.Induced.Where(t => t.From == from && t.By == by).Select(t => (t.Rate, t.To));

    /// <summary>Adds up each node's rate of entering each state, at <c>node * StateCount + state</c>.</summary>
    public void RatesOfChange(ReadOnlySpan<byte> states, Span<double> rates)
    {
        rates.Clear();
        int live = 0;
        foreach (byte state in states)
        {
            live += IsLive[state];
        }

        for (int node = 0; live > 0 && node < states.Length; node++)
        {
            foreach ((int from, int to, double rate) in Model.Spontaneous)
            {
                rates[(node * StateCount) + to] += states[node] == from && Held?[node] != true ? rate : 0;
            }

            foreach ((int from, int to, int by, double rate) in Model.Induced)
            {
                for (int arc = Outward.Offsets[node]; states[node] == by && arc < Outward.Offsets[node + 1]; arc++)
                {
                    int target = Outward.Targets[arc];
                    bool acts = states[target] == from && Held?[target] != true;
                    rates[(target * StateCount) + to] += acts ? rate * Weight(Outward, arc, node) : 0;
                }
            }
        }
    }

    private (int[], int[]) ListUphill()
    {
        List<int> ends = new(Network.LinkCount);
        var offsets = new int[Network.NodeCount + 1];
        Network[] directions = Network.IsDirected ? [Network, Outward] : [Network];
        for (int node = 0; node < Network.NodeCount; node++)
        {
            foreach (Network direction in directions)
            {
                foreach (int other in direction.Neighbours(node))
                {
                    if ((LinksAt(other), other).CompareTo((LinksAt(node), node)) > 0)
                    {
                        ends.Add(other);
                    }
                }
            }

            offsets[node + 1] = ends.Count;
        }

        return (offsets, [.. ends]);
    }
}
