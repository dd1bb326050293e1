using System.Globalization;

namespace HetPair.Text;

/// <summary>Tidy rows as a table for people: a header, then each value beside its error.</summary>
internal static class TextGrid
{
    public static string[][] Of(
        IEnumerable<IReadOnlyDictionary<string, object?>> rows,
        IReadOnlyDictionary<string, string>? heads = null
    )
    {
        IReadOnlyDictionary<string, object?>[] all = [.. rows];
        string[] columns =
        [
            .. all.SelectMany(row => row.Keys)
                .Distinct()
                .Where(name => name != "note" && !name.EndsWith("_error", StringComparison.Ordinal)),
        ];
        return
        [
            [.. columns.Select(name => heads?.GetValueOrDefault(name) ?? name.Replace('_', ' '))],
            .. all.Select(row => columns.Select(name => Cell(row, name)).ToArray()),
        ];
    }

    /// <summary>A relative deviation with its sign and any error, such as <c>-1.30% ± 0.05%</c>.</summary>
    public static string Deviation(double share, double error) =>
        double.IsNaN(share)
            ? "none"
            : (100 * share).ToString("+0.00;-0.00;0.00", CultureInfo.InvariantCulture)
                + "%"
                + (
                    error > 0 ? $" ± {(100 * error).ToString("0.00", CultureInfo.InvariantCulture)}%"
                    : error == 0 ? ""
                    : " ± ?"
                );

    private static string Cell(IReadOnlyDictionary<string, object?> row, string name)
    {
        double error = row.TryGetValue(name + "_error", out object? cell) ? cell as double? ?? double.NaN : 0;
        return row.GetValueOrDefault(name) switch
        {
            double.NaN or null => row.ContainsKey(name) ? "none" : "",
            double share when name.EndsWith("deviation", StringComparison.Ordinal) => Deviation(share, error),
            double value => error <= 1e-12 * Math.Abs(value) ? Numbers.Format(value) : Numbers.Format(value, error),
            bool flag => flag ? "yes" : "no",
            var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
        };
    }
}
