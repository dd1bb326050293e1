using HetPair.Analysis.Methods;
using HetPair.Analysis.Options;
using HetPair.Analysis.Quantities;
using HetPair.Models;
using HetPair.Simulation;

namespace HetPair.Analysis.Problems;

/// <summary>The time course of a model other than the voter model.</summary>
internal sealed class ModelCourseProblem() : CourseProblem("the time course of this model", Quantity.Up)
{
    public override bool Matches(Question question) => question.Model is not null;

    public override bool Supports(MethodDeclaration method) => ModelMethods.Supports(method);

    public override bool IsDefault(MethodDeclaration method, Scenario scenario) =>
        ModelMethods.IsDrawnByDefault(method) && ModelMethods.IsDefault(method, scenario);

    public override string? Refusal(MethodDeclaration method, Scenario scenario) =>
        ModelMethods.Refusal(method, scenario);

    public override IEnumerable<QuestionOption> Options(MethodDeclaration method, Question question) =>
        [
            .. base.Options(method, question),
            ModelOptions.Model,
            .. ModelMethods.Options(method),
            .. ModelMethods.NodeResults(method).Except([NodeOptions.GroupBy]),
        ];

    public override IEnumerable<Table?> Tables(MethodDeclaration method, Question question) =>
        [.. base.Tables(method, question), .. method is NetworkTheory ? NodeTables.Asked(question) : []];

    public override MethodResult Solve(MethodResult result, Scenario scenario)
    {
        (BinaryModel model, Start start, Sampling sampling) = (
            scenario.Question.Model!,
            scenario.Start,
            scenario.Sampling
        );
        double[] times = Times(scenario.Question);
        return scenario.Describe(result).Declaration switch
        {
            ForwardMethod => Fill(
                result,
                ModelSimulation.Evolve(scenario.Network, model, start, times[^1], times.Length, sampling)
            ),
            ExactMethod => Fill(
                result,
                ExactMethod.Chain(scenario, model).Evolve(start, times[^1], times.Length, sampling.Cancellation)
            ),
            _ => Integrate(result, model, scenario),
        };
    }
}
