using HetPair.Models;
using HetPair.Simulation;
using HetPair.Text;
using HetPair.Theory;

namespace HetPair.Analysis.Problems;

/// <summary>Where a model other than the voter model settles, and how far each theory is from that.</summary>
internal sealed class ModelStateProblem(BinaryModel model) : IProblem
{
    private static readonly Criterion[] Criteria =
    [
        new("up", "up", "up_deviation"),
        new("rho", "rho", "rho_deviation"),
    ];

    public IEnumerable<Method> DefaultMethods(Scenario scenario) => ModelMethods.Defaults(scenario);

    public string? Refusal(Method method, Scenario scenario) => ModelMethods.Refusal(method, model, scenario);

    public Reads ReadBy(Method method) => Reads.Model | Reads.Start;

    public MethodResult Solve(Method method, Scenario scenario)
    {
        MethodResult result = ModelMethods.NewResult(method, model, scenario);
        if (method.IsTheory())
        {
            TheoryState theory = ModelMethods
                .Equations(method, model, scenario)
                .Stationary(scenario.Start, scenario.Sampling.Cancellation);
            result.AddNote(
                model.Name == "threshold" && method != Method.Ame
                    ? "It can predict a cascade that does not happen: for this model, trust only ame."
                    : null
            );
            return result
                .Set("up", theory.Up)
                .Set("rho", theory.Rho)
                .AddNote(theory.Note)
                .Set(
                    "by_degree",
                    new ResultTable(
                        ["degree", "up", "rho"],
                        theory.ByDegree.Select(row => new[] { row.Degree, row.Up, row.Rho })
                    )
                );
        }

        StationaryState state =
            method == Method.Exact
                ? ModelMethods.Chain(model, scenario).Stationary(scenario.Start, scenario.Sampling.Cancellation)
                : ModelSimulation.Stationary(scenario.Network, model, scenario.Start, scenario.Sampling);
        bool drifts = state.Settling == Settling.Drifting;
        foreach (
            (string name, Estimate value) in new[]
            {
                ("up", state.Up),
                ("rho", state.Rho),
                ("magnetization", state.Magnetization),
            }
        )
        {
            _ =
                method == Method.Exact
                    ? result.Set(name, drifts ? null : value.Value)
                    : result.Set(name, drifts ? null : value);
        }

        result
            .Set("state", state.Settling.Name())
            .AddNote(state.Note)
            .AddNote(
                drifts
                    ? $"The last values were about {Numbers.Format(state.Up.Value, digits: 3)} for up and "
                        + $"{Numbers.Format(state.Rho.Value, digits: 3)} for rho."
                    : null
            );
        return method == Method.Exact ? result : result.Set("runs", state.Runs);
    }

    public string? Conclude(IReadOnlyList<MethodResult> results, Scenario scenario)
    {
        MethodResult[] theories = [.. results.Where(result => result.Method.IsTheory())];
        if (theories.Length == 0 || theories.Length == results.Count)
        {
            if (theories.Length > 0 && !scenario.OnLaw)
            {
                TheoryWarnings.Warn(scenario);
            }

            return null;
        }

        if (Verdict.Truth(results, "up") is not { } truth)
        {
            return "No theory can be judged here, since the model itself did not settle.";
        }

        bool Reached(Settling settling) =>
            truth.ByNetwork.Append(truth).Any(result => result.Facts["state"] == settling.Name());
        if (Reached(Settling.Mixed))
        {
            return "No theory can be judged here, since the simulation mixes several phases and a theory describes "
                + "one: try --up 0.9 or a larger network.";
        }

        return Reached(Settling.QuasiStationary) && theories.All(theory => theory["up"] is < 1e-7 or > 1 - 1e-7)
            ? $"The theories predict that activity dies out, as it does by {truth.Method.Name()}, whose values "
                + "describe only the runs that have not died yet."
            : Verdict.Against(truth, results, Criteria, scenario);
    }
}
