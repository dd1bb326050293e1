using HetPair.Analysis.Methods;
using HetPair.Analysis.Quantities;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation;
using HetPair.Simulation.Runs;
using HetPair.Text;
using HetPair.Theory;

namespace HetPair.Analysis.Problems;

/// <summary>A question on one network, which is drawn when first needed.</summary>
/// <param name="question">What was asked.</param>
/// <param name="onDegrees">Whether theories use a spec's degree distribution, and no network is drawn.</param>
/// <param name="index">Which of several drawn networks this is.</param>
/// <param name="progress">What hears of progress.</param>
internal sealed class Scenario(
    Question question,
    bool onDegrees,
    int index = 0,
    IProgress<ProgressReport>? progress = null
)
{
    private (Network Whole, Network Used)? drawn;
    private double? upShare;

    public Question Question => question;

    public bool OnDegrees => onDegrees;

    public CopyingRule Rule => question.Rule ?? CopyingRule.Direct;

    public double Fitness => question.Fitness ?? 1;

    /// <summary>The start, without any named nodes that lie outside <see cref="Network"/>.</summary>
    public Start Start =>
        field ??= question.Start switch
        {
            null when question.Compartments is { } model => model.DefaultStart,
            null => question.Measure == Measure.Fixation ? Start.RandomNodes(1) : Start.Random(),
            { NeedsLabels: true } named when !question.Network.IsStandIn => named.Within(
                WholeNetwork,
                Network,
                Notes.Add
            ),
            { } other => other,
        };

    /// <summary>The groups of <c>--group-by</c>.</summary>
    public NodeGroups? Groups => question.GroupBy is null ? null : field ??= GroupsInUse();

    public RunDetails Details =>
        new()
        {
            ByNode = question.ByNode,
            Groups = Groups,
            ByRun = question.ByRun,
        };

    /// <inheritdoc cref="NodeOpinions.Influence"/>
    public IReadOnlyList<double> Influence => field ??= NodeOpinions.Influence(Network, Rule, Sampling.Cancellation);

    /// <inheritdoc cref="NodeOpinions.Stationary"/>
    public IReadOnlyList<double> StationaryUp =>
        field ??= NodeOpinions.Stationary(Network, Rule, Start, Sampling.Cancellation);

    /// <summary>The mean fraction of nodes that start up.</summary>
    public double UpShare =>
        upShare ??= Start.Up ?? Start.UpByDegree(Law, NetworkIfDrawn).Zip(Law.Shares, (up, share) => up * share).Sum();

    public Sampling Sampling { get; set; } =
        question.Sampling.For($"runs {index}") with
        {
            Progress = progress,
            EffortShare = question.Sampling.EffortShare / (question.Networks ?? 1),
            Precision = question.Sampling.Precision is { } precision
                ? Math.Min(0.5, precision * Math.Sqrt(question.Networks ?? 1))
                : null,
        };

    /// <summary>The largest component, on which dynamics run.</summary>
    public Network Network => Drawn.Used;

    public Network? NetworkIfDrawn => onDegrees ? null : Network;

    public Network WholeNetwork => Drawn.Whole;

    /// <summary>Whether <see cref="Network"/> is a strongly connected component of a directed network.</summary>
    public bool IsOnStrongComponent => question.Network.IsDirected && Problem.Of(question).NeedsStrongComponent;

    public double NodeCount => onDegrees ? Law.NodeCount : Network.NodeCount;

    /// <summary>The degree distribution. A directed network has none that a theory could use, and is refused.</summary>
    public DegreeLaw Law => onDegrees ? question.Network.Spec!.Law! : Network.DegreeLaw();

    public DegreeMixing Mixing => field ??= Network.DegreeMixing();

    /// <summary>Remarks for the answer as a whole.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>
    /// Whether the verdict holds the theories against the model itself, so that they need no warning.
    /// </summary>
    public bool IsJudged { get; set; }

    /// <summary>Clustering, mixing and low degrees of the network, if something has asked for them.</summary>
    public IReadOnlyDictionary<string, double?>? Measures { get; set; }

    private (Network Whole, Network Used) Drawn => drawn ??= Draw();

    /// <summary>Writes the model, or the voter model's rule, and the start into a result.</summary>
    public MethodResult Describe(MethodResult result) =>
        (
            question.IsVoterModel
                ? result.Set(Quantity.Rule, Rule.Name())
                : result.Set(Quantity.Model, question.Compartments?.ToString() ?? question.Model!.ToString())
        ).Set(
            Quantity.Start,
            question.Compartments is { } model
                ? Start.Describe($"in {model.SeedState}", "immune node")
                : Start.ToString()
        );

    /// <summary>Adds a table that takes work of its own, whose interruption must not cost the result.</summary>
    public MethodResult AddUnlessInterrupted(MethodResult result, Func<ResultTable> table)
    {
        try
        {
            return result.Set(table());
        }
        catch (OperationCanceledException) when (Sampling.KeepFinishedRuns)
        {
            return result;
        }
        catch (WorkLimitException)
        {
            return result;
        }
    }

    /// <summary>The network that a method works on; null where the degree distribution will do.</summary>
    public Network? NetworkFor(MethodDeclaration method) => method.NeedsLinks ? Network : NetworkIfDrawn;

    public NodeGroups GroupsOf(Network network) => new(network, question.Network.Attributes, question.GroupBy!);

    private NodeGroups GroupsInUse()
    {
        NodeGroups groups = GroupsOf(Network);
        if (Network.NodeCount - groups.Sizes.Sum() is > 0 and int without)
        {
            Notes.Add($"Nodes without a value of '{question.GroupBy}' ({Numbers.Count(without)}) are in no group.");
        }

        return groups;
    }

    private (Network, Network) Draw()
    {
        (Network whole, Network used) = question.Network.Draw(
            question.Sampling.Seed,
            index,
            question.Sampling.Cancellation
        );
        used.RequireWeaklyConnected();
        if (!IsOnStrongComponent)
        {
            return (whole, used);
        }

        return whole.StrongComponentCount < whole.NodeCount
            ? (whole, whole.LargestStrongComponent())
            : throw new InputException(
                "No two nodes of this directed network can reach each other, so it has no strongly connected component "
                    + "in which consensus could arise. Use evolve, add zealots of both kinds, or leave out --directed."
            );
    }
}
