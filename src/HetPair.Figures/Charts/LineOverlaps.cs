using HetPair.Analysis.Charts;
using Style = (HetPair.Analysis.Charts.Mark Mark, string Colour);

namespace HetPair.Figures.Charts;

/// <summary>
/// Keeps lines from hiding each other. One that runs under another for most of its length is drawn wider, so that it
/// shows on both sides. Where several run on top of one line, they take turns along it. A style has one width in the
/// whole figure, so that one legend holds for every panel.
/// </summary>
internal sealed class LineOverlaps
{
    public const double Usual = 1.4;

    private const double Thin = 0.7;
    private const double Step = 1.8;
    private const int MostSteps = 3;

    // The fractions of their length from which a line counts as hidden, and as the same as another.
    private const double Hidden = 0.65;
    private const double Same = 1;

    private readonly List<Style> order;
    private readonly List<(Style Lower, Style Upper)> covers = [];
    private readonly Dictionary<Style, int> steps = [];
    private readonly Dictionary<(ChartModel, Style), (int Turn, int Turns)> turns = [];

    public LineOverlaps(IReadOnlyList<ChartModel> panels)
    {
        order = [.. panels.SelectMany(p => p.Chart.Traces).Select(StyleOf).Distinct().OrderBy(style => style.Mark)];
        foreach (ChartModel panel in panels)
        {
            Find(panel);
        }

        foreach (Style style in Enumerable.Reverse(order))
        {
            IEnumerable<int> above = covers.Where(pair => pair.Lower == style).Select(pair => steps[pair.Upper] + 1);
            steps[style] = Math.Min(MostSteps, above.DefaultIfEmpty().Max());
        }
    }

    public bool HasTurns => turns.Count > 0;

    public double WidthOf(Trace trace) =>
        trace.IsThin || trace.Mark == Mark.JoinedPoints
            ? Thin
            : Usual + (Step * steps.GetValueOrDefault(StyleOf(trace)));

    /// <summary>Which of how many stretches a line takes, if it shares its path.</summary>
    public (int Turn, int Turns)? TurnOf(ChartModel panel, Trace trace) =>
        !trace.IsThin && turns.TryGetValue((panel, StyleOf(trace)), out var turn) ? turn : null;

    /// <summary>Traces from the lowest to the topmost.</summary>
    public IEnumerable<Trace> InOrder(IEnumerable<Trace> traces) =>
        traces.OrderBy(trace => (trace.Mark != Mark.Area, !trace.IsThin, order.IndexOf(StyleOf(trace))));

    private static Style StyleOf(Trace trace) => (trace.Mark, trace.Colour);

    private void Find(ChartModel panel)
    {
        (Style Style, LinePath Path)[] lines =
        [
            .. InOrder(panel.Chart.Traces)
                .Where(trace => trace is { IsThin: false, Mark: > Mark.Area and <= Mark.Band })
                .GroupBy(StyleOf, (style, same) => (style, new LinePath(panel, same))),
        ];
        bool TakesTurns(Style style) => turns.ContainsKey((panel, style));
        foreach ((int at, (Style style, LinePath path)) in lines.Index().Where(line => !TakesTurns(line.Item.Style)))
        {
            (Style Style, LinePath Path)[] above = lines[(at + 1)..];
            Style[] sharing =
            [
                .. above
                    .Where(line =>
                        line.Style.Mark != Mark.Band && !TakesTurns(line.Style) && line.Path.Along(path) >= Same
                    )
                    .Select(line => line.Style),
            ];
            foreach ((int turn, Style shared) in sharing.Index().Where(_ => sharing.Length > 1))
            {
                turns[(panel, shared)] = (turn, sharing.Length);
            }

            // Sparse dots hide a line only where they never leave it.
            above = [.. above.Where(line => line.Style.Mark != Mark.SparseDotted || path.Along(line.Path) >= Same)];

            // Several lines may each cover a part, so those that cover most of a hidden line all count.
            if (path.Along(above.Select(line => line.Path)) >= Hidden)
            {
                double[] parts = [.. above.Select(line => path.Along(line.Path))];
                covers.AddRange(
                    above.Where((_, upper) => parts[upper] >= Hidden * parts.Max()).Select(line => (style, line.Style))
                );
            }
        }
    }
}
