using HetPair.Analysis;
using HetPair.Analysis.Problems;
using HetPair.Figures.Charts;
using HetPair.Text;

namespace HetPair.Figures.Panels;

/// <summary>Chooses the panels of an answer from the tables and numbers that it holds.</summary>
internal static class AnswerPanels
{
    public static IReadOnlyList<Chart> Of(Answer answer)
    {
        IReadOnlyList<MethodResult> results = answer.Results;
        Scale degree = DegreeScale(answer.Network.Law.Degrees),
            time = new("time t");
        Chart Curves(string title, string table, string x, string y, Scale across, Scale up, bool banded = false) =>
            new(
                title,
                across,
                up,
                [
                    .. results
                        .Select(result => MethodTraces.Of(result.Method, MethodTraces.Data(result, table, x, y)))
                        .Select(trace =>
                            banded && trace is { Mark: Mark.Points, Data.Count: > 30 }
                                ? trace with
                                {
                                    Mark = Mark.Band,
                                }
                                : trace
                        ),
                ]
            );

        Chart[] panels =
        [
            .. ByMethod(results, answer.Question.Measure == Measure.Plateau ? "rho" : null),
            Curves("Nodes that are up, by degree", "by_degree", "degree", "up", degree, new("share up")),
            Curves("Active links by degree", "by_degree", "degree", "rho", degree, new("ρ_{k}")),
            Parabola(
                answer,
                Curves(
                    "Active links by magnetization",
                    "by_magnetization",
                    "magnetization",
                    "rho",
                    new("magnetization m", Least: -1, Most: 1),
                    new("ρ", Least: 0)
                )
            ),
            Curves(
                "Runs not yet at consensus",
                "survival",
                "time",
                "survival",
                time,
                new("survival", IsLog: true),
                banded: true
            ),
            Curves("Nodes that are up", "series", "time", "up", time, UpScale(results), banded: true),
            Curves("Active links", "series", "time", "rho", time, new("ρ"), banded: true),
            Curves(
                "Fixation by fitness",
                "by_fitness",
                "fitness",
                "fixation",
                new("fitness r"),
                new("chance of fixation")
            ),
            Curves(
                "Fixation by the degree of the first node up",
                "by_degree",
                "degree",
                "fixation",
                degree,
                new("chance of fixation")
            ),
            .. BranchPanels.Of(answer),
            .. results.Select(result => Pairs(result, degree)),
        ];
        Chart[] filled = [.. panels.Where(HasData)];
        return filled.Length > 1 ? filled : [.. filled, DegreeLaw(answer.Network, degree)];
    }

    private static bool HasData(Chart chart) =>
        chart.Heat is not null
        || chart.Traces.Any(trace => trace.Data.Any(d => chart.X.CanShow(d.X) && chart.Y.CanShow(d.Y)));

    private static Scale DegreeScale(IReadOnlyList<int> degrees) =>
        new("degree k", IsLog: degrees[^1] >= Math.Max(30, 8 * degrees[0]));

    // A conserved share would otherwise be magnified until its noise looks like a trend.
    private static Scale UpScale(IReadOnlyList<MethodResult> results)
    {
        double[] ups =
        [
            .. results
                .SelectMany(r => MethodTraces.Data(r, "series", "time", "up"))
                .Select(d => d.Y)
                .Where(double.IsFinite)
                .DefaultIfEmpty(),
        ];
        return ups.Min() > 0.8 * ups.Max()
            ? new("share up", Least: 0.8 * ups.Min(), Most: 1.2 * ups.Max())
            : new("share up");
    }

    private static Chart DegreeLaw(NetworkSummary network, Scale degree)
    {
        Datum[] shares = [.. network.Degrees.Rows.Select(row => new Datum(row[0], row[1]))];
        double floor = 1e-3 / network.Law.NodeCount;
        string name = Path.GetFileName(network.Name);
        return new(
            "Degrees of " + Markup.Literal(name.Length > 36 ? name[..35] + "…" : name),
            degree,
            new("P_{k}", IsLog: true),
            [new("", Mark.Points, Palette.At(0), [.. shares.Where(share => share.Y > floor || degree.IsLog)])]
        );
    }

