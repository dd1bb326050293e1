using HetPair.Analysis.Charts;
using HetPair.Analysis.Methods;
using HetPair.Analysis.Quantities;
using HetPair.Figures.Charts;
using HetPair.Figures.Panels;
using HetPair.Text;
using static HetPair.Figures.Sweeps.StudyRows;
using Row = System.Collections.Generic.OrderedDictionary<string, object?>;

namespace HetPair.Figures.Sweeps;

/// <summary>
/// The traces of a study's panels, as means over its drawn networks. Where a setting is overlaid, colour and marker
/// stand for its value, and the kind of line for the method. In a panel of rows, the marker is the method's.
/// </summary>
/// <param name="all">All rows, so that a value has one colour in every panel.</param>
/// <param name="x">What the results are drawn against.</param>
/// <param name="isNumber">Whether that is a number. If not, each of its values is a row of the panel.</param>
/// <param name="overlaid">The setting whose values share a panel.</param>
/// <param name="hasSolved">Whether <c>dual</c> is exact in some panel.</param>
internal sealed class StudyTraces(
    IReadOnlyList<Row> all,
    StudyAxis? x,
    bool isNumber,
    StudyAxis? overlaid,
    bool hasSolved
)
{
    private const int LongestName = 23;
    private const double Alike = 1e-6;

    private readonly List<string> values = [.. all.Select(row => overlaid?.Words(row) ?? "").Distinct()];
    private readonly List<string> places = isNumber ? [] : [.. all.Select(row => x?.BareWords(row) ?? "").Distinct()];
    private readonly List<MethodDeclaration> methods = [.. all.Select(MethodOf).Distinct()];

    /// <summary>The names of the rows of a panel; null where x is a number.</summary>
    public IReadOnlyList<string>? Categories =>
        isNumber ? null : [.. places.Select(name => Markup.Literal(Names.Shortened(name, LongestName)))];

    /// <summary>The one simulation behind all curves of an overlay. It needs no entry in the legend.</summary>
    public MethodDeclaration? SoleSimulation =>
        overlaid is not null && methods is [{ IsSimulation: true } only] ? only : null;

    public IEnumerable<Trace> Of(Row[] rows, Quantity y)
    {
        List<Trace> traces = [];
        foreach (IGrouping<MethodDeclaration, Row> method in rows.GroupBy(MethodOf))
        {
            bool isJoined = !rows.Any(row => !MethodOf(row).IsSimulation && double.IsFinite(Value(row, y)));
            traces.AddRange(Overlay(method, same => OfMethod(method.Key, same, y, isJoined)));
        }

        if (y.Name == Quantity.Fixation.Name && isNumber)
        {
            traces.AddRange(
                Overlay(rows, same =>
                    [MethodPanels.WellMixed(Means(same, Quantity.WellMixed).Select(mean => mean with { Error = 0 }))]
                )
            );
        }

        return traces;
    }

    /// <summary>The legend of an overlay: first its values, and then the methods in black.</summary>
    public IEnumerable<Trace> Keys(Row[] rows, Quantity y)
    {
        if (overlaid is null)
        {
            return [];
        }

        Trace Key(MethodDeclaration method)
        {
            Trace style = StyleOf(method, y);
            return method.IsSimulation && isNumber
                ? style with
                {
                    Label = $"markers: {style.Label}",
                    Shape = Shape.Disc,
                }
                : style;
        }

        Mark mark = methods.Any(method => method.IsSimulation) || !isNumber ? Mark.Points : Mark.Line;
        IEnumerable<Trace> ofMethods = rows.Where(row => double.IsFinite(Value(row, y)))
            .Select(MethodOf)
            .Distinct()
            .Where(method => method != SoleSimulation)
            .Select(Key)
            .Concat(y.Name == Quantity.Fixation.Name ? [MethodPanels.WellMixed([])] : []);
        return
        [
            .. values.Select(
                (value, at) =>
                    new Trace(Markup.Literal(value), mark, Palette.Colour(at), [])
                    {
                        Shape = isNumber ? Palette.Shape(at) : Shape.Disc,
                    }
            ),
            .. ofMethods.Select(trace => trace with { Colour = Palette.Black }),
        ];
    }

    private static bool IsStable(Row row) => row.GetValueOrDefault(Quantity.Stable.Name) is not false;

    private static double? Mean(IEnumerable<Row> rows, Quantity field) =>
        rows.Select(row => row.GetValueOrDefault(field.Name) as double?).Average();

    private Trace Styled(Trace trace, string colour, Shape shape) =>
        trace with
        {
            Label = "",
            Colour = colour,
            Shape = trace.Shape == Shape.Ring || !isNumber ? trace.Shape : shape,
        };

    private Trace StyleOf(MethodDeclaration method, Quantity y)
    {
        Trace style = MethodTraces.Of(method.Method, []);
        if (method.Method == Method.Dual && hasSolved)
        {
            // The same marker may be exact in one panel and sampled in the next.
            style = style with { Label = IsSolved(all, y) ? "exact" : style.Label, IsLocal = true };
        }

        Shape shape = method.IsTheory ? Palette.Shape(2 + (methods.IndexOf(method) % 3)) : style.Shape;
        return isNumber ? style : style with { Mark = Mark.Points, Shape = shape };
    }

    private IEnumerable<Trace> Overlay(IEnumerable<Row> rows, Func<Row[], IEnumerable<Trace>> tracesOf)
    {
        if (overlaid is null)
        {
            return tracesOf([.. rows]);
        }

        (int At, Trace[] Traces)[] each =
        [
            .. rows.GroupBy(overlaid.Words, (value, same) => (values.IndexOf(value), tracesOf([.. same]).ToArray())),
        ];

        // What does not depend on the setting, as a theory on the size of a regular network, is drawn once, in black.
        Datum[] Points(Trace[] traces) =>
            [.. traces.SelectMany(trace => trace.Data).Where(datum => double.IsFinite(datum.Y))];
        bool IsAlike(Datum[] a, Datum[] b)
        {
            double scale = a.Concat(b).Select(datum => Math.Abs(datum.Y)).DefaultIfEmpty().Max();
            return a.Length == b.Length
                && a.Zip(b)
                    .All(p =>
                        Math.Abs(p.First.X - p.Second.X) <= Alike && Math.Abs(p.First.Y - p.Second.Y) <= Alike * scale
                    );
        }

        if (each.Length > 1 && each.All(other => IsAlike(Points(each[0].Traces), Points(other.Traces))))
        {
            return each[0].Traces.Select(trace => Styled(trace, Palette.Black, Shape.Disc));
        }

        return each.SelectMany(value =>
            value.Traces.Select(trace => Styled(trace, Palette.Colour(value.At), Palette.Shape(value.At)))
        );
    }

    private IEnumerable<Trace> OfMethod(MethodDeclaration method, Row[] rows, Quantity y, bool isJoined)
    {
        Trace style = StyleOf(method, y);
        if (!isNumber)
        {
            // Each method keeps to its own height within a row.
            double shift = 0.6 * (methods.IndexOf(method) - ((methods.Count - 1) / 2.0)) / methods.Count;
            return [style with { Data = [.. Means(rows, y).Select(d => new Datum(d.Y, d.X + shift, d.Error))] }];
        }

        bool isMirrored =
            y.Name != Quantity.Up.Name
            && rows.Any(row =>
                row.ContainsKey(Quantity.AbsoluteMagnetization.Name) && row.ContainsKey(Quantity.Branch.Name)
            );
        if (method.IsSimulation)
        {
            IEnumerable<Trace> branches = rows.GroupBy(row => row.GetValueOrDefault(Quantity.Branch.Name))
                .Select(branch => style with { Data = Means(branch, y) })
                .Select(trace => x!.Name == Quantity.Time.Name ? ResultCurves.InTime(trace) : trace)
                .Select(trace =>
                    isJoined && trace.Mark == Mark.Points ? trace with { Mark = Mark.JoinedPoints } : trace
                );
            return isMirrored ? branches.TakeLast(1) : branches;
        }

        Row[] shown =
        [
            .. rows.Where(row =>
                double.IsFinite(Value(row, y)) && !(isMirrored && BranchLines.IsMirrorImage(Value(row, Quantity.Up)))
            ),
        ];
        if (rows[0].GetValueOrDefault(Quantity.Over.Name) as string != x!.Name)
        {
            return StableLines(shown, y).Select(data => style with { Data = data });
        }

        // Each drawn network adds values beside its own critical point, which are no mean over the networks. Nor is a
        // state that is stable on only some of them.
        int networks = rows.DistinctBy(row => row["replicate"]).Count();
        IEnumerable<BranchState> states =
            from row in shown
            group row by (Branch: Value(row, Quantity.Branch), X: x!.Number(row)) into same
            where same.Count() >= networks && same.DistinctBy(IsStable).Count() == 1
            select new BranchState(same.Key.Branch, Means(same, y)[0], IsStable(same.First()));
        double?[] folds = [Mean(rows, Quantity.HysteresisLow), Mean(rows, Quantity.HysteresisHigh)];
        return new BranchLines(states, Mean(rows, Quantity.CriticalPoint), folds.OfType<double>()).Traces(style);
    }

    // A scan has several states at one x, and their mean is none. The highest and the lowest stable ones are drawn.
    private Datum[][] StableLines(Row[] rows, Quantity y)
    {
        if (!rows.Any(row => row.ContainsKey(Quantity.Stable.Name)))
        {
            return [Means(rows, y)];
        }

        IGrouping<(double, object?, object?), Row>[] tasks =
        [
            .. rows.Where(IsStable).GroupBy(row => (x!.Number(row), row["network"], row["replicate"])),
        ];
        Datum[] highest = Means(tasks.Select(states => states.MaxBy(row => Value(row, y))!), y),
            lowest = Means(tasks.Select(states => states.MinBy(row => Value(row, y))!), y);
        return highest.SequenceEqual(lowest) ? [highest] : [highest, lowest];
    }

    private Datum[] Means(IEnumerable<Row> rows, Quantity y)
    {
        Datum At(IGrouping<double, Row> same)
        {
            Estimate mean = StudyRows.Mean(same, y);
            return new(same.Key, mean.Value, double.IsFinite(mean.Error) ? mean.Error : 0);
        }

        return
        [
            .. rows.Where(row => double.IsFinite(Value(row, y)))
                .GroupBy(row => isNumber ? x!.Number(row) : places.IndexOf(x?.BareWords(row) ?? ""))
                .OrderBy(same => same.Key)
                .Select(At),
        ];
    }
}
