using HetPair.Analysis.Charts;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace HetPair.Figures.Charts;

/// <summary>Draws a network without axes. Its nodes are coloured by their values, and hubs are larger and on top.</summary>
internal static class MapModel
{
    private const double MarkedSize = 1.4;
    private const double Margin = 0.05;
    private const double MarginForLabels = 0.1;
    private const double Extremes = 0.02;

    // A wide drawing is stretched upwards by this much at most, to part its nodes.
    private const double MostStretch = 1.4;

    /// <summary>The range of the colours. In a large network, a few extreme nodes do not take the contrast.</summary>
    public static Scale ColourScale(NodeMap map)
    {
        double[] values = [.. map.Nodes.Select(node => node.Value).Where(double.IsFinite).Order().DefaultIfEmpty()];
        int few = (int)(Extremes * values.Length);
        (double least, double most) = (values[few], values[^(few + 1)]);
        return least < most && most - least < (values[^1] - values[0]) / 2
            ? new($"{map.Title} (extremes clipped)", Least: least, Most: most)
            : new(map.Title);
    }

    /// <param name="model">The model, with its colour bar.</param>
    /// <param name="chart">The chart.</param>
    /// <param name="aspect">The width of the panel over its height.</param>
    public static void Add(PlotModel model, Chart chart, double aspect)
    {
        NodeMap map = chart.Map!;
        double[] xs = [.. map.Nodes.Select(node => node.X)],
            ys = [.. map.Nodes.Select(node => node.Y)];
        double room = 1 + (2 * (map.Nodes[0].Label is null ? Margin : MarginForLabels)),
            height = room * Math.Max((xs.Max() - xs.Min()) / aspect, ys.Max() - ys.Min());
        model.Axes.Add(Hidden(AxisPosition.Bottom, xs, height * aspect));
        model.Axes.Add(Hidden(AxisPosition.Left, ys, Math.Max(height / MostStretch, room * (ys.Max() - ys.Min()))));

        var links = new LineSeries
        {
            Color = OxyColor.FromAColor((byte)Math.Clamp(4000 / Math.Sqrt(map.Links.Count), 30, 255), OxyColors.Silver),
            StrokeThickness = map.Links.Count > 500 ? 0.35 : 0.7,
            MinimumSegmentLength = 0,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        DataPoint At(int node) => new(xs[node], ys[node]);
        links.Points.AddRange(map.Links.SelectMany(link => new[] { At(link.From), At(link.To), DataPoint.Undefined }));
        model.Series.Add(links);

        (double usual, double[] radii) = (UsualRadius(map), Radii(map));
        var nodes = new ScatterSeries
        {
            MarkerType = MarkerType.Circle,
            MarkerStroke = OxyColors.DimGray,
            MarkerStrokeThickness = usual / 12,
        };
        nodes.Points.AddRange(
            map.Nodes.Zip(radii, (node, radius) => new ScatterPoint(node.X, node.Y, radius, node.Value))
                .Where(point => double.IsFinite(point.Value))
                .OrderBy(point => point.Size)
        );
        model.Series.Add(nodes);

        foreach (Trace trace in chart.Traces)
        {
            LineSeries marked = TraceStyle.Series(trace, 1, trace.Data.Count);
            marked.MarkerSize = Math.Max(MarkedSize * usual, 1.5 * marked.MarkerSize);
            (marked.MarkerFill, marked.MarkerStrokeThickness) = (OxyColors.White, marked.MarkerSize / 4);
            marked.Points.AddRange(trace.Data.Select(datum => new DataPoint(datum.X, datum.Y)));
            model.Series.Add(marked);
        }
    }

    /// <summary>Labels the nodes of a model that has been drawn, if they have labels.</summary>
    public static void DrawLabels(IRenderContext surface, PlotModel model, NodeMap map)
    {
        if (map.Nodes[0].Label is null)
        {
            return;
        }

        var series = (XYAxisSeries)model.Series[0];
        ScreenPoint[] places = [.. map.Nodes.Select(node => series.Transform(new DataPoint(node.X, node.Y)))];
        NodeLabels.Draw(
            surface,
            model.PlotArea,
            [.. map.Nodes.Select(node => node.Label!).Zip(places, Radii(map))],
            map.Links.Select(link => (places[link.From], places[link.To]))
        );
    }

    private static double UsualRadius(NodeMap map) => Math.Clamp(48 / Math.Sqrt(map.Nodes.Count), 1.5, 5);

    // A node without a value is one that a trace marks, with a larger marker.
    private static double[] Radii(NodeMap map)
    {
        var degrees = map.Links.SelectMany(link => new[] { link.From, link.To }).CountBy(node => node).ToDictionary();
        double meanDegree = 2.0 * map.Links.Count / map.Nodes.Count;
        double Factor(MapNode node, int at) =>
            double.IsFinite(node.Value) ? Math.Clamp(Math.Pow(degrees[at] / meanDegree, 0.25), 0.8, 2) : MarkedSize;
        return [.. map.Nodes.Select((node, at) => UsualRadius(map) * Factor(node, at))];
    }

    private static LinearAxis Hidden(AxisPosition position, double[] values, double span) =>
        new()
        {
            Position = position,
            IsAxisVisible = false,
            Minimum = (values.Min() + values.Max() - span) / 2,
            Maximum = (values.Min() + values.Max() + span) / 2,
        };
}
