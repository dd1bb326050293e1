using HetPair.Analysis.Quantities;
using HetPair.Simulation;
using HetPair.Text;

namespace HetPair.Analysis.Problems;

/// <summary>
/// Judges theories of a model that can die out. On a finite network it always does in the end, so what tells an
/// endemic state from none is its lifetime.
/// </summary>
internal static class ActivityVerdict
{
    // A solver's result for a density that is really 0.
    private const double Nothing = 1e-7;

    // At the threshold itself, activity lasts about √N typical times and reaches about √N nodes.
    private const double BeyondCritical = 3;
    private const double LeastLongLife = 100;

    /// <summary>
    /// Says first whether activity lasts, and then how close the theories are to the state in which it does.
    /// </summary>
    /// <param name="truth">The simulated or exact result that theories are held against.</param>
    /// <param name="results">All results.</param>
    /// <param name="criteria">The quantities to judge.</param>
    /// <param name="scenario">What was asked.</param>
    /// <param name="typicalRate">The rate that sets the model's scale of time.</param>
    public static string Of(
        MethodResult truth,
        IReadOnlyList<MethodResult> results,
        Criterion[] criteria,
        Scenario scenario,
        double typicalRate
    )
    {
        MethodResult[] theories = [.. results.Where(result => result.Declaration.IsTheory)];
        MethodResult[] dying =
        [
            .. theories.Where(theory => criteria.Any(criterion => theory[criterion.Field] < Nothing)),
        ];
        MethodResult? simulation = results.FirstOrDefault(result => result.Declaration.IsSimulation);
        string? lifetime = Lifetime(simulation);
        bool allDie = dying.Length == theories.Length,
            lasts = lifetime is not null && Lasts(simulation!, scenario.Network.NodeCount, typicalRate),
            isConditioned = truth
                .ByNetwork.Append(truth)
                .Any(result => result.Facts.GetValueOrDefault(Quantity.State.Name) == Settling.QuasiStationary.Name());

        // Where many nodes are active, a short life does not show that a theory with an endemic state is wrong.
        double nodes = scenario.Network.NodeCount;
        if (isConditioned && !lasts && (allDie || (dying.Length > 0 && truth[Quantity.Up] * nodes < Math.Sqrt(nodes))))
        {
            return DyingOut(theories, dying, lifetime);
        }

        string closeness = Verdict.Against(truth, results, criteria, scenario);
        string?[] sentences =
        [
            lasts && dying.Length > 0
                ? $"{Subject(dying, allDie)} qualitatively wrong here: in theory activity dies out, but in simulation "
                    + $"it lasts, with {lifetime}."
                : null,
            lasts && allDie ? TheoryWarnings.Explain(scenario) : closeness,
            lifetime is not null && !lasts && isConditioned
                ? $"The simulated activity does not last: it has {lifetime}."
                : null,
            lasts ? EarlyDeaths(simulation!) : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private static string DyingOut(MethodResult[] theories, MethodResult[] dying, string? lifetime)
    {
        static string Predict(MethodResult[] some) => NamesOf(some) + (some.Length == 1 ? " predicts" : " predict");
        MethodResult[] endemic = [.. theories.Except(dying).Where(theory => theory[Quantity.Up] is not null)];
        return $"{(dying.Length == theories.Length ? "The theories predict" : Predict(dying))} that activity dies out, "
            + $"as it does in the model{(lifetime is null ? "" : $", with {lifetime}")}. "
            + (endemic.Length > 0 ? $"{Predict(endemic)} a lasting state, which the model does not have. " : "")
            + "The model's values describe only the runs that have not died yet.";
    }

    private static string NamesOf(MethodResult[] theories) =>
        Names.Join(theories.Select(theory => theory.Method.Name()));

    private static string Subject(MethodResult[] theories, bool areAll)
    {
        if (theories is [var only])
        {
            return $"{only.Method.Name()} is";
        }

        return areAll ? "Every theory is" : $"{NamesOf(theories)} are";
    }

    private static bool Lasts(MethodResult simulation, int nodes, double typicalRate)
    {
        double critical = BeyondCritical * Math.Sqrt(nodes);
        double lifetime = (simulation[Quantity.Lifetime] ?? simulation[Quantity.LifetimeAtLeast])!.Value;
        return lifetime * typicalRate > Math.Max(LeastLongLife, critical)
            || (simulation[Quantity.Lifetime] is null && simulation[Quantity.Up] * nodes > critical);
    }

    private static string? Lifetime(MethodResult? simulation)
    {
        if (simulation?.EstimateOf(Quantity.Lifetime) is { } measured)
        {
            return $"a lifetime of {measured}";
        }

        return simulation?[Quantity.LifetimeAtLeast] is { } bound ? $"a lifetime above {Numbers.Rounded(bound)}" : null;
    }

    private static string? EarlyDeaths(MethodResult simulation) =>
        simulation[Quantity.Survival] is < 1 and double survival
            ? $"From this start, {Numbers.Percent(1 - survival)} of runs die out by t = "
                + $"{Numbers.Format(simulation[Quantity.SurvivalTime]!.Value)}. No theory here describes those, so "
                + "theories are judged against the runs that survive."
            : null;
}
