using HetPair.Analysis.Charts;
using OxyPlot;
using OxyPlot.Series;

namespace HetPair.Figures.Charts;

/// <summary>The dashes, markers and tints of a trace, alike in a panel and in a legend.</summary>
internal static class TraceStyle
{
    /// <summary>Beyond this many markers, their error bars are thin.</summary>
    public const int ManyMarkers = 30;

    private const double TurnLength = 26;

    // A widened line is paler, so that those on top of it stand out, also in grey.
    private const double Paling = 0.5;

    private static readonly ScreenPoint[] Inverted = [new(-1.1, -0.7), new(1.1, -0.7), new(0, 1.2)];

    public static bool HasMarkers(Trace trace) => trace.Mark is Mark.Points or Mark.JoinedPoints;

    public static OxyColor Tint(Trace trace) =>
        OxyColor.FromAColor(trace.Colour == Palette.Black ? (byte)36 : (byte)60, OxyColor.Parse(trace.Colour));

    /// <summary>A series without its points, of which there will be <paramref name="count"/>.</summary>
    public static LineSeries Series(Trace trace, double width, int count, (int Turn, int Turns)? shared = null)
    {
        OxyColor colour = OxyColor.Parse(trace.Colour);
        colour = width > LineOverlaps.Usual ? OxyColor.Interpolate(colour, OxyColors.White, Paling) : colour;
        bool isFilled = trace.Shape == Shape.Disc;

        // OxyPlot measures dashes in line widths. A line that is widened to show beneath another keeps its pattern.
        double unit = Math.Max(1, width / 3) / width;
        double[]? dashes = shared is var (turn, turns) ? InTurns(Dashes(trace.Mark), turn, turns) : Dashes(trace.Mark);
        return new()
        {
            Color = trace.Mark == Mark.Points ? OxyColors.Transparent : colour,
            StrokeThickness = width,
            MinimumSegmentLength = 0.3,
            LineStyle = trace.Mark == Mark.Points ? LineStyle.None : LineStyle.Solid,
            Dashes = dashes?.Select(length => length * unit).ToArray(),
            MarkerType = HasMarkers(trace) || count == 1 ? Marker(trace.Shape) : MarkerType.None,
            MarkerOutline = Inverted,
            MarkerFill = isFilled ? colour : OxyColors.Transparent,
            MarkerStroke = colour,
            MarkerStrokeThickness = isFilled ? 0 : 1,
            MarkerSize = Math.Clamp(13 / Math.Sqrt(count), 1.6, 3) * (trace.Shape == Shape.Square ? 0.85 : 1),
        };
    }

    // Whole repeats of a pattern within one's own stretch, and a gap through those of the others.
    private static double[] InTurns(double[]? pattern, int turn, int turns)
    {
        const double Nothing = 1e-3;
        pattern ??= [TurnLength - 3, 3];
        double[] own = [.. Enumerable.Repeat(pattern, (int)(TurnLength / pattern.Sum())).SelectMany(dashes => dashes)];
        own[^1] += ((turns - turn) * TurnLength) - own.Sum();
        return turn == 0 ? own : [Nothing, turn * TurnLength, .. own];
    }

    private static MarkerType Marker(Shape shape) =>
        shape switch
        {
            Shape.Square => MarkerType.Square,
            Shape.Triangle => MarkerType.Triangle,
            Shape.Diamond => MarkerType.Diamond,
            Shape.InvertedTriangle => MarkerType.Custom,
            _ => MarkerType.Circle,
        };

    private static double[]? Dashes(Mark mark) =>
        mark switch
        {
            Mark.LongDashed => [11, 4],
            Mark.LongDashDotted => [12, 2.5, 1.6, 2.5],
            Mark.Dashed => [6, 3.5],
            Mark.DashDotted => [6, 2.5, 1.6, 2.5],
            Mark.DashDotDotted => [7, 2.2, 1.5, 2.2, 1.5, 2.2],
            Mark.ShortDashed => [3.5, 2.5],
            Mark.Dotted => [1.6, 1.8],
            Mark.DoubleDotted => [1.6, 1.6, 1.6, 5],
            Mark.SparseDotted => [2.2, 4.2],
            _ => null,
        };
}
