using HetPair.Analysis.Charts;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace HetPair.Figures.Charts;

/// <summary>Draws a network without axes, with its nodes coloured by their values and the highest on top.</summary>
internal static class MapModel
{
    private const double Margin = 0.04;

    public static void Add(PlotModel model, NodeMap map)
    {
        model.PlotAreaBorderThickness = new(0);
        model.Axes.Add(Hidden(AxisPosition.Bottom, [.. map.Nodes.Select(node => node.X)]));
        model.Axes.Add(Hidden(AxisPosition.Left, [.. map.Nodes.Select(node => node.Y)]));
        MapNode[] known = [.. map.Nodes.Where(node => double.IsFinite(node.Value)).OrderBy(node => node.Value)];
        model.Axes.Add(ChartModel.ColourAxis(map.Title, [.. known.Select(node => node.Value).DefaultIfEmpty()]));

        var links = new LineSeries
        {
            Color = OxyColor.FromAColor((byte)Math.Clamp(2500 / Math.Sqrt(map.Links.Count), 16, 160), OxyColors.Gray),
            StrokeThickness = map.Links.Count > 500 ? 0.4 : 0.9,
            MinimumSegmentLength = 0,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        DataPoint At(int node) => new(map.Nodes[node].X, map.Nodes[node].Y);
        links.Points.AddRange(map.Links.SelectMany(link => new[] { At(link.From), At(link.To), DataPoint.Undefined }));
        model.Series.Add(links);

        var nodes = new ScatterSeries
        {
            MarkerType = MarkerType.Circle,
            MarkerSize = Math.Clamp(60 / Math.Sqrt(map.Nodes.Count), 1.8, 6),
        };
        nodes.Points.AddRange(known.Select(node => new ScatterPoint(node.X, node.Y, value: node.Value)));
        model.Series.Add(nodes);
    }

    private static LinearAxis Hidden(AxisPosition position, double[] values)
    {
        double margin = Margin * Math.Max(values.Max() - values.Min(), 1);
        return new()
        {
            Position = position,
            IsAxisVisible = false,
            Minimum = values.Min() - margin,
            Maximum = values.Max() + margin,
        };
    }
}
