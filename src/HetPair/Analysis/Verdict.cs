using HetPair.Text;

namespace HetPair.Analysis;

/// <summary>Judges theories against a sampled or exact value.</summary>
internal static class Verdict
{
    private const double Trusted = 0.05;

    /// <summary>The most exact result that has a value for <paramref name="field"/>.</summary>
    public static MethodResult? Truth(IReadOnlyList<MethodResult> results, string field) =>
        results.Where(result => !result.Method.IsTheory() && result[field] is not null).MinBy(result => result.Method.IsSampled() ? result[field + "_error"] ?? double.MaxValue : -1);

    /// <summary>Gives each theory its <c>deviation</c>, and says which can be trusted. Without a truth, it warns from the network alone.</summary>
    public static string? On(IReadOnlyList<MethodResult> results, string field, string what, Setting setting)
    {
        MethodResult[] theories = [.. results.Where(result => result.Method.IsTheory())];
        if (theories.Length == 0 || setting.OnLaw)
        {
            return null;
        }

        if (Truth(results, field) is not { } truth || truth[field] == 0)
        {
            Obstacles.Warn(setting);
            return theories.Length == results.Count ? null : $"No theory can be judged, since no {what} above 0 was measured.";
        }

        double value = truth[field]!.Value, error = truth.Method.IsSampled() ? truth[field + "_error"] / value ?? double.NaN : 0;
        foreach (MethodResult theory in theories)
        {
            theory.Set("deviation", theory[field] / value is { } ratio ? new Estimate(ratio - 1, ratio * error) : null);
        }

        static double Miss(MethodResult theory) => Math.Abs(theory["deviation"] ?? double.PositiveInfinity);
        MethodResult best = theories.MinBy(Miss)!;
        string Off() => best["deviation"] is { } off ? $"{best.Method.Name()}, the closest, is {Size(off)} too {(off < 0 ? "low" : "high")}" : "none gives a number";
        if (theories.Where(theory => Miss(theory) + error <= Trusted).ToArray() is [_, ..] good)
        {
            return $"Trust {Names.List(good.Select(theory => theory.Method))} here: within {Numbers.Percent(good.Max(Miss) + error)} of the {what} by {truth.Method.Name()}.";
        }

        if (!(Miss(best) - (2 * error) > Trusted))
        {
            return $"Too close to call at a bar of {Numbers.Percent(Trusted)}: {Off()}, but the sampled {what} has {(double.IsNaN(error) ? "no known error" : $"an error of {Numbers.Percent(error)}")}, so sample more with --precision or --runs.";
        }

        IReadOnlyList<string> obstacles = Obstacles.Measure(setting);
        return $"Trust no theory here for the {what}: {Off()}. " + (obstacles.Count > 0
            ? $"What can explain this: {string.Join("; ", obstacles)}."
            : $"Clustering, mixing and low degrees do not stand out{(setting.Law.NodeCount < 1000 ? ", but the theories assume a large network" : "")}.");
    }

    private static string Size(double deviation) => deviation is < -0.5 or > 1
        ? Numbers.Format(Math.Max(1 + deviation, 1 / (1 + deviation)), digits: 2) + "×"
        : Numbers.Percent(Math.Abs(deviation));
}
