using HetPair.Analysis;
using HetPair.Analysis.Charts;
using HetPair.Analysis.Problems;
using HetPair.Analysis.Quantities;

namespace HetPair.Figures.Panels;

/// <summary>Chooses the panels of an answer from the tables and numbers that it holds.</summary>
internal static class AnswerPanels
{
    /// <summary>For a time course or a scan, this solves the theories again on a finer grid.</summary>
    public static IReadOnlyList<Chart> Of(Answer answer)
    {
        var curves = new ResultCurves(answer);
        Chart[] details =
        [
            .. EpidemicPanels.Of(curves),
            .. CoursePanels.Of(curves),
            .. StatePanels.Of(curves),
            .. BranchPanels.Of(curves),
        ];

        // Nodes and groups were asked for, so they lead.
        Chart[] parts = [.. NodePanels.Of(curves), .. GroupPanels.Of(curves)];
        Chart[] methods = [.. MethodPanels.Of(answer)],
            panels = answer.Problem is ZealotProblem
                ? [.. parts, .. details, .. methods]
                : [.. parts, .. methods, .. details];
        return panels.Where(HasData).ToArray() is [_, ..] filled ? filled : [DegreeDistribution(curves)];
    }

    /// <summary>Whether a chart has anything to show. A curve needs two places.</summary>
    public static bool HasData(Chart chart) =>
        chart is { Heat: not null } or { Map: not null }
        || chart.Traces.SelectMany(trace => trace.Data).Where(chart.CanShow).DistinctBy(datum => datum.X).Count()
            > (chart.Y.Categories is null ? 1 : 0);

    private static Chart DegreeDistribution(ResultCurves curves)
    {
        NetworkSummary network = curves.Answer.Network;
        Scale degree = network.IsDirected ? curves.Degree with { Title = Quantity.InDegree.Label } : curves.Degree;
        double floor = degree.IsLog ? 0 : 1e-3 / network.Law.NodeCount;
        Datum[] shares = [.. network.Degrees.Rows.Select(row => new Datum(row[0], row[1])).Where(p => p.Y > floor)];
        if (shares is [var only])
        {
            degree = new(degree.Title, Least: only.X - 2.5, Most: only.X + 2.5);
        }

        bool isLog = shares.Max(share => share.Y) > 10 * shares.Min(share => share.Y);
        return new(
            "Degree distribution",
            degree,
            new("fraction of nodes P(k)", isLog, Least: isLog ? null : 0, Most: shares.Length == 1 ? 1.1 : null),
            [new("", Mark.Points, Palette.Blue, shares)]
        )
        {
            Caption = "The fraction of nodes that have each number of links.",
        };
    }
}
