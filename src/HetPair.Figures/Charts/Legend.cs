using HetPair.Analysis.Charts;
using OxyPlot;
using OxyPlot.Series;

namespace HetPair.Figures.Charts;

/// <summary>Labels beside their symbols, in as many columns as fit a width. It never lies over data.</summary>
internal sealed class Legend
{
    private const double Size = 11;
    private const double SymbolLength = 30;
    private const double SymbolGap = 6;
    private const double ColumnGap = 14;
    private const double RowGap = 2.5;

    private readonly List<(Trace[] Symbols, TextBlock Label, double Left, double Top)> entries = [];
    private readonly TextBlock footnote;

    public Legend(IEnumerable<Trace> traces, double width, int mostColumns = int.MaxValue, string remark = "")
    {
        (Trace[] Symbols, TextBlock Label)[] all =
        [
            .. traces
                .Where(trace => trace.Label.Length > 0)
                .GroupBy(
                    trace => trace.Label,
                    (label, same) => (Symbols(same), new TextBlock(label, Size, width - SymbolLength - SymbolGap))
                ),
        ];
        static double WidthOf((Trace[], TextBlock Label)[] column) =>
            SymbolLength + SymbolGap + column.Max(entry => entry.Label.Width) + ColumnGap;
        var columns = Enumerable
            .Range(1, all.Length)
            .Select(rows => all.Chunk(rows).ToArray())
            .FirstOrDefault(
                split => split.Length == 1 || (split.Length <= mostColumns && split.Sum(WidthOf) - ColumnGap <= width),
                []
            );
        foreach (var column in columns)
        {
            double top = 0;
            foreach ((Trace[] symbols, TextBlock label) in column)
            {
                entries.Add((symbols, label, Width, top));
                top += label.Height + RowGap;
            }

            (Width, Height) = (Width + WidthOf(column), Math.Max(Height, top));
        }

        footnote = new(remark, Size - 1, width);
        Width = Math.Max(footnote.Width, Width - ColumnGap);
        Height += footnote.Height > 0 ? footnote.Height + RowGap : 0;
    }

    public double Width { get; }

    public double Height { get; }

    public void Draw(IRenderContext surface, double left, double top, LineOverlaps overlaps)
    {
        footnote.Draw(surface, left, top + Height - footnote.Height);
        foreach ((Trace[] symbols, TextBlock label, double x, double y) in entries)
        {
            label.Draw(surface, left + x + SymbolLength + SymbolGap, top + y);
            foreach (Trace trace in symbols)
            {
                DrawSymbol(surface, trace, new(left + x, top + y + (label.LineHeight / 2)), overlaps.WidthOf(trace));
            }
        }
    }

    // A theory may be a point in one panel and a line in another, and its line says more.
    private static Trace[] Symbols(IEnumerable<Trace> same) =>
        same.FirstOrDefault(trace => trace.Mark is > Mark.Area and < Mark.Band) is { } line
            ? [line]
            : [.. same.DistinctBy(trace => trace.Mark).OrderBy(trace => trace.Mark)];

    private static void DrawSymbol(IRenderContext surface, Trace trace, ScreenPoint start, double width)
    {
        const EdgeRenderingMode Exact = EdgeRenderingMode.PreferGeometricAccuracy;
        LineSeries style = TraceStyle.Series(trace, width, count: 2);
        if (trace.Mark is Mark.Area or Mark.Band)
        {
            var patch = new OxyRect(start.X, start.Y - 5, SymbolLength, 10);
            surface.DrawRectangle(patch, TraceStyle.Tint(trace), OxyColors.Undefined, 0, Exact);
        }

        if (trace.Mark != Mark.Area)
        {
            surface.DrawLine([start, new(start.X + SymbolLength, start.Y)], style.Color, width, Exact, style.Dashes);
            surface.DrawMarker(
                new(start.X + (SymbolLength / 2), start.Y),
                style.MarkerType,
                style.MarkerOutline,
                style.MarkerSize,
                style.MarkerFill,
                style.MarkerStroke,
                style.MarkerStrokeThickness,
                Exact
            );
        }
    }
}
