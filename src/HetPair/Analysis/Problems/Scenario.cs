using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation;

namespace HetPair.Analysis.Problems;

/// <summary>A question on one network, which is drawn when first needed.</summary>
/// <param name="question">What was asked.</param>
/// <param name="onLaw">Whether theories stand alone on a spec's degree law, not on a drawn network.</param>
/// <param name="index">Which of several drawn networks this is.</param>
internal sealed class Scenario(Question question, bool onLaw, int index = 0)
{
    private (Network Whole, Network Used)? drawn;
    private double? upShare;

    public Question Question => question;

    public bool OnLaw => onLaw;

    public CopyingRule Rule => question.Rule ?? CopyingRule.Direct;

    public Start Start =>
        question.Start ?? (question.Measure == Measure.Fixation ? Start.RandomNodes(1) : Start.Random());

    /// <summary>The mean share of nodes that start up.</summary>
    public double UpShare =>
        upShare ??= Start.Up
            ?? Start.UpByDegree(Law, onLaw ? null : Network).Zip(Law.Shares, (up, share) => up * share).Sum();

    public Sampling Sampling { get; } =
        question.Sampling.For($"runs {index}") with
        {
            EffortShare = question.Sampling.EffortShare / (question.Networks ?? 1),
            Precision = question.Sampling.Precision is { } precision
                ? Math.Min(0.5, precision * Math.Sqrt(question.Networks ?? 1))
                : null,
        };

    /// <summary>The largest component, on which dynamics run.</summary>
    public Network Network => Drawn.Used;

    public Network WholeNetwork => Drawn.Whole;

    public DegreeLaw Law => onLaw ? question.Network.Spec!.Law! : Network.DegreeLaw();

    public DegreeMixing Mixing => field ??= Network.DegreeMixing();

    /// <summary>Remarks for the answer as a whole.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Clustering, mixing and thin ends of the network, if something has asked for them.</summary>
    public IReadOnlyDictionary<string, double?>? Measures { get; set; }

    private (Network Whole, Network Used) Drawn => drawn ??= Draw();

    /// <summary>Adds a table that takes work of its own, whose interruption must not cost the result.</summary>
    public MethodResult AddUnlessInterrupted(MethodResult result, string name, Func<ResultTable> table)
    {
        try
        {
            return result.Set(name, table());
        }
        catch (OperationCanceledException) when (Sampling.KeepFinishedRuns)
        {
            return result;
        }
    }

    private (Network, Network) Draw()
    {
        (Network whole, Network used) = question.Network.Draw(
            question.Sampling.Seed,
            index,
            question.Sampling.Cancellation
        );
        used.RequireConnected();
        return (whole, used);
    }
}
