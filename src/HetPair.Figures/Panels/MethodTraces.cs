using HetPair.Analysis;
using HetPair.Figures.Charts;
using HetPair.Text;

namespace HetPair.Figures.Panels;

/// <summary>How each method is drawn, wherever it appears.</summary>
internal static class MethodTraces
{
    /// <summary>
    /// Simulation as points, theory as a line. The simpler theories are broken lines, for print in grey.
    /// </summary>
    public static Trace Of(Method method, IEnumerable<Datum> data) =>
        new(
            method.Name(),
            method switch
            {
                Method.Forward or Method.Dual => Mark.Points,
                Method.Hmf => Mark.Dotted,
                Method.Pa or Method.PaDegree => Mark.Dashed,
                _ => Mark.Line,
            },
            Palette.Of(method.Name()),
            [.. data]
        )
        {
            Shape = method == Method.Forward ? 1 : 0,
        };

    /// <summary>ρ(m) = ρ(0) (1 − m²).</summary>
    public static Trace Parabola(Method method, double top) =>
        Of(
            method,
            Enumerable.Range(-25, 51).Select(step => step / 25.0).Select(m => new Datum(m, top * (1 - (m * m))))
        );

    /// <summary>Two columns of a result's table, with the errors of the second; empty if either is missing.</summary>
    public static Datum[] Data(MethodResult result, string table, string x, string y)
    {
        if (
            result.Tables.GetValueOrDefault(table) is not { } rows
            || rows.Column(x) is not { } xs
            || rows.Column(y) is not { } ys
        )
        {
            return [];
        }

        IReadOnlyList<double>? errors = rows.Column(y + "_error");
        return [.. xs.Select((at, row) => new Datum(at, ys[row], errors?[row] ?? 0))];
    }
}
