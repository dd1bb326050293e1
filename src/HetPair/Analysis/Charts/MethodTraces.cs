using HetPair.Analysis.Methods;
using HetPair.Analysis.Quantities;

namespace HetPair.Analysis.Charts;

/// <summary>How each method is drawn, wherever it appears.</summary>
internal static class MethodTraces
{
    public static Trace Of(Method method, IEnumerable<Datum> data)
    {
        MethodDeclaration declared = MethodDeclaration.Of(method);
        return new(declared.Label, declared.Mark, declared.Colour, [.. data]) { Shape = declared.Shape };
    }

    /// <summary>ρ(m) = ρ(0) (1 − m²).</summary>
    public static Trace Parabola(Method method, double top) =>
        Of(
            method,
            Enumerable.Range(-50, 101).Select(step => step / 50.0).Select(m => new Datum(m, top * (1 - (m * m))))
        );

    /// <summary>A column of a result's table against its last key, with its errors; empty if it is missing.</summary>
    public static Datum[] Data(MethodResult result, Table table, Quantity y)
    {
        if (result[table] is not { } rows || rows.Column(y.Name) is not { } ys)
        {
            return [];
        }

        IReadOnlyList<double>? errors = rows.Column(y.Error.Name);
        return [.. rows.Rows.Select((row, at) => new Datum(row[table.Keys.Length - 1], ys[at], errors?[at] ?? 0))];
    }
}
