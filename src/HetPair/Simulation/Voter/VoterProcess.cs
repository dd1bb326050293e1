using System.Numerics.Tensors;
using HetPair.Models;
using HetPair.Models.Walks;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation.Dual;

namespace HetPair.Simulation.Voter;

/// <summary>The voter model on one connected network from one start: what every simulator of it needs.</summary>
internal sealed class VoterProcess
{
    private const double TimeWithoutConsensus = 10;
    private readonly Lazy<double[]> copyRates,
        nodeWeights;
    private readonly Lazy<Walk> walk;
    private readonly Lazy<ClosedClasses> closedClasses;

    /// <summary>
    /// The model with two opinions and no zealots, on an undirected network. Anything else is refused.
    /// </summary>
    public VoterProcess(Network network, CopyingRule rule, Start start)
        : this(network, rule, start, CancellationToken.None)
    {
        network.RequireUndirected();
        start.RequireTwoOpinions();
    }

    private VoterProcess(Network network, CopyingRule rule, Start start, CancellationToken cancellation)
    {
        network.RequireWeaklyConnected();
        (Network, Rule, Start, IsZealot) = (network, rule, start, start.FixedNodes(network));
        UpChances = (start.HasManyOpinions ? start.OneAgainstTheRest() : start).UpChances(network, holdsZealots: true);
        nodeWeights = new(() => rule.NodeWeights(network, cancellation));
        (copyRates, walk) = (new(() => rule.CopyRates(network, IsZealot)), new(() => new Walk(this)));
        closedClasses = new(() => new ClosedClasses(network, IsZealot));
        RatesByNode = new NodeCopyRates(network, rule);
        JumpRates = new double[network.NodeCount];
        var rates = new double[network.InDegreeLaw().MaxDegree];
        for (int node = 0; node < JumpRates.Length; node++)
        {
            JumpRates[node] = RatesByNode.Fill(node, rates);
        }

        (MeanJumpRate, RoughTime) = Forecast();
        foreach ((int node, _) in start.Zealots(network))
        {
            JumpRates[node] = 0;
        }
    }

    public Network Network { get; }

    public CopyingRule Rule { get; }

    public Start Start { get; }

    /// <summary>Each node's probability to start up; with many opinions, to start with a given one of them.</summary>
    public double[] UpChances { get; }

    /// <inheritdoc cref="Start.FixedNodes"/>
    public bool[]? IsZealot { get; }

    /// <summary>Whether there are two opinions, no zealots and no directions.</summary>
    public bool IsPlain => !Network.IsDirected && !Start.HasZealots && !Start.HasManyOpinions;

    /// <summary>π_i, summing to 1, as it would be without zealots. It needs a strongly connected network.</summary>
    public double[] NodeWeights => nodeWeights.Value;

    /// <summary>w_ij for each arc.</summary>
    public double[] CopyRates => copyRates.Value;

    /// <summary>w_ij as it would be without zealots.</summary>
    public NodeCopyRates RatesByNode { get; }

    /// <summary>Whether a node copies all its neighbours at one rate.</summary>
    public bool CopiesUniformly => !Network.IsWeighted && (Rule != CopyingRule.Reverse || Network.IsRegular);

    public Walk Walk => walk.Value;

    public ClosedClasses ClosedClasses => closedClasses.Value;

    /// <summary>Σ_j w_ij: the rate at which each node copies, and so at which a walker leaves it.</summary>
    public double[] JumpRates { get; }

    /// <summary>The jump rate of a walker that has forgotten its start, for forecasts of cost.</summary>
    public double MeanJumpRate { get; }

    /// <summary>The order of the consensus time, for forecasts of cost and for time grids alone.</summary>
    public double RoughTime { get; }

    /// <summary>The model with whatever directions, zealots and opinions the network and the start have.</summary>
    public static VoterProcess OfAnyVariant(
        Network network,
        CopyingRule rule,
        Start start,
        CancellationToken cancellation
    ) => new(network, rule, start, cancellation);

