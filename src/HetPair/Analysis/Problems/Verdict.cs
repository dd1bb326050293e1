using HetPair.Analysis.Quantities;
using HetPair.Text;

namespace HetPair.Analysis.Problems;

/// <summary>A quantity on which theories are judged, and its name in a sentence.</summary>
internal sealed record Criterion(Quantity Field, string Words);

/// <summary>Judges theories against a sampled or exact value.</summary>
internal static class Verdict
{
    private const double Trusted = 0.05;

    // A solver's result for a fraction that is really 0.
    private const double Nothing = 1e-7;

    /// <summary>The most exact result that has a value for <paramref name="field"/>.</summary>
    public static MethodResult? Truth(IReadOnlyList<MethodResult> results, Quantity field) =>
        results
            .Where(result => !result.Declaration.IsTheory && result[field] is not null)
            .MinBy(result => result.Declaration.IsSimulation ? result[field.Error] ?? double.MaxValue : -1);

    /// <summary>Judges on a number that is above 0.</summary>
    public static string? On(IReadOnlyList<MethodResult> results, Criterion criterion, Scenario scenario)
    {
        int theories = results.Count(result => result.Declaration.IsTheory);
        if (theories == 0 || scenario.OnDegrees)
        {
            return null;
        }

        if (Truth(results, criterion.Field) is { } truth && truth[criterion.Field] != 0)
        {
            return Against(truth, results, [criterion], scenario);
        }

        if (theories == results.Count)
        {
            return null;
        }

        return Truth(results, criterion.Field) is null
            ? $"No theory can be judged, since the simulation gives no value for {criterion.Words}."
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
        MethodResult[] theories = [.. results.Where(result => result.Declaration.IsTheory)];
        scenario.IsJudged = true;
        Quantity Off(Criterion criterion) => criteria.Length == 1 ? Quantity.Deviation : criterion.Field.OwnDeviation;
        foreach (Criterion criterion in criteria)
        {
            Array.ForEach(theories, theory => theory.Set(Off(criterion), Deviation(theory, truth, criterion.Field)));
        }

        // The size of a deviation, moved by some of its errors.
        double Miss(MethodResult theory, Criterion criterion, int errors) =>
            theory.EstimateOf(Off(criterion)) is { } off
                ? Math.Abs(off.Value)
                    + (errors == 0 ? 0 : errors * (double.IsNaN(off.Error) ? double.PositiveInfinity : off.Error))
                : double.PositiveInfinity;
        double Worst(MethodResult theory, int errors) => criteria.Max(criterion => Miss(theory, criterion, errors));

        string what = string.Join(" and ", criteria.Select(criterion => criterion.Words));
        if (theories.Where(theory => Worst(theory, 1) <= Trusted).ToArray() is [_, ..] good)
        {
            string within = Numbers.Percent(good.Max(theory => Worst(theory, 1)));
            return $"Trust {Names.Join(good.Select(theory => theory.Method.Name()))} here: {what} "
                + $"{(criteria.Length > 1 ? "are" : "is")} within {within} of the {truth.Source}.";
        }

        MethodResult best = theories.MinBy(theory => (Worst(theory, 0), theory[criteria[0].Field] is null))!;
        Criterion worst = criteria.MaxBy(criterion => Miss(best, criterion, 0))!;
        string closest = Describe(best, worst, best[Off(worst)]),
            where = criteria.Length > 1 && best[worst.Field] is not null ? $" in {worst.Words}" : "";
        if (theories.Any(theory => Worst(theory, -2) <= Trusted))
        {
            string error = best[Off(worst).Error] is { } size
                ? $"an error of {Numbers.Percent(size)}"
                : "no known error";
            string fix = truth.ByNetwork.Count > 1 ? "--networks or --runs" : "--precision or --runs";
            return $"It is too close to call whether a theory is within {Numbers.Percent(Trusted)}: "
                + $"{closest}{where}, but with {error}. Sample more with {fix}.";
        }

        string failure =
            theories.Select(theory => theory[Off(worst)] < 0).Distinct().ToArray() is [bool low]
            && theories.Length > 1
            && theories.All(theory => theory[Off(worst)] is not null)
                ? $"All theories {(low ? "underestimate" : "overestimate")} {worst.Words} here; {closest}"
                : $"No theory is within {Numbers.Percent(Trusted)} of {what} here; {closest}{where}";
        return $"{failure}. {TheoryWarnings.Explain(scenario)}";
    }

    private static Estimate? Deviation(MethodResult theory, MethodResult truth, Quantity field)
    {
        if (theory[field] is not { } predicted || truth.EstimateOf(field) is not { } found)
        {
            return null;
        }

        if (found.Value == 0 || (theory.Facts.ContainsKey(Quantity.Model.Name) && found.Value < Nothing))
        {
            return Math.Abs(predicted) < Nothing ? new Estimate(0, 0) : null;
        }

        bool isPaired = truth.ByNetwork.Count > 1 && predicted != 0 && !double.IsNaN(found.Error);
        double error = isPaired ? found.Value * NetworkAverage.RelativeErrorOfRatio(theory, truth, field) : found.Error;
        return new Estimate(found.Value, error).DeviationOf(predicted);
    }

    private static string Describe(MethodResult closest, Criterion criterion, double? deviation)
    {
        if (closest[criterion.Field] is not { } value)
        {
            return "none gives a number";
        }

        string miss = deviation switch
        {
            null => $"gives {Numbers.Format(value, digits: 2)} in place of 0",
            < Nothing - 1 => "gives almost 0",
            < -0.5 and double off => $"is {Numbers.Format(1 / (1 + off), digits: 2)}× too low",
            > 1 and double off => $"is {Numbers.Format(1 + off, digits: 2)}× too high",
            double off => $"is {Numbers.Percent(Math.Abs(off))} too {(off < 0 ? "low" : "high")}",
        };
        return $"the best, {closest.Method.Name()}, {miss}";
    }
}
