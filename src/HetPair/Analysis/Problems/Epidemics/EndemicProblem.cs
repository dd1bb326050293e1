using HetPair.Analysis.Methods;
using HetPair.Analysis.Options;
using HetPair.Analysis.Quantities;
using HetPair.Models;
using HetPair.Simulation;
using HetPair.Simulation.Kinetics;
using HetPair.Text;
using HetPair.Theory;

namespace HetPair.Analysis.Problems.Epidemics;

/// <summary>Where a compartmental model settles whose epidemics need not end.</summary>
internal sealed class EndemicProblem() : Problem("the endemic state of this model", Quantity.Up, Commands.Measuring)
{
    public override bool Matches(Question question) => question.Compartments is not null;

    public override bool Supports(MethodDeclaration method) => CompartmentMethods.Supports(method);

    public override bool IsDefault(MethodDeclaration method, Scenario scenario) =>
        CompartmentMethods.IsDefault(method, scenario);

    public override string? Refusal(MethodDeclaration method, Scenario scenario) =>
        CompartmentMethods.Refusal(method, scenario);

    public override IEnumerable<QuestionOption> Options(MethodDeclaration method, Question question) =>
        [.. CompartmentMethods.Options(method), .. method is NetworkTheory ? new[] { NodeOptions.ByNode } : []];

    public override IEnumerable<Table?> Tables(MethodDeclaration method, Question question) =>
        method is DegreeTheory ? [Table.ByDegree] : NodeTables.Asked(question);

    public override MethodResult Solve(MethodResult result, Scenario scenario)
    {
        (CompartmentModel model, Start start, Sampling sampling) = (
            CompartmentMethods.Model(scenario),
            scenario.Start,
            scenario.Sampling
        );
        void SetStates(Func<int, Estimate?> fraction)
        {
            foreach ((int state, string name) in model.States.Index())
            {
                result.SetMeasured(EpidemicQuantities.State(name), fraction(state));
            }
        }

        if (scenario.Describe(result).Declaration.IsTheory)
        {
            CompartmentPrediction rest = CompartmentMethods
                .Equations(result, model, scenario)
                .Stationary(start, sampling.Cancellation);
            result.Set(Quantity.Up, rest.Fractions is { } found ? model.Infectious.Sum(state => found[state]) : null);
            SetStates(state => new Estimate(rest.Fractions?[state] ?? double.NaN, 0));
            CompartmentMethods.AddDegrees(result, scenario, rest.ByDegree);
            return CompartmentMethods.AddNodes(result, scenario, rest.ByNode).AddNote(rest.Note);
        }

        StationaryState state = result.Declaration.IsSimulation
            ? CompartmentSimulation.Stationary(scenario.Network, model, start, sampling)
            : CompartmentMethods.Chain(scenario).Stationary(start, sampling.Cancellation);
        bool drifts = state.Settling == Settling.Drifting;
        result.SetMeasured(Quantity.Up, drifts ? null : state.Up);
        SetStates(each => drifts ? null : state.Fractions[each]);
        result.Set(Quantity.State, state.Settling.Name()).AddNote(state.Note);
        return result.Declaration.IsSimulation ? SampledState.AddTo(result, state) : result;
    }

    public override string? Conclude(IReadOnlyList<MethodResult> results, Scenario scenario) =>
        ModelStateProblem.Judge(results, [new(Quantity.Up, "the infectious fraction")], scenario, () =>
            new NetworkRates(scenario.Network, scenario.Question.Compartments!).Typical
        );
}
