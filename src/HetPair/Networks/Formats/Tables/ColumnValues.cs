using HetPair.Networks.Formats.Nodes;

namespace HetPair.Networks.Formats.Tables;

/// <summary>
/// The values in the first rows of a table, by column. The two ends of links show by drawing on one set of labels.
/// </summary>
internal sealed class ColumnValues(Table table)
{
    /// <summary>The number of rows whose labels are compared. Other questions are put to the table's sample.</summary>
    public const int RowLimit = 100_000;

    /// <summary>A column with fewer values than this may hold ratings or categories.</summary>
    public const int Few = 10;

    private const int LargestRating = 100;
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

    /// <summary>Whether no value comes twice.</summary>
    public bool IsKey(int column) => Sampled(column).Distinct().Count() == table.Sample.Count;

    /// <summary>Whether two columns go one to one, as ids and names do, and as two keys cannot help doing.</summary>
    public bool Renames(int first, int second) =>
        !IsKey(first)
        && Paired(first, second).Distinct().Count() is var pairs
        && pairs == Sampled(first).Distinct().Count()
        && pairs == Sampled(second).Distinct().Count();

    public bool AreEqual(int first, int second) => Paired(first, second).All(row => row.First == row.Second);

    public bool HaveLoop(int first, int second) => Paired(first, second).Any(row => row.First == row.Second);

    public bool Rise(int column) =>
        Sampled(column).Zip(Sampled(column).Skip(1)).All(step => Cells.Number(step.First) < Cells.Number(step.Second));

    public bool AreNumbers(int column) => Present(column).All(Cells.IsNumber);

    /// <summary>Whether a column has a few small numbers, which equal numbered nodes by chance.</summary>
    public bool MayBeRatings(int column) =>
        Distinct(column) < Few && Present(column).All(cell => Cells.Number(cell) <= LargestRating);

    /// <summary>Whether two columns could be the start and end of periods.</summary>
    public bool AreInOrder(int first, int second) =>
        AreNumbers(first) && !Paired(first, second).Any(row => Cells.Number(row.First) > Cells.Number(row.Second));

    public bool AreDates(int column) => Present(column).Any() && Present(column).All(Cells.IsDate);

    public bool AreYears(int column) => Present(column).All(cell => Cells.Number(cell) is >= 1000 and <= 2100);

    public bool AreFractions(int column) =>
        AreNumbers(column) && Present(column).Any(cell => !double.IsInteger(Cells.Number(cell)));

    /// <summary>The numbers in a column, with NaN for any other cell.</summary>
    public IEnumerable<double> Numbers(int column) => FirstRows().Select(row => row.Number(column) ?? double.NaN);

    private IEnumerable<string> Sampled(int column) => table.Sample.Select(row => row.ElementAtOrDefault(column) ?? "");

    private IEnumerable<(string First, string Second)> Paired(int first, int second) =>
        Sampled(first).Zip(Sampled(second));

    private IEnumerable<string> Present(int column) =>
        Sampled(column).Where(cell => cell is not ("" or "-") && !Cells.IsMissing(cell));

    private IEnumerable<Rows> FirstRows() => table.Open().Remaining().Take(RowLimit * 8 / Math.Max(8, table.Width));

    private HashSet<int> Of(int column)
    {
        if (values.TryGetValue(column, out HashSet<int>? found))
        {
            return found;
        }

        found = values[column] = [];
        foreach (Rows row in FirstRows())
        {
            if (
                row[column] is not ([] or [(byte)'-'])
                && !(row[column] is [(byte)'N', ..] && Cells.IsMissing(row.Text(column)))
            )
            {
                found.Add(labels.NodeOf(Cells.Label(row[column])));
            }
        }

        return found;
    }
}
