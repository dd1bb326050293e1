using HetPair.Analysis.Quantities;

namespace HetPair.Analysis;

/// <summary>Rows of numbers under named columns. NaN is undefined.</summary>
public sealed class ResultTable
{
    internal ResultTable(Table kind, IReadOnlyList<Quantity> quantities, IEnumerable<double[]> rows) =>
        (Kind, Quantities, Columns, Rows) = (
            kind,
            quantities,
            [.. quantities.Select(column => column.Name)],
            [.. rows]
        );

    /// <summary>The names of the columns.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>The rows.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Rows { get; }

    internal Table Kind { get; }

    internal IReadOnlyList<Quantity> Quantities { get; }

    /// <summary>One column, or null if there is none of that name.</summary>
    public IReadOnlyList<double>? Column(string name) =>
        Columns.ToList().IndexOf(name) is >= 0 and int at ? [.. Rows.Select(row => row[at])] : null;

    /// <summary>Each row's cells by name, as numbers or flags.</summary>
    internal IEnumerable<IEnumerable<(string Name, object? Value)>> Cells() =>
        Rows.Select(row =>
            Quantities.Zip(row, (column, value) =>
                (column.Name, column.IsFlag && !double.IsNaN(value) ? value != 0 : (object?)value)
            )
        );
}
