using HetPair.Analysis.Charts;
using OxyPlot.Series;

namespace HetPair.Figures.Charts;

/// <summary>The rectangles of a heat map, each of which reaches halfway to the next.</summary>
internal static class HeatCells
{
    public static RectangleItem[] Of(Chart chart, HeatMap heat)
    {
        var cells = heat.Cells.Where(c => chart.CanShow(new Datum(c.X, c.Y)) && double.IsFinite(c.Value)).ToArray();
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
