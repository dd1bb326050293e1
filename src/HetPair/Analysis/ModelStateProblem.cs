using HetPair.Models;
using HetPair.Simulation;
using HetPair.Text;
using HetPair.Theory;

namespace HetPair.Analysis;

/// <summary>Where a model other than the voter model settles, and how far each theory is from that.</summary>
internal sealed class ModelStateProblem(BinaryModel model) : IProblem
{
    private const double GoodEnough = 0.05;
    private static readonly string[] Compared = ["up", "rho"];

    public IEnumerable<Method> DefaultMethods(Setting setting) => ModelMethods.Defaults(setting);

    public string? Refusal(Method method, Setting setting) => ModelMethods.Refusal(method, model, setting);

    public Reads ReadBy(Method method) => Reads.Model | Reads.Start;

    public MethodResult Solve(Method method, Setting setting)
    {
        MethodResult result = ModelMethods.NewResult(method, model, setting);
        if (method.IsTheory())
        {
            TheoryState theory = ModelMethods.Equations(method, model, setting).Stationary(setting.Start, setting.Sampling.Cancellation);
            result.AddNote(model.Name == "threshold" && method != Method.Ame ? "It can predict a cascade that does not happen: for this model, trust only ame." : null);
            return result.Set("up", theory.Up).Set("rho", theory.Rho).AddNote(theory.Note).Set(
                "by_degree", new ResultTable(["degree", "up", "rho"], theory.ByDegree.Select(row => new[] { row.Degree, row.Up, row.Rho })));
        }

        StationaryState state = method == Method.Exact
            ? new ModelChain(setting.Network, model).Stationary(setting.Start, setting.Sampling.Cancellation)
            : ModelSimulation.Stationary(setting.Network, model, setting.Start, setting.Sampling);
        bool drifts = state.Settling == Settling.Drifting;
        foreach ((string name, Estimate value) in new[] { ("up", state.Up), ("rho", state.Rho), ("magnetization", state.Magnetization) })
        {
            _ = method == Method.Exact ? result.Set(name, drifts ? null : value.Value) : result.Set(name, drifts ? null : value);
        }

        result.Set("state", state.Settling.Name()).AddNote(state.Note).AddNote(
            drifts ? $"The last values were about {Numbers.Format(state.Up.Value, digits: 3)} for up and {Numbers.Format(state.Rho.Value, digits: 3)} for rho." : null);
        return method == Method.Exact ? result : result.Set("runs", state.Runs);
    }

    public string? Conclude(IReadOnlyList<MethodResult> results, Setting setting)
    {
        MethodResult[] theories = [.. results.Where(result => result.Method.IsTheory())];
        MethodResult? truth = results.Where(result => !result.Method.IsTheory())
            .OrderBy(result => (result["up"] is null, result.Method != Method.Exact)).FirstOrDefault();
        if (truth is null || theories.Length == 0)
        {
            if (truth is null && !setting.OnLaw)
            {
                Obstacles.Warn(setting);
            }

            return null;
        }

        string source = truth.Method == Method.Exact ? "the exact chain" : "the simulation";
        if (truth["up"] is null)
        {
            return $"No theory can be judged here, since {source} did not settle.";
        }

        if (truth.Facts["state"] == Settling.Mixed.Name())
        {
            return "No theory can be judged here, since the simulation mixes several phases and a theory describes one: try --up 0.9 or a larger network.";
        }

        foreach ((MethodResult theory, string name) in theories.SelectMany(theory => Compared.Select(name => (theory, name))))
        {
            theory.Set(name + "_deviation", Deviation(theory, truth, name));
        }

        MethodResult[] ranked = [.. theories.Where(theory => theory["up"] is not null).OrderBy(theory => Compared.Sum(name => Math.Abs(theory[name]!.Value - truth[name]!.Value)))];
        return ranked.Length == 0 ? "No theory has a stationary state here." : Verdict(ranked[0], truth, source);
    }

    private static double? Deviation(MethodResult theory, MethodResult truth, string name) =>
        theory[name] - truth[name] is > -1e-7 and < 1e-7 ? 0 : (theory[name] / truth[name]) - 1;

    private static string Verdict(MethodResult best, MethodResult truth, string source)
    {
        if (best["up"] is < 1e-7 or > 1 - 1e-7 && truth.Facts["state"] == Settling.QuasiStationary.Name())
        {
            return $"{best.Method.Name()} predicts that activity dies out, as it does in {source}, whose values describe only the runs that have not died yet.";
        }

        string Miss(string name) => best[name + "_deviation"] is { } share
            ? $"{Numbers.Percent(Math.Abs(share))} in {name}"
            : $"{Numbers.Format(best[name]!.Value, digits: 2)} in {name}";
        bool agrees = Compared.All(name => Math.Abs(best[name]!.Value - truth[name]!.Value) <= 1e-7 + (2 * truth[name + "_error"] ?? 0));
        bool isClose = Compared.All(name => best[name + "_deviation"] is > -GoodEnough and < GoodEnough);
        string misses = $"off by {Miss("up")} and {Miss("rho")}";
        return agrees ? $"{best.Method.Name()} is closest to {source}: {misses}{(truth.Method == Method.Exact ? "" : ", which is within the sampling error")}."
            : isClose ? $"{best.Method.Name()} is closest to {source}: {misses}."
            : $"No theory is within {Numbers.Percent(GoodEnough)} of {source}: the closest, {best.Method.Name()}, is {misses}.";
    }
}
