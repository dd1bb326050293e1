using HetPair.Analysis.Quantities;
using HetPair.Numerics;

namespace HetPair.Analysis.Problems;

/// <summary>
/// One method's mean over several drawn networks. The spread between them holds both sources of error.
/// </summary>
internal static class NetworkAverage
{
    public static MethodResult Of(IReadOnlyList<MethodResult> results)
    {
        var average = new MethodResult(results[0].Method) { ByNetwork = results };
        foreach (Quantity quantity in results.SelectMany(result => result.Quantities).DistinctBy(one => one.Name))
        {
            string?[] words = [.. results.Select(result => result.Facts.GetValueOrDefault(quantity.Name)).Distinct()];
            if (words is not [null])
            {
                average.Set(quantity, words is [{ } same] ? same : "varies");
            }
            else if (quantity.OverNetworks == OverNetworks.Sum)
            {
                average.Set(quantity, results.Sum(result => result[quantity]));
            }
            else if (quantity.OverNetworks == OverNetworks.Mean)
            {
                average.Set(
                    quantity,
                    Mean([.. results.Select(result => result.EstimateOf(quantity) ?? new(double.NaN, 0))])
                );
            }
        }

        foreach (Table table in results[0].Tables.Values.Select(found => found.Kind))
        {
            if (table.OverNetworks == OverNetworks.Mean && results.All(result => result[table] is not null))
            {
                average.Set(Mean([.. results.Select(result => result[table]!)]));
            }
        }

        MethodResult[] noted = [.. results.Where(result => result.Note is not null)];
        return average
            .Set(Quantity.Networks, results.Count)
            .AddNote(
                noted.Length == 0 ? null : $"On {noted.Length} of {results.Count} networks, such as: {noted[0].Note}"
            );
    }

    /// <summary>
    /// The relative error of the ratio of two methods' means. They saw the same networks, so what moves both alike from
    /// one network to the next does not count.
    /// </summary>
    public static double RelativeErrorOfRatio(MethodResult theory, MethodResult truth, Quantity quantity) =>
        Mean([
            .. theory.ByNetwork.Zip(truth.ByNetwork, (predicted, found) =>
                new Estimate(
                    (predicted[quantity] / theory[quantity]) - (found[quantity] / truth[quantity]) ?? double.NaN,
                    found[quantity.Error] / truth[quantity] ?? 0
                )
            ),
        ]).Error;

    // The spread between networks stands in for the error of a single run, but not for rare events that runs missed.
    public static Estimate Mean(Estimate[] estimates)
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
        var found = new Estimate(mean.Mean, isKnown ? error : double.NaN);
        return estimates.Any(e => e.MissesRareEvents) ? found.WithUnknownError : found;
    }

    private static ResultTable Mean(ResultTable[] tables)
    {
        (List<string> columns, int keys) = ([.. tables[0].Columns], tables[0].Kind.Keys.Length);
        Quantity[] values = [.. tables[0].Quantities.Skip(keys).Where(column => !column.IsError)];
        Estimate Cell(IReadOnlyList<double> row, Quantity column) =>
            new(row[columns.IndexOf(column.Name)], columns.IndexOf(column.Error.Name) is >= 0 and int at ? row[at] : 0);
        double[] Row(IEnumerable<IReadOnlyList<double>> same) =>
            [
                .. same.First().Take(keys),
                .. values
                    .Select(column => Mean([.. same.Select(row => Cell(row, column))]))
                    .SelectMany(e => new[] { e.Value, e.Error }),
            ];

        IEnumerable<double[]> rows = tables
            .SelectMany(table => table.Rows)
            .GroupBy(row => (row[0], keys > 1 ? row[1] : 0))
            .OrderBy(same => same.Key)
            .Select(Row);
        return tables[0].Kind.Of([.. values.SelectMany(column => new[] { column, column.Error })], rows);
    }
}
