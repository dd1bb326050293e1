using HetPair.Analysis.Methods;
using HetPair.Analysis.Problems;
using HetPair.Analysis.Quantities;
using HetPair.Text;
using Row = System.Collections.Generic.OrderedDictionary<string, object?>;

namespace HetPair.Figures.Sweeps;

/// <summary>Reads the numbers in the rows of a study, and averages them over its drawn networks.</summary>
internal static class StudyRows
{
    public static MethodDeclaration MethodOf(Row row) =>
        MethodDeclaration.Of(Names.Parse<Method>((string)row["method"]!, "method"));

    /// <summary>NaN where it is missing. The final size of a theory is that of an outbreak.</summary>
    public static double Value(Row row, Quantity y) =>
        row.GetValueOrDefault(y.Name) as double?
        ?? (
            y.Name == EpidemicQuantities.OutbreakSize.Name && MethodOf(row).IsTheory
                ? Value(row, EpidemicQuantities.FinalSize)
                : double.NaN
        );

    /// <summary>The mean over networks. A number that a task repeats in each of its rows counts once.</summary>
    public static Estimate Mean(IEnumerable<Row> rows, Quantity y) =>
        NetworkAverage.Mean([
            .. rows.DistinctBy(row => (row["network"], row["replicate"], Value(row, y)))
                .Select(row => new Estimate(Value(row, y), row.GetValueOrDefault(y.Error.Name) as double? ?? 0)),
        ]);

    /// <summary>
    /// Whether <c>dual</c> solved for a column and did not sample it. Runs that all give 0 or 1 have no error either.
    /// </summary>
    public static bool IsSolved(IEnumerable<Row> rows, Quantity y)
    {
        Row[] dual = [.. rows.Where(row => MethodOf(row).Method == Method.Dual && double.IsFinite(Value(row, y)))];
        return dual.All(row => Value(row, y.Error) == 0) && dual.Any(row => !double.IsInteger(Value(row, y)));
    }

    /// <summary>Whether a column changes along one of the axes while all the others stand still.</summary>
    public static bool Varies(IEnumerable<Row> rows, Quantity y, StudyAxis along, IEnumerable<StudyAxis> axes) =>
        rows.Where(row => double.IsFinite(Value(row, y)))
            .GroupBy(row =>
                (
                    row["network"],
                    row["replicate"],
                    row["method"],
                    string.Join('\n', axes.Where(axis => axis.Name != along.Name).Select(axis => axis.Of(row)))
                )
            )
            .Any(same => same.DistinctBy(row => Value(row, y)).Skip(1).Any());
}
