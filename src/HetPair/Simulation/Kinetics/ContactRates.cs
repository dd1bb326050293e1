using System.Runtime.CompilerServices;
using HetPair.Networks;
using HetPair.Numerics;

namespace HetPair.Simulation.Kinetics;

/// <summary>A node that can act, with its row of links, so that a call needs no look-up to choose one.</summary>
internal readonly record struct ActingNode(int Id, int State, int FirstArc, int Degree) : IMember;

/// <summary>
/// Transitions seen from the node that causes them: it changes alone at one rate, and at another it makes contact with
/// a neighbour, drawn by weight. Shared by all threads.
/// </summary>
internal sealed class ContactRates
{
    // Beyond this many contacts with each neighbour in one stay, so many are idle that following the links is cheaper.
    private const double MostContactsPerLink = 3;

    private readonly TransitionTables rates;
    private readonly Lazy<SweepRates> sweeps;
    private readonly int[] offsets;
    private readonly double[] alone,
        inducing;

    // Each node's summed weight; null where that is its degree.
    private readonly double[]? strengths;

    // For a node that is held, whether all that it acts on are held too.
    private readonly bool[]? isIsolated;

    public ContactRates(TransitionTables rates)
    {
        Network outward = rates.Outward;
        (this.rates, offsets, alone, inducing) = (rates, outward.Offsets.OnHugePages(), rates.Alone, rates.Inducing);
        outward.Targets.OnHugePages();
        IEnumerable<int> nodes = Enumerable.Range(0, outward.NodeCount);
        double[] reached = Array.ConvertAll(rates.OutStrengths, strength => strength * rates.Model.Reach(strength));
        strengths = nodes.All(node => reached[node] == outward.Degree(node)) ? null : reached;
        if (rates.Held is { } held)
        {
            isIsolated =
            [
                .. nodes.Select(node => held[node] && outward.Neighbours(node).ToArray().All(to => held[to])),
            ];
        }

        Groups = new RateGroups(
            reached
                .Distinct()
                .ToArray()
                .SelectMany(strength => alone.Zip(inducing, (own, each) => own + (each * strength)))
        );
        if (outward.LinkWeights is { } weights)
        {
            Neighbours = new AliasTable(weights.Length, outward.NodeCount);
            foreach (int node in nodes)
            {
                Neighbours.SetRow(
                    offsets[node],
                    weights.AsSpan(offsets[node]..offsets[node + 1]).ToArray(),
                    outward.Neighbours(node)
                );
            }
        }

        sweeps = new(() => new SweepRates(rates));
        double meanStrength = reached.Average(),
            trials = SweepRates.RoughTotal(rates);
        CallsPerTrial =
        [
            .. alone.Zip(inducing, (own, each) => rates.Held is null ? (own + (each * meanStrength)) / trials : 0),
        ];
        NeedsIds = rates.Model.Induced.Any(transition => Acts(transition.From));
    }

    public TransitionTables Transitions => rates;

    public RateGroups Groups { get; }

    /// <summary>Draws a node's neighbours by weight; null without weights.</summary>
    public AliasTable? Neighbours { get; }

    /// <summary>The tables for sweeps, which are built when some run first needs them.</summary>
    public SweepRates Sweeps => sweeps.Value;

    /// <summary>
    /// For each state, the calls of one typical node for each trial of a sweep. Sweeps cannot hold nodes fixed, so it
    /// is 0 if any is.
    /// </summary>
    public double[] CallsPerTrial { get; }

    /// <summary>
    /// Whether a contact can change a node that is acting itself, which must then be found by its id.
    /// </summary>
    public bool NeedsIds { get; }

    /// <summary>
    /// Whether few contacts are idle. Every state that induces must also end by itself, so that a network in which some
    /// node acts is never frozen.
    /// </summary>
    public static bool Suit(TransitionTables rates)
    {
        double weight = rates.MeanWeight;
        return rates.Inducing.Zip(rates.Alone).All(state => state.First * weight <= MostContactsPerLink * state.Second)
            && (rates.Held is null || !rates.Model.Ends);
    }

    /// <summary>Whether nodes in this state change alone or induce.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Acts(int state) => alone.At(state) > 0;

    /// <summary>The summed weight of a node's links.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Strength(in ActingNode node) => strengths is null ? node.Degree : strengths.At(node.Id);

    /// <summary>A node in a state, and its group of rates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Describe(int node, int state, out ActingNode acting)
    {
        acting = new ActingNode(node, state, offsets.At(node), offsets.At(node + 1) - offsets.At(node));
        return isIsolated is not null && (isIsolated[node] || (rates.Held![node] && inducing[state] == 0))
            ? RateGroups.None
            : Groups.Of(alone.At(state) + (inducing.At(state) * Strength(acting)));
    }
}