    /// <summary>
    /// The weight of the less likely opinion, the smaller of ω and 1 − ω; with zealots, that of their opponents.
    /// </summary>
    public double UnderdogChance()
    {
        if (Start.HasManyOpinions)
        {
            return 0.5;
        }

        double up = NodeWeights.Zip(UpChances, (weight, chance) => weight * chance).Sum();
        bool isUp = Start.HasZealots ? Start.ZealotOpinion == 0 : up <= 0.5;
        return isUp ? up : NodeWeights.Zip(UpChances, (weight, chance) => weight * (1 - chance)).Sum();
    }

    /// <summary>
    /// For a start that is not fixed, the probability that n given nodes start alike, for n from 1 on. Zealots of one
    /// kind are always among them, and count as one node.
    /// </summary>
    public IEnumerable<double> AgreeChances()
    {
        int zealots = IsZealot?.Count(isZealot => isZealot) ?? 0,
            nodes = Network.NodeCount - zealots;
        double? upCount = Start.RandomCount - (zealots * Start.ZealotOpinion);
        double up = UpChances[zealots == 0 ? 0 : Array.IndexOf(IsZealot!, false)];

        // Running products, since a difference of log factorials has no digits left at ten million nodes.
        (double allUp, double allDown) = zealots == 0 ? (1, 1) : (Start.ZealotOpinion, 1 - Start.ZealotOpinion);
        yield return 1;
        for (int seen = 0; seen < nodes; seen++)
        {
            allUp *= upCount is null ? up : Math.Max(0, upCount.Value - seen) / (nodes - seen);
            allDown *= upCount is null ? 1 - up : Math.Max(0, nodes - upCount.Value - seen) / (nodes - seen);
            if (seen > 0 || zealots > 0)
            {
                yield return Start.HasManyOpinions ? Math.Pow(Start.AlikeChance, seen) : allUp + allDown;
            }
        }
    }

    /// <summary>
    /// Draws the opinions at time 0: 1 for up and 0 for down, or with many opinions, numbers below the number of nodes.
    /// </summary>
    public void DrawOpinions(Span<int> opinions, Span<byte> buffer, ref RandomStream random)
    {
        if (!Start.HasManyOpinions)
        {
            Start.Fill(buffer, UpChances, ref random);
            TensorPrimitives.ConvertTruncating<byte, int>(buffer, opinions);
            return;
        }

        int count = (int)Start.OpinionCount(opinions.Length);
        Dictionary<int, int>? firstHolders = count > opinions.Length ? [] : null;
        for (int node = 0; node < opinions.Length; node++)
        {
            int opinion = Start.IsAllDifferent ? node : random.NextBelow(count);
            firstHolders?.TryAdd(opinion, node);
            opinions[node] = firstHolders?[opinion] ?? opinion;
        }
    }

    // Mean field, slowed as by the pair approximation, which a ring would slow without bound.
    private (double MeanJumpRate, double RoughTime) Forecast()
    {
        if (Network.StrongComponentCount > 1)
        {
            return (JumpRates.Average(), TimeWithoutConsensus);
        }

        double[] weights = Network.IsDirected
            ? ClosedClasses.RoughDistribution(Network, Rule.CopyRates(Network))
            : NodeWeights;
        double jumps = 0,
            noise = 0,
            absorbing = 0;
        for (int node = 0; node < weights.Length; node++)
        {
            jumps += weights[node] * JumpRates[node];
            noise += weights[node] * weights[node] * JumpRates[node];
            absorbing += IsZealot?[node] == true ? weights[node] * JumpRates[node] : 0;
        }

        double kappa = Network.InDegreeLaw().SecondMoment / Network.InDegreeLaw().MeanDegree;
        double slowing = Network.IsDirected ? 1 : (kappa - 1) / Math.Max(kappa - 2, 1e-9);
        double time = Start.HasZealots ? (1 + Math.Log(1 + (absorbing / noise))) / absorbing : 1 / noise;
        return (jumps, 1.5 * time * Math.Clamp(slowing, 1, 1 + (Network.NodeCount / 8.0)));
    }
}
