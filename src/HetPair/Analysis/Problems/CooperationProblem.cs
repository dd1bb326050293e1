using HetPair.Analysis.Methods;
using HetPair.Analysis.Options;
using HetPair.Analysis.Quantities;
using HetPair.Selection;
using HetPair.Simulation;
using HetPair.Simulation.Exact;
using HetPair.Text;

namespace HetPair.Analysis.Problems;

/// <summary>The critical benefit-to-cost ratio, beside the rule of thumb b/c &gt; k.</summary>
internal sealed class CooperationProblem() : Problem("the critical ratio", Quantity.CriticalRatio, Goal.Cooperate)
{
    private const int MostNodesForExactDefault = 5000;
    private const double MostSecondsForExactDefault = 6;

    public override bool Supports(MethodDeclaration method) => method is DualMethod or ExactMethod;

    public override bool IsDefault(MethodDeclaration method, Scenario scenario)
    {
        if (!scenario.Question.Sampling.HasDefaultEffort)
        {
            return method.IsSimulation;
        }

        bool isLarge = scenario.Network.NodeCount > MostNodesForExactDefault;
        if (scenario.Network.IsRegular)
        {
            return isLarge || method is ExactMethod;
        }

        return method.IsSimulation == (isLarge || SecondsOfExact(scenario) > MostSecondsForExactDefault);
    }

    public override string? Refusal(MethodDeclaration method, Scenario scenario) =>
        method is ExactMethod ? Cooperation.Refusal(scenario.Network) : null;

    public override IEnumerable<QuestionOption> Options(MethodDeclaration method, Question question) =>
        [ReadingOptions.Weighted];

    public override MethodResult Solve(MethodResult result, Scenario scenario)
    {
        (bool samples, Sampling sampling) = (result.Declaration.IsSimulation, scenario.Sampling);
        Cooperation found = samples
            ? Cooperation.Sample(scenario.Network, sampling)
            : Cooperation.Solve(scenario.Network, sampling.Threads, sampling.Progress, sampling.Cancellation);
        result
            .SetMeasured(Quantity.CriticalRatio, found.CriticalRatio)
            .SetMeasured(Quantity.StructureCoefficient, found.StructureCoefficient);
        bool isDefault = scenario.Question is { Methods: null, Sampling.HasDefaultEffort: true };
        if (samples && isDefault && scenario.Network.NodeCount <= MostNodesForExactDefault)
        {
            result.AddNote("The exact ratio would take long on this network. To wait for it, give --method exact.");
        }

        return (samples ? result.Set(Quantity.Runs, found.Runs) : result)
            .Set(Quantity.RuleOfThumb, scenario.Law.MeanDegree)
            .AddNote(found.Note);
    }

    public override string? Conclude(IReadOnlyList<MethodResult> results, Scenario scenario)
    {
        bool IsDivided(MethodResult result) => result.ByNetwork.CountBy(one => one[Headline] > 0).Count() > 1;
        foreach (MethodResult result in results.Where(IsDivided))
        {
            result
                .Set(Quantity.CriticalRatio, (Estimate?)null)
                .AddNote(
                    "Some of these networks favour cooperation and others do not, so the ratio has no mean. "
                        + "Read the structure coefficient."
                );
        }

        return Verdict.Truth(results, Quantity.CriticalRatio)?[Quantity.CriticalRatio] switch
        {
            > 0 and double ratio => $"Cooperation wins when b/c is above {Numbers.Format(ratio, digits: 3)}. "
                + $"The rule of thumb b/c > k says {Numbers.Format(scenario.Law.MeanDegree, digits: 3)}.",
            double ratio => "No ratio favours cooperation. Spite is favoured: "
                + $"paying c to cost a neighbour more than {Numbers.Format(-ratio, digits: 3)} c.",
            _ => null,
        };
    }

    private static double SecondsOfExact(Scenario scenario) =>
        MeetingTimes.Seconds(scenario.Network, scenario.Sampling.Cancellation);
}
