using HetPair.Analysis.Charts;
using OxyPlot;
using OxyPlot.Axes;

namespace HetPair.Figures.Charts;

/// <summary>An axis with its ends fitted to the values that it must show.</summary>
internal sealed record ChartAxis(Scale Scale, double Least, double Most)
{
    private const double LabelSize = 11.5;
    private const double TitleSize = 12.5;

    // A title that exceeds its axis by more than this is set smaller.
    private const double Overhang = 8;

    // Closer values are not spread out further, or rounding would look like a difference.
    private const double LeastRelativeSpan = 0.01;

    public Ticks Ticks { get; private init; } = null!;

    /// <summary>The width of the widest label at a tick.</summary>
    public double LabelWidth =>
        Ticks.Labels.Select(label => TextBlock.Measure(label, LabelSize)).DefaultIfEmpty().Max();

    public static ChartAxis Fit(Scale scale, IEnumerable<double> values, double margin)
    {
        if (scale.Categories is { } names)
        {
            return new(scale, -0.6, names.Count - 0.4) { Ticks = Ticks.Named(names) };
        }

        double[] shown = [.. values.Where(scale.CanShow).DefaultIfEmpty(1)];
        double Forth(double value) => scale.IsLog ? Math.Log10(value) : value;
        double Back(double value) => scale.IsLog ? Math.Pow(10, value) : value;
        double low = Forth(scale.Least ?? shown.Min()),
            high = Math.Max(low, Forth(scale.Most ?? shown.Max())),
            leastSpan = scale.IsLog ? 0.05 : LeastRelativeSpan * Math.Abs(high),
            pad = Math.Max(margin * (high - low), (leastSpan - (high - low)) / 2);
        pad = high == low && pad == 0 ? 0.5 : pad;
        (double least, double most) = (scale.Least ?? Back(low - pad), scale.Most ?? Back(high + pad));
        bool isWhole = high - low >= 2 && shown.All(double.IsInteger);
        return new(scale, least, most)
        {
            Ticks = scale.IsLog ? Ticks.Logarithmic(least, most) : Ticks.Linear(least, most, isWhole),
        };
    }

    /// <summary>Puts an infinite coordinate on the edge, and turns one that cannot be shown into NaN.</summary>
    public double Place(double value) =>
        value switch
        {
            double.NegativeInfinity => Least,
            double.PositiveInfinity => Most,
            _ => Scale.CanShow(value) ? value : double.NaN,
        };

    /// <summary>Where a value lies along the axis, from 0 to 1.</summary>
    public double Fraction(double value) =>
        Scale.IsLog ? Math.Log(value / Least) / Math.Log(Most / Least) : (value - Least) / (Most - Least);

    // OxyPlot would place the title by the widths of labels in its own format, and so run it into these.
    public void DrawTitle(IRenderContext surface, ScreenPoint centre, double length, double angle)
    {
        double size = TitleSize * Math.Clamp((length + Overhang) / TextBlock.Measure(Scale.Title, TitleSize), 0.6, 1);
        TextBlock.DrawCentred(surface, Scale.Title, centre, size, angle);
    }

    public Axis Build(AxisPosition position)
    {
        Axis axis = Dress<Axis>(Scale.IsLog ? new LogAxis(Ticks) : new PlainAxis(Ticks), position);
        if (Scale.Categories is not null)
        {
            (axis.StartPosition, axis.EndPosition, axis.TickStyle) = (1, 0, TickStyle.None);
            (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (LineStyle.Solid, OxyColors.Gainsboro);
            (axis.MajorGridlineThickness, axis.Layer) = (0.5, AxisLayer.BelowSeries);
        }

        return axis;
    }

    /// <summary>A colour bar in viridis, which keeps its order in grey.</summary>
    public LinearColorAxis BuildColours()
    {
        ColourAxis axis = Dress(new ColourAxis(Ticks), AxisPosition.Right);
        (axis.Palette, axis.AxisDistance, axis.TickStyle) = (OxyPalettes.Viridis(128), 6, TickStyle.Outside);
        (axis.MajorTickSize, axis.MinorTickSize, axis.AxisTickToLabelDistance) = (12, 0, 3);
        axis.TicklineColor = OxyColors.Transparent;
        return axis;
    }

    private T Dress<T>(T axis, AxisPosition position)
        where T : Axis
    {
        (axis.Minimum, axis.Maximum, axis.Position) = (Least, Most, position);
        (axis.FontSize, axis.Layer) = (LabelSize, AxisLayer.AboveSeries);
        (axis.TickStyle, axis.MajorTickSize, axis.MinorTickSize) = (TickStyle.Inside, 4.5, 2.2);
        axis.LabelFormatter = Ticks.LabelOf;
        return axis;
    }

    private sealed class PlainAxis(Ticks ticks) : LinearAxis
    {
        public override void GetTickValues(
            out IList<double> labels,
            out IList<double> major,
            out IList<double> minor
        ) => (labels, major, minor) = (ticks.Major, ticks.Major, ticks.Minor);
    }

    private sealed class LogAxis(Ticks ticks) : LogarithmicAxis
    {
        public override void GetTickValues(
            out IList<double> labels,
            out IList<double> major,
            out IList<double> minor
        ) => (labels, major, minor) = (ticks.Major, ticks.Major, ticks.Minor);
    }

    private sealed class ColourAxis(Ticks ticks) : LinearColorAxis
    {
        public override void GetTickValues(
            out IList<double> labels,
            out IList<double> major,
            out IList<double> minor
        ) => (labels, major, minor) = (ticks.Major, ticks.Major, []);
    }
}
