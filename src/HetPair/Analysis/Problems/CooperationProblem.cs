using HetPair.Selection;
using HetPair.Simulation;
using HetPair.Text;

namespace HetPair.Analysis.Problems;

/// <summary>The critical benefit-to-cost ratio, beside the rule of thumb b/c &gt; k.</summary>
internal sealed class CooperationProblem : IProblem
{
    public IEnumerable<Method> DefaultMethods(Scenario scenario) =>
        [
            scenario.Network.NodeCount <= 5000 && scenario.Question.Sampling is { Runs: null, Precision: null }
                ? Method.Exact
                : Method.Dual,
        ];

    public string? Refusal(Method method, Scenario scenario) =>
        method switch
        {
            Method.Exact => Cooperation.Refusal(scenario.Network),
            Method.Dual => null,
            _ => "The ratio comes from meeting times: use exact or dual.",
        };

    public Reads ReadBy(Method method) => Reads.Weights;

    public MethodResult Solve(Method method, Scenario scenario)
    {
        (var result, Sampling sampling) = (new MethodResult(method), scenario.Sampling);
        Cooperation found =
            method == Method.Exact
                ? Cooperation.Solve(scenario.Network, sampling.Threads, sampling.Progress, sampling.Cancellation)
                : Cooperation.Sample(scenario.Network, sampling);
        _ =
            method == Method.Exact
                ? result
                    .Set("critical_ratio", found.CriticalRatio?.Value)
                    .Set("structure_coefficient", found.StructureCoefficient?.Value)
                : result
                    .Set("critical_ratio", found.CriticalRatio)
                    .Set("structure_coefficient", found.StructureCoefficient)
                    .Set("runs", found.Runs);
        return result.Set("rule_of_thumb", scenario.Law.MeanDegree).AddNote(found.Note);
    }

    public string? Conclude(IReadOnlyList<MethodResult> results, Scenario scenario)
    {
        foreach (
            MethodResult result in results.Where(result =>
                result.ByNetwork.CountBy(one => one["critical_ratio"] > 0).Count() > 1
            )
        )
        {
            result
                .Set("critical_ratio", (Estimate?)null)
                .AddNote(
                    "Some of these networks favour cooperation and others do not, so the ratio has no mean. "
                        + "Read the structure coefficient."
                );
        }

        return Verdict.Truth(results, "critical_ratio")?["critical_ratio"] switch
        {
            > 0 and double ratio => $"Cooperation wins when b/c is above {Numbers.Format(ratio, digits: 3)}. "
                + $"The rule of thumb b/c > k says {Numbers.Format(scenario.Law.MeanDegree, digits: 3)}.",
            double ratio => "No ratio favours cooperation. Spite is favoured: "
                + $"paying c to cost a neighbour more than {Numbers.Format(-ratio, digits: 3)} c.",
            _ => null,
        };
    }
}
