using HetPair.Analysis;
using HetPair.Analysis.Charts;
using HetPair.Analysis.Quantities;
using HetPair.Figures.Charts;
using HetPair.Text;

namespace HetPair.Figures.Panels;

/// <summary>The stationary states or outbreaks of a scan, and the fluctuations that mark its transition.</summary>
internal static class BranchPanels
{
    public static IEnumerable<Chart> Of(ResultCurves curves)
    {
        if (curves.Question.Goal != Goal.Scan)
        {
            return [];
        }

        bool Has(MethodResult result, Quantity column) => result[Table.Branches]?.Columns.Contains(column.Name) == true;
        if (curves.Results.Any(result => Has(result, EpidemicQuantities.FinalSize)))
        {
            return
            [
                States(curves, EpidemicQuantities.OutbreakSize, ofTheories: EpidemicQuantities.FinalSize),
                States(curves, EpidemicQuantities.OutbreakProbability),
                Peak(curves, EpidemicQuantities.Variability),
            ];
        }

        // Where up and down are symmetric, the fraction up only says which phase a start has led to.
        bool showsOrder = curves.Results.All(result => Has(result, Quantity.AbsoluteMagnetization));
        return
        [
            States(curves, showsOrder ? Quantity.AbsoluteMagnetization : Quantity.Up),
            States(curves, Quantity.Rho),
            Peak(curves, Quantity.Susceptibility),
            States(curves, Quantity.BinderCumulant),
        ];
    }

    private static Chart States(ResultCurves curves, Quantity column, Quantity? ofTheories = null)
    {
        Trace[] traces =
        [
            .. curves.Results.SelectMany(r => Traces(r, r.Declaration.IsTheory ? ofTheories ?? column : column)),
        ];
        traces = traces.All(trace => trace.Mark == Mark.Points || trace.Data.Count == 0)
            ? [.. traces.Select(Joined)]
            : traces;
        Quantity named = column.For(curves.Question);
        return new(
            Markup.Literal(Names.Capitalized(named.Label)),
            curves.Axis(Quantity.Parameter),
            curves.Axis(column),
            traces
        )
        {
            Keys = [.. BranchLines.Keys(traces)],
            Caption = named.Definition,
        };
    }

    // Where no theory gives a curve, a line leads the eye, unless there are two branches.
    private static Trace Joined(Trace points) =>
        points.Data.DistinctBy(datum => datum.X).Count() == points.Data.Count
            ? points with
            {
                Mark = Mark.JoinedPoints,
            }
            : points;

    private static IEnumerable<Trace> Traces(MethodResult result, Quantity column)
    {
        Trace whole = MethodTraces.Of(result.Method, MethodTraces.Data(result, Table.Branches, column));
        if (whole.Data.Count == 0 || !result.Declaration.IsTheory)
        {
            // Two starts that led to one state are drawn once.
            return [whole with { Data = [.. whole.Data.Distinct()] }];
        }

        ResultTable table = result[Table.Branches]!;
        IReadOnlyList<double>? stable = table.Column(Quantity.Stable.Name);
        IEnumerable<BranchState> states = whole.Data.Select(
            (at, row) => new BranchState(table.Rows[row][0], at, stable?[row] != 0)
        );
        double?[] folds = [result[Quantity.HysteresisLow], result[Quantity.HysteresisHigh]];
        return new BranchLines(
            WithoutMirrorImages(states, table, column),
            result[Quantity.CriticalPoint],
            folds.OfType<double>()
        ).Traces(whole);
    }

    // The two phases of a symmetric model have one |m| and one ρ, and their dashes would fill each other's gaps.
    private static IEnumerable<BranchState> WithoutMirrorImages(
        IEnumerable<BranchState> states,
        ResultTable table,
        Quantity column
    )
    {
        IReadOnlyList<double>? up = table.Column(Quantity.Up.Name);
        bool isMirrored = column != Quantity.Up && table.Columns.Contains(Quantity.AbsoluteMagnetization.Name);
        return states.Where((_, row) => !(isMirrored && BranchLines.IsMirrorImage(up![row])));
    }

    private static Chart Peak(ResultCurves curves, Quantity column)
    {
        Chart chart = curves.Of(
            "Fluctuations, and each theory's critical point",
            Table.Fluctuations,
            column,
            $"{column.For(curves.Question).Definition} Its peak marks the transition in the simulated network."
        );
        if (chart.Traces.Count == 0)
        {
            // A mean over networks has no table of fluctuations, since each network has values of its own.
            chart = chart with { Traces = States(curves, column).Traces };
        }

        Trace[] predicted =
        [
            .. from result in curves.Results
            where result.Declaration.IsTheory && result[Quantity.CriticalPoint] is not null
            select MethodTraces.Of(result.Method, Datum.Vertical(result[Quantity.CriticalPoint]!.Value)),
        ];
        return chart with
        {
            Title = predicted.Length > 0 ? chart.Title : "Fluctuations",
            Traces = [.. predicted, .. chart.Traces.Select(Joined)],
        };
    }
}
