using HetPair.Analysis.Methods;
using HetPair.Analysis.Options;
using HetPair.Analysis.Quantities;
using HetPair.Models;
using HetPair.Simulation;
using HetPair.Simulation.Kinetics;
using HetPair.Text;
using HetPair.Theory;

namespace HetPair.Analysis.Problems;

/// <summary>Where a model other than the voter model settles, and how far each theory is from that.</summary>
internal sealed class ModelStateProblem()
    : Problem("the stationary state of this model", Quantity.Up, Commands.Measuring)
{
    public override bool Matches(Question question) => question.Model is not null;

    public override bool Supports(MethodDeclaration method) => ModelMethods.Supports(method);

    public override bool IsDefault(MethodDeclaration method, Scenario scenario) =>
        ModelMethods.IsDefault(method, scenario);

    public override string? Refusal(MethodDeclaration method, Scenario scenario) =>
        ModelMethods.Refusal(method, scenario);

    public override IEnumerable<QuestionOption> Options(MethodDeclaration method, Question question) =>
        [ModelOptions.Model, StartOptions.Any, .. ModelMethods.Options(method), .. ModelMethods.NodeResults(method)];

    public override IEnumerable<Table?> Tables(MethodDeclaration method, Question question) =>
        method.IsTheory ? [Table.ByDegree, .. method is NetworkTheory ? NodeTables.Asked(question) : []] : [];

    public override MethodResult Solve(MethodResult result, Scenario scenario)
    {
        (BinaryModel model, Sampling sampling) = (scenario.Question.Model!, scenario.Sampling);
        if (scenario.Describe(result).Declaration is EquationTheory theory)
        {
            return Predict(
                result,
                theory.Equations(model, scenario).Stationary(scenario.Start, sampling.Cancellation),
                scenario
            );
        }

        bool samples = result.Declaration.IsSimulation;
        StationaryState state = samples
            ? ModelSimulation.Stationary(scenario.Network, model, scenario.Start, sampling)
            : ExactMethod.Chain(scenario, model).Stationary(scenario.Start, sampling.Cancellation);
        bool drifts = state.Settling == Settling.Drifting;
        result
            .SetMeasured(Quantity.Up, drifts ? null : state.Up)
            .SetMeasured(Quantity.Rho, drifts ? null : state.Rho)
            .SetMeasured(Quantity.AbsoluteMagnetization, drifts ? null : state.Magnetization)
            .Set(Quantity.State, state.Settling.Name())
            .AddNote(state.Note);
        if (drifts)
        {
            result.AddNote(
                $"At the end, the fraction {model.UpState} was about {Numbers.Format(state.Up.Value, digits: 3)}, and "
                    + $"the density of active links {Numbers.Format(state.Rho.Value, digits: 3)}."
            );
        }

        return samples ? SampledState.AddTo(result, state) : result;
    }

    public override string? Conclude(IReadOnlyList<MethodResult> results, Scenario scenario) =>
        Judge(
            results,
            [
                new(Quantity.Up, $"the {Quantity.Up.For(scenario.Question).Label}"),
                new(Quantity.Rho, "the density of active links"),
            ],
            scenario,
            () => new NetworkRates(scenario.Network, scenario.Question.Model!).Typical
        );

    /// <summary>The verdict on stationary states, if the model itself has settled in one.</summary>
    public static string? Judge(
        IReadOnlyList<MethodResult> results,
        Criterion[] criteria,
        Scenario scenario,
        Func<double> typicalRate
    )
    {
        MethodResult[] theories = [.. results.Where(result => result.Declaration.IsTheory)];
        if (theories.Length == 0 || theories.Length == results.Count)
        {
            return null;
        }

        if (Verdict.Truth(results, Quantity.Up) is not { } truth)
        {
            return "No theory can be judged here, since the model itself did not settle.";
        }

        bool Reached(Settling settling) =>
            truth.ByNetwork.Append(truth).Any(result => result.Facts[Quantity.State.Name] == settling.Name());
        if (Reached(Settling.Mixed))
        {
            return "No theory can be judged here, since the simulation mixes several phases and a theory describes "
                + "one: try --up 0.9 or a larger network.";
        }

        return ActivityVerdict.Of(truth, results, criteria, scenario, typicalRate());
    }

    private static MethodResult Predict(MethodResult result, TheoryState state, Scenario scenario)
    {
        const string FalseCascade = "It can predict a cascade that does not happen: for this model, trust only ame.";
        IEnumerable<double[]> rows = state.ByDegree.Select(row => new[] { row.Degree, row.Up, row.Rho });
        result
            .Set(Quantity.Up, state.Up)
            .Set(Quantity.Rho, state.Rho)
            .Set(Table.ByDegree.Of([Quantity.Up, Quantity.Rho], rows))
            .AddNote(
                scenario.Question.Model!.Name == "threshold" && result.Declaration is not AmeMethod
                    ? FalseCascade
                    : null
            )
            .AddNote(state.Note);
        return state.UpByNode.Count > 0 ? NodeTables.AddUp(result, scenario, state.UpByNode) : result;
    }
}
