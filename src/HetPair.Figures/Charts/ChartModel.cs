using System.Globalization;
using HetPair.Analysis.Charts;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace HetPair.Figures.Charts;

/// <summary>Fits the axes of a <see cref="Chart"/>, and has OxyPlot draw them with what lies between.</summary>
internal sealed class ChartModel
{
    private const double Padding = 0.045;

    private readonly RectangleItem[] cells;

    public ChartModel(Chart chart)
    {
        Chart = chart;
        cells = chart.Heat is null ? [] : HeatCells.Of(chart, chart.Heat);
        Datum[] data =
        [
            .. chart
                .Traces.SelectMany(trace => trace.Data)
                .Where(d => (chart.X.CanShow(d.X) || double.IsInfinity(d.X)) && !double.IsNaN(d.Y)),
        ];
        double margin = cells.Length > 0 ? 0 : Padding;

        // An error nearly as large as its value would stretch a log axis over empty decades.
        static double[] Spread(Scale scale, double value, double error) =>
            [scale.IsLog ? Math.Max(value - error, value / 3) : value - error, value, value + error];
        X = ChartAxis.Fit(
            chart.X,
            data.Where(d => chart.Y.CanShow(d.Y) || double.IsInfinity(d.Y))
                .SelectMany(d => Spread(chart.X, d.X, HasRows ? d.Error : 0))
                .Concat(cells.SelectMany(cell => new[] { cell.A.X, cell.B.X })),
            HasRows ? 2 * margin : margin
        );
        Y = ChartAxis.Fit(
            chart.Y,
            data.SelectMany(d => Spread(chart.Y, d.Y, d.Error))
                .Concat(cells.SelectMany(cell => new[] { cell.A.Y, cell.B.Y })),
            margin
        );
        if ((chart.Heat?.Title ?? chart.Map?.Title) is { } title)
        {
            IEnumerable<double> values = chart.Map?.Nodes.Select(node => node.Value) ?? cells.Select(c => c.Value);
            Colours = ChartAxis.Fit(chart.Map is null ? new(title) : MapModel.ColourScale(chart.Map), values, 1e-6);
        }
    }

    public Chart Chart { get; }

    public ChartAxis X { get; }

    public ChartAxis Y { get; }

    /// <summary>The colour bar of a heat map or a network.</summary>
    public ChartAxis? Colours { get; }

    /// <summary>Whether the vertical axis names rows, so that errors are horizontal.</summary>
    public bool HasRows => Chart.Y.Categories is not null;

    /// <summary>The points of a trace as they are drawn, with NaN for a gap.</summary>
    public Datum[] Placed(Trace trace) =>
        [
            .. trace
                .Data.Where(datum => trace.Mark != Mark.Points || Chart.CanShow(datum))
                .Select(datum => datum with { X = X.Place(datum.X), Y = Y.Place(datum.Y) })
                .Select(datum => double.IsNaN(datum.X + datum.Y) ? Datum.Gap : datum),
        ];

    /// <summary>Draws the panel. Its axes enclose <paramref name="box"/>, and their labels lie outside.</summary>
    public void Draw(IRenderContext surface, OxyRect box, LineOverlaps overlaps)
    {
        const double Outside = 400;
        var model = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            Padding = new(0),
            PlotMargins = new(Outside),
            PlotAreaBorderThickness = new(Chart.Map is null ? 0.8 : 0),
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        if (Colours is not null)
        {
            model.Axes.Add(Colours.BuildColours());
        }

        if (Chart.Map is not null)
        {
            MapModel.Add(model, Chart, box.Width / box.Height);
        }
        else
        {
            AddData(model, overlaps);
        }

        ((IPlotModel)model).Update(updateData: true);
        ((IPlotModel)model).Render(surface, box.Inflate(Outside, Outside));
        if (model.GetLastPlotException() is { } error)
        {
            throw new InvalidOperationException($"in '{Chart.Title}', {error.GetBaseException().Message}");
        }

        if (Chart.Map is not null)
        {
            MapModel.DrawLabels(surface, model, Chart.Map);
        }
    }

    private void AddData(PlotModel model, LineOverlaps overlaps)
    {
        model.Axes.Add(X.Build(AxisPosition.Bottom));
        model.Axes.Add(Y.Build(AxisPosition.Left));
        if (cells.Length > 0)
        {
            var heat = new RectangleSeries { EdgeRenderingMode = EdgeRenderingMode.PreferSpeed };
            heat.Items.AddRange(cells);
            model.Series.Add(heat);
        }

        foreach (Trace trace in overlaps.InOrder(Chart.Traces))
        {
            Datum[] data = Placed(trace);
            if (trace.Mark == Mark.Area)
            {
                model.Series.Add(Area(trace, data.Select(Point), []));
                continue;
            }

            AddErrors(model, trace, [.. data.Where(datum => double.IsFinite(datum.Error + datum.Y))]);
            LineSeries line = TraceStyle.Series(
                trace,
                overlaps.WidthOf(trace),
                data.Count(d => double.IsFinite(d.Y)),
                overlaps.TurnOf(this, trace)
            );
            line.Points.AddRange(data.Select(Point));
            model.Series.Add(line);
        }
    }

    private static DataPoint Point(Datum datum) => new(datum.X, datum.Y);

    private static AreaSeries Area(Trace trace, IEnumerable<DataPoint> upper, IEnumerable<DataPoint> lower)
    {
        var area = new AreaSeries
        {
            Color = OxyColors.Transparent,
            Fill = TraceStyle.Tint(trace),
            MinimumSegmentLength = 0,
        };
        area.Points.AddRange(upper);
        area.Points2.AddRange(lower.DefaultIfEmpty(area.Points.FirstOrDefault()));
        return area;
    }

    private void AddErrors(PlotModel model, Trace trace, Datum[] data)
    {
        DataPoint Moved(Datum datum, int errors) =>
            HasRows
                ? new(Math.Max(X.Least, datum.X + (errors * datum.Error)), datum.Y)
                : new(datum.X, Math.Max(Y.Least, datum.Y + (errors * datum.Error)));
        if (trace.Mark == Mark.Band && data.Length > 0)
        {
            model.Series.Add(Area(trace, data.Select(d => Moved(d, 1)), data.Select(d => Moved(d, -1))));
        }
        else if (TraceStyle.HasMarkers(trace))
        {
            var bars = new LineSeries
            {
                Color = OxyColor.Parse(trace.Colour),
                StrokeThickness = data.Length > TraceStyle.ManyMarkers ? 0.5 : 0.9,
                MinimumSegmentLength = 0,
            };
            bars.Points.AddRange(
                data.Where(d => d.Error > 0).SelectMany(d => new[] { Moved(d, -1), Moved(d, 1), DataPoint.Undefined })
            );
            model.Series.Add(bars);
        }
    }
}