    /// <summary>The main number, one method beside the other, over a band for the simulated or exact value.</summary>
    private static IEnumerable<Chart> ByMethod(IReadOnlyList<MethodResult> results, string? asked)
    {
        (string Field, string Title, string Axis)[] measures =
        [
            ("critical_ratio", "Where cooperation starts to win", "critical ratio b/c"),
            ("fixation", "Fixation", "chance of fixation"),
            ("consensus_time", "Consensus time", "T"),
            ("up", "Nodes that are up in the end", "share up"),
            ("rho", "Plateau of active links", "ρ"),
        ];
        foreach (
            (string field, string title, string axis) in measures
                .Where(measure => measure.Field == (asked ?? measure.Field))
                .Where(measure => results.Count > 0 && results.All(result => result.Values.ContainsKey(measure.Field)))
                .Take(1)
        )
        {
            Datum Value(MethodResult result, double at) =>
                new(at, result[field] ?? double.NaN, result[field + "_error"] ?? 0);
            yield return new(
                title,
                new("method") { Categories = [.. results.Select(result => result.Method.Name())] },
                new(axis),
                [
                    .. results
                        .Where(result => result == Verdict.Truth(results, field))
                        .Select(truth =>
                            MethodTraces.Of(truth.Method, [Value(truth, -0.5), Value(truth, results.Count - 0.5)]) with
                            {
                                Label = "",
                                Mark = Mark.Band,
                            }
                        ),
                    .. results.Select(
                        (result, at) =>
                            MethodTraces.Of(result.Method, [Value(result, at)]) with
                            {
                                Label = "",
                                Mark = Mark.Points,
                            }
                    ),
                    .. results
                        .Select(result => result["rule_of_thumb"])
                        .OfType<double>()
                        .Take(1)
                        .Select(degree => new Trace(
                            "rule of thumb b/c = k",
                            Mark.Dashed,
                            Palette.At(0),
                            [new(-0.5, degree), new(results.Count - 0.5, degree)]
                        )),
                ]
            );
        }
    }

    /// <summary>Adds ρ (1 − m²) through the plateau of each method that gives none of its own as a line.</summary>
    private static Chart Parabola(Answer answer, Chart chart)
    {
        double m = answer.Question.Magnetization ?? 0;
        IEnumerable<Trace> parabolas = answer
            .Results.Where(result =>
                result["rho"] is not null && result.Method.IsTheory() != result.Tables.ContainsKey("by_magnetization")
            )
            .Select(result => MethodTraces.Parabola(result.Method, result["rho"]!.Value / (1 - (m * m))))
            .Select(trace =>
                trace.Mark == Mark.Points
                    ? trace with
                    {
                        Mark = Mark.Dotted,
                        Label = $"ρ (1 − m²), {trace.Label}",
                    }
                    : trace
            );
        return HasData(chart) ? chart with { Traces = [.. parabolas, .. chart.Traces] } : chart;
    }

    private static Chart Pairs(MethodResult result, Scale degree)
    {
        Datum[] ends = MethodTraces.Data(result, "pairs", "degree", "neighbour_degree");
        Datum[] shares = MethodTraces.Data(result, "pairs", "degree", "rho");

        // Cells finer than a pixel or two only make the file large, so close degrees share one.
        int most = (int)ends.Select(end => Math.Max(end.X, end.Y)).DefaultIfEmpty().Max();
        double step = Math.Log(most + 2) / 80;
        double Cell(double k) =>
            most <= 80 || k * step < 1 ? k : Math.Round(Math.Exp(step * Math.Round(Math.Log(k) / step)));
        (double, double, double)[] cells =
        [
            .. ends.Zip(shares)
                .Where(pair => double.IsFinite(pair.Second.Y))
                .SelectMany(pair =>
                    new[]
                    {
                        (pair.First.X, pair.First.Y, Rho: pair.Second.Y),
                        (X: pair.First.Y, Y: pair.First.X, Rho: pair.Second.Y),
                    }.Select(cell => (X: Cell(cell.Item1), Y: Cell(cell.Item2), cell.Rho))
                )
                .GroupBy(cell => (cell.X, cell.Y), (at, same) => (at.X, at.Y, same.Average(cell => cell.Rho))),
        ];
        return new(
            $"Active links by both degrees, {result.Method.Name()}",
            degree,
            degree with
            {
                Title = "degree k′",
            },
            []
        )
        {
            Heat = cells.Length > 0 ? new("ρ_{kk′}", cells) : null,
        };
    }
}
