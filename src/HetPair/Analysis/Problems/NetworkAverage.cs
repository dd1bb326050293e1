using HetPair.Numerics;

namespace HetPair.Analysis.Problems;

/// <summary>
/// One method's mean over several drawn networks. The spread between them holds both sources of error.
/// </summary>
internal static class NetworkAverage
{
    private const string ErrorSuffix = "_error";

    // Each network has curves on points of its own, and the quantiles and bounds of a mixture are no means.
    private static readonly string[] NoMeans =
    [
        "survival",
        "quantiles",
        "by_magnetization",
        "fixation_low",
        "fixation_high",
    ];

    public static MethodResult Of(IReadOnlyList<MethodResult> results)
    {
        var average = new MethodResult(results[0].Method) { ByNetwork = results };
        foreach ((string name, string words) in results[0].Facts)
        {
            average.Set(name, results.All(result => result.Facts.GetValueOrDefault(name) == words) ? words : "varies");
        }

        foreach (string name in results.SelectMany(result => result.Values.Keys).Except(NoMeans).Where(IsValue))
        {
            _ =
                name == "runs"
                    ? average.Set(name, results.Sum(result => result[name]))
                    : average.Set(name, Mean(results, name));
        }

        foreach (
            string name in results[0]
                .Tables.Keys.Except(NoMeans)
                .Where(name => results.All(result => result.Tables.ContainsKey(name)))
        )
        {
            average.Set(name, Mean([.. results.Select(result => result.Tables[name])]));
        }

        MethodResult[] noted = [.. results.Where(result => result.Note is not null)];
        return average
            .Set("networks", results.Count)
            .AddNote(
                noted.Length == 0 ? null : $"On {noted.Length} of {results.Count} networks, such as: {noted[0].Note}"
            );
    }

    /// <summary>
    /// The relative error of the ratio of two methods' means. They saw the same networks, so what moves both alike from
    /// one network to the next does not count.
    /// </summary>
    public static double RelativeErrorOfRatio(MethodResult theory, MethodResult truth, string name) =>
        Mean([
            .. theory.ByNetwork.Zip(truth.ByNetwork, (predicted, found) =>
                new Estimate(
                    (predicted[name] / theory[name]) - (found[name] / truth[name]) ?? double.NaN,
                    found[name + ErrorSuffix] / truth[name] ?? 0
                )
            ),
        ]).Error;

    private static bool IsValue(string name) => !name.EndsWith(ErrorSuffix, StringComparison.Ordinal);

    // The spread between networks stands in for the error of a single run, but is as blind as several runs were.
    private static Estimate Mean(IReadOnlyList<MethodResult> results, string name)
    {
        Estimate mean = Mean([.. results.Select(result => result.EstimateOf(name) ?? new(double.NaN, 0))]);
        return results.Any(result => result["runs"] > 1 && result.EstimateOf(name) is { Error: double.NaN })
            ? mean.WithUnknownError
            : mean;
    }

    private static Estimate Mean(Estimate[] estimates)
    {
        var mean = default(RunningMean);
        foreach (Estimate estimate in estimates)
        {
            mean.Add(estimate.Value);
        }

        // A few networks can agree by luck more closely than their own errors allow.
        double within = Math.Sqrt(estimates.Sum(e => double.IsNaN(e.Error) ? 0 : e.Error * e.Error)) / estimates.Length;
        double error = Math.Max(estimates.Length > 1 ? mean.Estimate.Error : 0, within);
        bool isKnown = error > 0 || (estimates.Length > 1 && estimates.All(e => e.Error == 0));
        return new Estimate(mean.Mean, isKnown ? error : double.NaN);
    }

    private static ResultTable Mean(ResultTable[] tables)
    {
        List<string> columns = [.. tables[0].Columns];
        int keys = tables[0].Keys;
        string[] values = [.. columns.Skip(keys).Where(IsValue)];
        Estimate Cell(IReadOnlyList<double> row, string name) =>
            new(row[columns.IndexOf(name)], columns.IndexOf(name + ErrorSuffix) is >= 0 and int at ? row[at] : 0);

        return new ResultTable(
            [.. columns.Take(keys), .. values.SelectMany(name => new[] { name, name + ErrorSuffix })],
            tables
                .SelectMany(table => table.Rows)
                .GroupBy(row => (row[0], keys > 1 ? row[1] : 0))
                .OrderBy(rows => rows.Key)
                .Select(rows =>
                    rows.First()
                        .Take(keys)
                        .Concat(
                            values
                                .Select(name => Mean([.. rows.Select(row => Cell(row, name))]))
                                .SelectMany(e => new[] { e.Value, e.Error })
                        )
                        .ToArray()
                )
        )
        {
            Keys = keys,
        };
    }
}
