using System.Globalization;
using HetPair.Analysis.Charts;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace HetPair.Figures.Charts;

/// <summary>Turns a <see cref="Chart"/> into OxyPlot's description of it. The legend goes below the axes.</summary>
internal static class ChartModel
{
    private static readonly MarkerType[] Shapes =
    [
        MarkerType.Circle,
        MarkerType.Square,
        MarkerType.Triangle,
        MarkerType.Diamond,
    ];

    public static PlotModel Build(Chart chart)
    {
        var model = new PlotModel
        {
            Title = chart.Title,
            TitleFontSize = 14,
            DefaultFontSize = 12,
            Culture = CultureInfo.InvariantCulture,
            Padding = new OxyThickness(10, 8, 18, 6),
        };
        if (chart.Map is { } map)
        {
            MapModel.Add(model, map);
            return model;
        }

        RectangleItem[] cells = chart.Heat is null ? [] : Cells(chart, chart.Heat);
        Datum[] data = [.. chart.Traces.SelectMany(trace => trace.Data).Where(datum => CanShow(chart, datum))];
        double margin = cells.Length > 0 ? 0 : 0.04;
        IEnumerable<double> xs = data.Select(d => d.X).Concat(cells.SelectMany(c => new[] { c.A.X, c.B.X }));

        // An error nearly as large as its value would stretch a log axis over empty decades.
        double Lowest(Datum datum) =>
            chart.Y.IsLog ? Math.Max(datum.Y - datum.Error, datum.Y / 3) : datum.Y - datum.Error;
        IEnumerable<double> ys = data.SelectMany(d => new[] { Lowest(d), d.Y, d.Y + d.Error })
            .Concat(cells.SelectMany(c => new[] { c.A.Y, c.B.Y }));
        Axis vertical = ChartAxis.Fit(chart.Y, AxisPosition.Left, ys, margin);
        model.Axes.Add(ChartAxis.Fit(chart.X, AxisPosition.Bottom, xs, margin));
        model.Axes.Add(vertical);
        if (cells.Length > 0)
        {
            AddHeat(model, chart.Heat!.Title, cells);
        }

        foreach (Trace trace in chart.Traces)
        {
            Datum[] shown = [.. trace.Data.Select(d => CanShow(chart, d) ? d : new Datum(double.NaN, double.NaN))];
            AddErrors(
                model,
                trace,
                [.. shown.Where(d => double.IsFinite(d.Error) && double.IsFinite(d.Y))],
                vertical.Minimum
            );
            model.Series.Add(Line(trace, shown));
        }

        model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.BottomCenter,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendSymbolLength = 24,
                LegendItemSpacing = 14,
                LegendLineSpacing = 2,
                LegendMargin = 2,
                LegendPadding = 4,
            }
        );
        return model;
    }

    public static LinearColorAxis ColourAxis(string title, double[] values)
    {
        (double least, double most) = (values.Min(), values.Max());
        double pad = most - least > 1e-9 ? 1e-6 * (most - least) : 0.05;
        return new()
        {
            Position = AxisPosition.Right,
            Title = title,
            TitleFontSize = 14,
            AxisTitleDistance = 8,
            Palette = OxyPalettes.Viridis(128),
            Minimum = least - pad,
            Maximum = most + pad,
        };
    }

    private static bool CanShow(Chart chart, Datum datum) => chart.X.CanShow(datum.X) && chart.Y.CanShow(datum.Y);

    private static LineSeries Line(Trace trace, Datum[] data)
    {
        int count = data.Count(datum => double.IsFinite(datum.Y));
        var line = new LineSeries
        {
            Title = trace.Label.Length == 0 || count == 0 ? null : trace.Label,
            Color = trace.Mark == Mark.Points ? OxyColors.Transparent : OxyColor.Parse(trace.Colour),
            StrokeThickness = 1.7,
            MinimumSegmentLength = 0.5,
            LineStyle = trace.Mark == Mark.Points ? LineStyle.None : LineStyle.Solid,
            Dashes = trace.Mark switch
            {
                Mark.Dashed => [4, 2.5],
                Mark.Dotted => [1, 1.6],
                _ => null,
            },
            MarkerType =
                trace.Mark == Mark.Points || count == 1 ? Shapes[trace.Shape % Shapes.Length] : MarkerType.None,
            MarkerFill = trace.Shape == 0 ? OxyColor.Parse(trace.Colour) : OxyColors.Transparent,
            MarkerStroke = OxyColor.Parse(trace.Colour),
            MarkerStrokeThickness = trace.Shape == 0 ? 0 : 1.1,
            MarkerSize = count > 60 ? 1.9 : 3,
        };
        line.Points.AddRange(
            data.Where(d => trace.Mark != Mark.Points || double.IsFinite(d.Y)).Select(d => new DataPoint(d.X, d.Y))
        );
        return line;
    }

    private static void AddErrors(PlotModel model, Trace trace, Datum[] data, double floor)
    {
        DataPoint Below(Datum datum) => new(datum.X, Math.Max(floor, datum.Y - datum.Error));
        static DataPoint Above(Datum datum) => new(datum.X, datum.Y + datum.Error);
        if (trace.Mark == Mark.Band)
        {
            var band = new AreaSeries
            {
                Color = OxyColors.Transparent,
                Fill = OxyColor.FromAColor(64, OxyColor.Parse(trace.Colour)),
            };
            band.Points.AddRange(data.Select(Above));
            band.Points2.AddRange(data.Select(Below));
            model.Series.Add(band);
        }
        else if (trace.Mark == Mark.Points)
        {
            var bars = new LineSeries
            {
                Color = OxyColor.Parse(trace.Colour),
                StrokeThickness = 1,
                MinimumSegmentLength = 0,
            };
            bars.Points.AddRange(
                data.Where(d => d.Error > 0).SelectMany(d => new[] { Below(d), Above(d), DataPoint.Undefined })
            );
            model.Series.Add(bars);
        }
    }

    private static void AddHeat(PlotModel model, string title, RectangleItem[] cells)
    {
        model.Axes.Add(ColourAxis(title, [.. cells.Select(cell => cell.Value)]));
        var series = new RectangleSeries { EdgeRenderingMode = EdgeRenderingMode.PreferSpeed };
        series.Items.AddRange(cells);
        model.Series.Add(series);
    }

    private static RectangleItem[] Cells(Chart chart, HeatMap heat)
    {
        var cells = heat.Cells.Where(c => CanShow(chart, new Datum(c.X, c.Y)) && double.IsFinite(c.Value)).ToArray();
        var columns = Edges(cells.Select(cell => cell.X), chart.X.IsLog);
        var rows = Edges(cells.Select(cell => cell.Y), chart.Y.IsLog);
        return
        [
            .. cells.Select(c => new RectangleItem(
                columns[c.X].Low,
                columns[c.X].High,
                rows[c.Y].Low,
                rows[c.Y].High,
                c.Value
            )),
        ];
    }

    private static Dictionary<double, (double Low, double High)> Edges(IEnumerable<double> centres, bool isLog)
    {
        double[] sorted = [.. centres.Distinct().Order()];
        double[] at = isLog ? [.. sorted.Select(centre => Math.Log(centre))] : sorted;
        double Edge(int i, int side)
        {
            double gap =
                at.Length == 1 ? side
                : i + side >= 0 && i + side < at.Length ? at[i + side] - at[i]
                : at[i] - at[i - side];
            return isLog ? Math.Exp(at[i] + (gap / 2)) : at[i] + (gap / 2);
        }

        return sorted.Index().ToDictionary(entry => entry.Item, entry => (Edge(entry.Index, -1), Edge(entry.Index, 1)));
    }
}
