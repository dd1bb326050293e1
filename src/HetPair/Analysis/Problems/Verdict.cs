using HetPair.Text;

namespace HetPair.Analysis.Problems;

/// <summary>A number on which theories are judged.</summary>
/// <param name="Field">Its name in a result.</param>
/// <param name="Words">Its name in a sentence.</param>
/// <param name="Deviation">The field that receives a theory's relative deviation in it.</param>
internal sealed record Criterion(string Field, string Words, string Deviation = "deviation");

/// <summary>Judges theories against a sampled or exact value.</summary>
internal static class Verdict
{
    private const double Trusted = 0.05;

    // A solver's result for a share that is really 0.
    private const double Nothing = 1e-7;

    /// <summary>The most exact result that has a value for <paramref name="field"/>.</summary>
    public static MethodResult? Truth(IReadOnlyList<MethodResult> results, string field) =>
        results
            .Where(result => !result.Method.IsTheory() && result[field] is not null)
            .MinBy(result => result.Method.IsSampled() ? result[field + "_error"] ?? double.MaxValue : -1);

    /// <summary>Judges on a number that is above 0. Without a truth, it warns from the network alone.</summary>
    public static string? On(IReadOnlyList<MethodResult> results, Criterion criterion, Scenario scenario)
    {
        int theories = results.Count(result => result.Method.IsTheory());
        if (theories == 0 || scenario.OnLaw)
        {
            return null;
        }

        if (Truth(results, criterion.Field) is { } truth && truth[criterion.Field] != 0)
        {
            return Against(truth, results, [criterion], scenario);
        }

        TheoryWarnings.Warn(scenario);
        return theories == results.Count
            ? null
            : $"No theory can be judged, since {criterion.Words} was not measured above 0.";
    }

    /// <summary>Gives each theory its deviations, and says which can be trusted on all the criteria.</summary>
    public static string Against(
        MethodResult truth,
        IReadOnlyList<MethodResult> results,
        Criterion[] criteria,
        Scenario scenario
    )
    {
        MethodResult[] theories = [.. results.Where(result => result.Method.IsTheory())];
        foreach (Criterion criterion in criteria)
        {
            Array.ForEach(theories, theory =>
                theory.Set(criterion.Deviation, Deviation(theory, truth, criterion.Field))
            );
        }

        // The size of a deviation, moved by some of its errors.
        double Miss(MethodResult theory, Criterion criterion, int errors) =>
            theory.EstimateOf(criterion.Deviation) is { } off
                ? Math.Abs(off.Value)
                    + (errors == 0 ? 0 : errors * (double.IsNaN(off.Error) ? double.PositiveInfinity : off.Error))
                : double.PositiveInfinity;
        double Worst(MethodResult theory, int errors) => criteria.Max(criterion => Miss(theory, criterion, errors));

        string what = string.Join(" and ", criteria.Select(criterion => criterion.Words));
        if (theories.Where(theory => Worst(theory, 1) <= Trusted).ToArray() is [_, ..] good)
        {
            string within = Numbers.Percent(good.Max(theory => Worst(theory, 1)));
            return $"Trust {Names.List(good.Select(theory => theory.Method))} here: "
                + $"within {within} of {what} by {truth.Method.Name()}.";
        }

        MethodResult best = theories.MinBy(theory => (Worst(theory, 0), theory[criteria[0].Field] is null))!;
        Criterion worst = criteria.MaxBy(criterion => Miss(best, criterion, 0))!;
        string closest =
            Describe(best, worst) + (criteria.Length > 1 && best[worst.Field] is not null ? $" in {worst.Words}" : "");
        if (theories.Any(theory => Worst(theory, -2) <= Trusted))
        {
            string error = best[worst.Deviation + "_error"] is { } size
                ? $"an error of {Numbers.Percent(size)}"
                : "no known error";
            string mend = truth.ByNetwork.Count > 1 ? "--networks or --runs" : "--precision or --runs";
            return $"Too close to call at a bar of {Numbers.Percent(Trusted)}: "
                + $"{closest}, but with {error}, so sample more with {mend}.";
        }

        return $"Trust no theory here for {what}: {closest}. {TheoryWarnings.Explain(scenario)}";
    }

    private static Estimate? Deviation(MethodResult theory, MethodResult truth, string field)
    {
        if (theory[field] is not { } predicted || truth.EstimateOf(field) is not { } found)
        {
            return null;
        }

        if (found.Value == 0 || (theory.Facts.ContainsKey("model") && found.Value < Nothing))
        {
            return Math.Abs(predicted) < Nothing ? new Estimate(0, 0) : null;
        }

        bool isPaired = truth.ByNetwork.Count > 1 && predicted != 0 && !double.IsNaN(found.Error);
        double error = isPaired ? found.Value * NetworkAverage.RelativeErrorOfRatio(theory, truth, field) : found.Error;
        return new Estimate(found.Value, error).DeviationOf(predicted);
    }

    private static string Describe(MethodResult closest, Criterion criterion)
    {
        if (closest[criterion.Field] is not { } value)
        {
            return "none gives a number";
        }

        string miss = closest[criterion.Deviation] switch
        {
            null => $"gives {Numbers.Format(value, digits: 2)} in place of 0",
            < Nothing - 1 => "gives almost 0",
            < -0.5 and double off => $"is {Numbers.Format(1 / (1 + off), digits: 2)}× too low",
            > 1 and double off => $"is {Numbers.Format(1 + off, digits: 2)}× too high",
            double off => $"is {Numbers.Percent(Math.Abs(off))} too {(off < 0 ? "low" : "high")}",
        };
        return $"{closest.Method.Name()}, the closest, {miss}";
    }
}
