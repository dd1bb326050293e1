using System.Text.RegularExpressions;
using HetPair.Networks.Formats.Nodes;

namespace HetPair.Networks.Formats.Tables;

/// <summary>The values in the columns of a table. The two ends of links show by drawing on one set of labels.</summary>
internal sealed class ColumnValues(Table table)
{
    /// <summary>The number of rows that are looked at.</summary>
    public const int RowLimit = 100_000;

    /// <summary>A column with fewer values than this may hold ratings or categories.</summary>
    public const int Few = 10;

    private static readonly Regex Clock = new(
        @"(^|[ T])\d\d?:\d\d(:\d\d)?($|[ .Z+])|^\d{4}[-/]\d\d[-/]\d\d|^\d\d?[-/.]\d\d?[-/.]\d{4}"
    );
    private readonly LabelTable labels = new();
    private readonly Dictionary<int, HashSet<int>> values = [];

    public int Distinct(int column) => Of(column).Count;

    public int Shared(int first, int second) => Of(first).Count(Of(second).Contains);

    /// <summary>The fraction of two columns' values that are in both.</summary>
    public double Overlap(int first, int second) =>
        Shared(first, second) is > 0 and var shared
            ? (double)shared / (Distinct(first) + Distinct(second) - shared)
            : 0;

    /// <summary>Whether most values of a column are also in another.</summary>
    public bool DrawsOn(int column, int other) => 2 * Shared(column, other) > Distinct(column);

    /// <summary>Whether no value comes twice, among the first rows.</summary>
    public bool IsKey(int column) =>
        table.Sample.DistinctBy(row => row.ElementAtOrDefault(column)).Count() == table.Sample.Count;

    /// <summary>Whether two columns go one to one, as ids and names do, among the first rows.</summary>
    public bool Correspond(int first, int second)
    {
        (string? First, string? Second)[] pairs =
        [
            .. table.Sample.Select(row => (row.ElementAtOrDefault(first), row.ElementAtOrDefault(second))).Distinct(),
        ];
        return pairs.DistinctBy(pair => pair.First).Count() == pairs.Length
            && pairs.DistinctBy(pair => pair.Second).Count() == pairs.Length;
    }

    public bool AreNumbers(int column) => Sampled(column).All(Cells.IsNumber);

    public bool AreDates(int column) => Sampled(column).Any() && Sampled(column).All(Clock.IsMatch);

    public bool AreFractions(int column) =>
        AreNumbers(column) && Sampled(column).Any(cell => !double.IsInteger(Cells.Number(cell)));

    private IEnumerable<string> Sampled(int column) =>
        table
            .Sample.Select(row => row.ElementAtOrDefault(column) ?? "")
            .Where(cell => cell.Length > 0 && !Cells.IsMissing(cell));

    private HashSet<int> Of(int column)
    {
        if (values.TryGetValue(column, out HashSet<int>? found))
        {
            return found;
        }

        found = values[column] = [];
        Rows rows = table.Open();
        for (int row = 0; row < RowLimit * 8 / Math.Max(8, table.Width) && rows.Next(); row++)
        {
            if (!rows[column].IsEmpty && !(rows[column] is [(byte)'N', ..] && Cells.IsMissing(rows.Text(column))))
            {
                found.Add(labels.NodeOf(Cells.Label(rows[column])));
            }
        }

        return found;
    }
}
