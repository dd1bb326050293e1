using HetPair.Analysis.Charts;
using OxyPlot;

namespace HetPair.Figures.Charts;

/// <summary>
/// Places the heading, the lettered panels and the legend. A panel is as wide as a journal's column, so there are two
/// in a row. The legend takes an empty place in the last row, or else goes below.
/// </summary>
internal sealed class FigureLayout
{
    private const double PanelWidth = 360;
    private const double AxesHeight = 200;
    private const double BelowAxes = 44;
    private const double AxisTitleRoom = 25;
    private const double TitleBelowAxes = 29;
    private const double ColourBarRoom = 46;
    private const double Margin = 8;
    private const double Gap = 5;
    private const double LetterWidth = 25;
    private const double TitleSize = 12;
    private const int MostInTwoColumns = 8;

    private readonly ChartModel[] panels;
    private readonly LineOverlaps overlaps;
    private readonly List<Action<IRenderContext>> parts = [];

    public FigureLayout(IReadOnlyList<Chart> charts, Heading? heading)
    {
        ArgumentOutOfRangeException.ThrowIfZero(charts.Count);
        panels = [.. charts.Select(chart => new ChartModel(chart))];
        overlaps = new LineOverlaps(panels);
        int columns = Math.Min(charts.Count, charts.Count > MostInTwoColumns ? 3 : 2);
        (Width, Height) = (columns * PanelWidth, Margin);
        if (heading is not null)
        {
            AddText(new(Markup.Literal(heading.Title), 13.5, Width - (2 * Margin), isBold: true));
            AddText(new(Markup.Literal(heading.Details), 11, Width - (2 * Margin)));
        }

        double axesTop = 0;
        foreach (int[] row in Enumerable.Range(0, panels.Length).Chunk(columns))
        {
            axesTop = AddRow(row);
        }

        AddLegend(panels.Length % columns * PanelWidth, axesTop);
    }

    public double Width { get; }

    public double Height { get; private set; }

    public void Draw(IRenderContext surface) => parts.ForEach(draw => draw(surface));

    private static IEnumerable<Trace> Entries(ChartModel panel) =>
        panel
            .Chart.Traces.Where(trace => panel.Placed(trace).Any(datum => double.IsFinite(datum.Y)))
            .Concat(panel.Chart.Keys ?? []);

    // A few named rows need less height, and many need more.
    private static double HeightOf(Chart chart) =>
        chart.Y.Categories?.Count is { } rows ? Math.Max(Math.Min(AxesHeight, 30 * (rows + 1)), 15 * rows) : AxesHeight;

    // A lone panel needs no title that only repeats its axis.
    private string TitleOf(Chart chart) =>
        panels.Length == 1 && chart.Title.Equals(chart.Y.Title, StringComparison.OrdinalIgnoreCase) ? "" : chart.Title;

    private bool IsLocal(Trace trace) => trace.IsLocal && panels.Length > 1;

    private void AddText(TextBlock text)
    {
        double top = Height;
        parts.Add(surface => text.Draw(surface, Margin, top));
        Height += text.Height > 0 ? text.Height + 3 : 0;
    }

    // Returns the top of the axes, which is the same along the row.
    private double AddRow(int[] row)
    {
        double top = Height + Gap,
            indent = Margin + (panels.Length > 1 ? LetterWidth : 0),
            room = PanelWidth - indent - Margin;
        TextBlock[] titles = [.. row.Select(at => new TextBlock(TitleOf(panels[at].Chart), TitleSize, room))];
        Legend[] legends = [.. row.Select(at => new Legend(Entries(panels[at]).Where(IsLocal), room))];
        double above = titles
                .Zip(legends, (title, legend) =>
                    Math.Max(title.Height, indent > Margin ? title.LineHeight : 0) + legend.Height
                )
                .Max(),
            axesTop = top + above + (2 * Gap),
            height = row.Max(at => HeightOf(panels[at].Chart));
        foreach ((int column, int at) in row.Index())
        {
            (ChartModel panel, double left) = (panels[at], column * PanelWidth);
            var letter = new TextBlock(panels.Length > 1 ? $"({(char)('a' + at)})" : "", TitleSize, room, isBold: true);
            (double before, double after) = (LeftOf(panel), RightOf(panel));
            double below = panel.Chart.Map is null ? 0 : BelowAxes - (2 * Gap);
            var box = new OxyRect(left + before, axesTop, PanelWidth - before - after, height + below);
            parts.Add(surface =>
            {
                letter.Draw(surface, left + Margin, top);
                titles[column].Draw(surface, left + indent, top);
                legends[column].Draw(surface, left + indent, axesTop - legends[column].Height - 3, overlaps);
                panel.Draw(surface, box, overlaps);
                panel.X.DrawTitle(surface, new(box.Center.X, box.Bottom + TitleBelowAxes), box.Width, angle: 0);
                panel.Y.DrawTitle(surface, new(left + (2 * Margin), box.Center.Y), box.Height, angle: -90);
                panel.Colours?.DrawTitle(
                    surface,
                    new(left + PanelWidth - (2 * Margin), box.Center.Y),
                    box.Height,
                    angle: -90
                );
            });
        }

        Height = axesTop + height + BelowAxes;
        return axesTop;
    }

    // Numbered axes line up from one row to the next.
    private double LeftOf(ChartModel panel) =>
        panel switch
        {
            { Chart.Map: not null } => Margin,
            { HasRows: true } => Margin + panel.Y.LabelWidth + Gap,
            _ => Margin
                + AxisTitleRoom
                + panels.Where(p => p is { HasRows: false, Chart.Map: null }).Max(p => p.Y.LabelWidth),
        };

    private static double RightOf(ChartModel panel) =>
        Margin + (panel.Colours is { } bar ? ColourBarRoom + bar.LabelWidth : Margin + Gap);

    private void AddLegend(double emptyFrom, double axesTop)
    {
        Trace[] shared = [.. panels.SelectMany(Entries).Where(trace => !IsLocal(trace))];
        string remark = overlaps.HasTurns ? "Lines that coincide take turns along the widest of them." : "";
        double room = PanelWidth - (2 * Margin) - LetterWidth;
        var beside = new Legend(shared, room, mostColumns: 1, remark);
        if (emptyFrom > 0 && axesTop + beside.Height <= Height)
        {
            parts.Add(surface => beside.Draw(surface, emptyFrom + Margin + LetterWidth, axesTop, overlaps));
            return;
        }

        var below = new Legend(shared, Width - (2 * Margin), remark: remark);
        double top = Height + 2;
        parts.Add(surface => below.Draw(surface, (Width - below.Width) / 2, top, overlaps));
        Height += below.Height > 0 ? below.Height + Margin : 0;
    }
}
