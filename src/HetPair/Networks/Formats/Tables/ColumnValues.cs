using HetPair.Networks.Formats.Nodes;

namespace HetPair.Networks.Formats.Tables;

/// <summary>
/// The values in the first columns of a table. The two ends of links show by drawing on one set of labels.
/// </summary>
internal sealed class ColumnValues
{
    /// <summary>The number of rows that are looked at.</summary>
    public const int RowLimit = 100_000;

    private readonly HashSet<int>[] values;

    public ColumnValues(Table table, int columns)
    {
        var labels = new LabelTable();
        values = [.. Enumerable.Range(0, columns).Select(_ => new HashSet<int>())];
        Rows rows = table.Open();
        for (int row = 0; row < RowLimit && rows.Next(); row++)
        {
            for (int column = 0; column < columns; column++)
            {
                if (!rows[column].IsEmpty)
                {
                    values[column].Add(labels.NodeOf(rows[column]));
                }
            }
        }
    }

    public int Distinct(int column) => values[column].Count;

    public int Shared(int first, int second) => values[first].Count(values[second].Contains);

    /// <summary>The share of two columns' values that are in both.</summary>
    public double Overlap(int first, int second) =>
        Shared(first, second) is > 0 and var shared
            ? (double)shared / (Distinct(first) + Distinct(second) - shared)
            : 0;
}
