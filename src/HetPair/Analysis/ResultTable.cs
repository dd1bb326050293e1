using HetPair.Analysis.Quantities;

namespace HetPair.Analysis;

/// <summary>
/// Rows of numbers under named columns. NaN is undefined. A column of text, such as <c>node</c>, holds a number for
/// each text, and <see cref="Text"/> gives the texts themselves.
/// </summary>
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

    /// <summary>One column of text, such as the nodes' labels, or null if there is none of that name.</summary>
    public IReadOnlyList<string>? Text(string name) =>
        Quantities.FirstOrDefault(column => column.Name == name)?.TextOf is { } textOf
            ? [.. Column(name)!.Select(number => textOf((int)number))]
            : null;

    /// <summary>The rows with the highest values of <see cref="Table.RankedBy"/>, from the highest.</summary>
    internal ResultTable Top(int count)
    {
        int column = Columns.ToList().IndexOf(Kind.RankedBy!.Name);
        return new(
            Kind,
            Quantities,
            Rows.OrderByDescending(row => row[column]).Take(count).Select(row => row.ToArray())
        );
    }

    internal ResultTable Where(Func<IReadOnlyList<double>, bool> keeps) =>
        new(Kind, Quantities, Rows.Where(keeps).Select(row => row.ToArray()));

    /// <summary>Each row's cells by name, as numbers, flags or text.</summary>
    internal IEnumerable<IEnumerable<(string Name, object? Value)>> Cells() =>
        Rows.Select(row => Quantities.Zip(row, (column, value) => (column.Name, Cell(column, value))));

    private static object? Cell(Quantity column, double value) =>
        column switch
        {
            { TextOf: { } textOf } => textOf((int)value),
            { IsFlag: true } when !double.IsNaN(value) => value != 0,
            _ => value,
        };
}
