using HetPair.Analysis;
using HetPair.Analysis.Charts;
using HetPair.Analysis.Methods;
using HetPair.Analysis.Quantities;
using HetPair.Models;
using HetPair.Text;

namespace HetPair.Paper;

/// <summary>One number on one network, by the dual and by some theories. A theory with no answer has NaN.</summary>
/// <param name="Spec">The network.</param>
/// <param name="Rule">The rule.</param>
/// <param name="Measure">The plateau or the consensus time.</param>
/// <param name="X">What the figure varies.</param>
/// <param name="Simulated">The dual's result.</param>
/// <param name="Theories">The theories' values.</param>
internal sealed record Comparison(
    string Spec,
    CopyingRule Rule,
    Measure Measure,
    double X,
    MethodResult Simulated,
    IReadOnlyList<(Method Method, double Value)> Theories
)
{
    public Estimate Truth => Simulated.EstimateOf(Field) ?? new(double.NaN, double.NaN);

    private Quantity Field => Measure == Measure.Plateau ? Quantity.Rho : Quantity.ConsensusTime;

    /// <summary>Theories as lines and the dual as points, against X.</summary>
    public static Chart Values(string title, Scale x, Scale y, IReadOnlyList<Comparison> points) =>
        new(
            title,
            x,
            y,
            [
                .. points[0]
                    .Theories.Select(theory =>
                        MethodTraces.Of(theory.Method, points.Select(p => new Datum(p.X, p.Theory(theory.Method))))
                    ),
                MethodTraces.Of(Method.Dual, points.Select(p => new Datum(p.X, p.Truth.Value, p.Truth.Error))),
            ]
        );

    /// <summary>Each theory's deviation from the dual in percent, against X, beside a line at zero.</summary>
    public static Chart Deviations(string title, Scale x, IReadOnlyList<Comparison> points) =>
        new(
            title,
            x,
            new("theory / simulation − 1 (%)"),
            [
                new(
                    "",
                    Mark.Dotted,
                    MethodDeclaration.Of(Method.Dual).Colour,
                    [.. points.Select(p => new Datum(p.X, 0))]
                ),
                .. points[0]
                    .Theories.SelectMany(
                        (theory, index) =>
                        {
                            Trace line = MethodTraces.Of(
                                theory.Method,
                                points.Select(p => new Datum(
                                    p.X,
                                    100 * p.Deviation(theory.Method).Value,
                                    100 * p.Deviation(theory.Method).Error
                                ))
                            );
                            return new[]
                            {
                                line with
                                {
                                    Label = "",
                                },
                                line with
                                {
                                    Mark = Mark.Points,
                                    Shape = Palette.Shape(index),
                                },
                            };
                        }
                    ),
            ]
        );

    public double Theory(Method method) => Theories.First(theory => theory.Method == method).Value;

    public Estimate Deviation(Method method) => Truth.DeviationOf(Theory(method));

    /// <summary>The deviation with its place, as a claim takes it.</summary>
    public (string Where, Estimate Deviation) Test(Method method) => ($"{Spec} {Rule.Name()}", Deviation(method));

    public IReadOnlyDictionary<string, object?> Row(string x)
    {
        var row = new OrderedDictionary<string, object?>
        {
            ["network"] = Spec,
            ["rule"] = Rule.Name(),
            ["measure"] = Field.Name,
            [x] = X,
            ["dual"] = Truth.Value,
            ["dual_error"] = Truth.Error,
            ["runs"] = Simulated[Quantity.Runs],
            ["note"] = Simulated.Note,
        };
        foreach ((Method method, double value) in Theories)
        {
            string name = method.Name().Replace('-', '_');
            (row[name], row[name + "_deviation"], row[name + "_deviation_error"]) = (
                value,
                Deviation(method).Value,
                Deviation(method).Error
            );
        }

        return row;
    }
}
