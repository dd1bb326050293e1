using HetPair.Analysis;
using HetPair.Analysis.Charts;
using HetPair.Analysis.Problems;
using HetPair.Analysis.Quantities;
using HetPair.Figures.Charts;
using HetPair.Text;

namespace HetPair.Figures.Panels;

/// <summary>Chooses the panels of an answer from the tables and numbers that it holds.</summary>
internal static class AnswerPanels
{
    private const string Reference = "#0072B2";

    public static IReadOnlyList<Chart> Of(Answer answer)
    {
        IReadOnlyList<MethodResult> results = answer.Results;
        Scale Axis(Quantity quantity) => new(quantity.For(answer.Question).Label);
        Scale degree = DegreeScale(answer.Network.Law.Degrees);
        Chart Curves(string title, Table table, Quantity y, Scale? across = null, Scale? up = null)
        {
            Trace Of(MethodResult result) => MethodTraces.Of(result.Method, MethodTraces.Data(result, table, y));
            Trace Banded(Trace trace) =>
                table.Keys[^1] == Quantity.Time && trace is { Mark: Mark.Points, Data.Count: > 30 }
                    ? trace with
                    {
                        Mark = Mark.Band,
                    }
                    : trace;
            return new(title, across ?? Axis(table.Keys[^1]), up ?? Axis(y), [.. results.Select(Of).Select(Banded)]);
        }

        Scale magnetization = Axis(Quantity.Magnetization) with { Least = -1, Most = 1 };
        Chart parabola = Curves("Active links by magnetization", Table.ByMagnetization, Quantity.Rho, magnetization);
        Chart[] panels =
        [
            ByMethod(results, EpidemicPanels.Judged(results) ?? answer.Problem.HeadlineOf(answer.Question)),
            .. EpidemicPanels.Of(answer, degree),
            Curves("Stationary state by degree", Table.ByDegree, Quantity.Up, degree),
            Curves("Active links by degree", Table.ByDegree, Quantity.Rho, degree),
            Parabola(answer, parabola with { Y = parabola.Y with { Least = 0 } }),
            Curves("Runs not yet at consensus", Table.Survival, Quantity.Survival, up: new("survival", IsLog: true)),
            Curves("Time course", Table.Series, Quantity.Up, up: Widened(Axis(Quantity.Up), results)),
            Curves(
                "Opinions left",
                Table.Series,
                Quantity.Opinions,
                up: Axis(Quantity.Opinions) with
                {
                    IsLog = answer.Question.Start?.AlikeChance < 0.05,
                }
            ),
            Curves("Active links", Table.Series, Quantity.Rho),
            .. SurvivalPanels.Of(answer, (title, y) => Curves(title, Table.Series, y)),
            Curves(
                "Stationary distribution",
                Table.Distribution,
                Quantity.Probability,
                up: Axis(Quantity.Probability) with
                {
                    Least = 0,
                }
            ),
            .. NodePanels.Of(answer),
            Curves("Fixation by fitness", Table.ByFitness, Quantity.Fixation),
            Curves("Fixation by the degree of the first node up", Table.ByDegree, Quantity.Fixation, degree),
            .. BranchPanels.Of(answer),
            .. results.Select(result => Pairs(result, degree)),
        ];
        Chart[] filled = [.. panels.Where(HasData)];
        return filled.Length > 1 ? filled : [.. filled, DegreeDistribution(answer.Network, degree)];
    }

    private static bool HasData(Chart chart) =>
        chart.Heat is not null
        || chart.Map is not null
        || chart.Traces.Any(trace => trace.Data.Any(d => chart.X.CanShow(d.X) && chart.Y.CanShow(d.Y)));

    private static Scale DegreeScale(IReadOnlyList<int> degrees) =>
        new(Quantity.Degree.Label, IsLog: degrees[^1] >= Math.Max(30, 8 * degrees[0]));

    // A conserved fraction would otherwise be magnified until its noise looks like a trend.
    private static Scale Widened(Scale axis, IReadOnlyList<MethodResult> results)
    {
        double[] ups =
        [
            .. results
                .SelectMany(r => MethodTraces.Data(r, Table.Series, Quantity.Up))
                .Select(d => d.Y)
                .Where(double.IsFinite)
                .DefaultIfEmpty(),
        ];
        return ups.Min() > 0.8 * ups.Max() ? axis with { Least = 0.8 * ups.Min(), Most = 1.2 * ups.Max() } : axis;
    }

    private static Chart DegreeDistribution(NetworkSummary network, Scale degree)
    {
        Datum[] shares = [.. network.Degrees.Rows.Select(row => new Datum(row[0], row[1]))];
        double floor = 1e-3 / network.Law.NodeCount;
        string name = Path.GetFileName(network.Name);
        return new(
            "Degrees of " + Markup.Literal(name.Length > 36 ? name[..35] + "…" : name),
            degree,
            new("P_{k}", IsLog: true),
            [new("", Mark.Points, Reference, [.. shares.Where(share => share.Y > floor || degree.IsLog)])]
        );
    }

    /// <summary>The main number, one method beside the other, over a band for the simulated or exact value.</summary>
    private static Chart ByMethod(IReadOnlyList<MethodResult> results, Quantity main)
    {
        Trace Unlabelled(MethodResult result, Mark mark, params double[] places) =>
            MethodTraces.Of(
                result.Method,
                places.Select(at => new Datum(at, result[main] ?? double.NaN, result[main.Error] ?? 0))
            ) with
            {
                Label = "",
                Mark = mark,
            };
        List<Trace> traces = [.. results.Select((result, at) => Unlabelled(result, Mark.Points, at))];
        double[] ends = [-0.5, results.Count - 0.5];
        if (Verdict.Truth(results, main) is { } truth)
        {
            traces.Insert(0, Unlabelled(truth, Mark.Band, ends));
        }

        if (results is [var first, ..] && first[Quantity.RuleOfThumb] is { } degree)
        {
            traces.Add(
                new(Quantity.RuleOfThumb.Label, Mark.Dashed, Reference, [.. ends.Select(at => new Datum(at, degree))])
            );
        }

        Scale methods = new("method") { Categories = [.. results.Select(result => result.Method.Name())] };
        return new(char.ToUpperInvariant(main.Label[0]) + main.Label[1..], methods, new(main.Label), traces);
    }

    /// <summary>Adds ρ (1 − m²) through the plateau of each method that gives none of its own as a line.</summary>
    private static Chart Parabola(Answer answer, Chart chart)
    {
        double m = answer.Question.Magnetization ?? 0;
        IEnumerable<Trace> parabolas = answer
            .Results.Where(result =>
                result[Quantity.Rho] is not null
                && result.Declaration.IsTheory == (result[Table.ByMagnetization] is null)
            )
            .Select(result => MethodTraces.Parabola(result.Method, result[Quantity.Rho]!.Value / (1 - (m * m))))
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
        IReadOnlyList<IReadOnlyList<double>> rows = result[Table.Pairs]?.Rows ?? [];

        // Cells finer than a pixel or two only make the file large, so close degrees share one.
        int most = (int)rows.Select(row => Math.Max(row[0], row[1])).DefaultIfEmpty().Max();
        double step = Math.Log(most + 2) / 80;
        double Cell(double k) =>
            most <= 80 || k * step < 1 ? k : Math.Round(Math.Exp(step * Math.Round(Math.Log(k) / step)));
        (double, double, double)[] cells =
        [
            .. rows.Where(row => double.IsFinite(row[2]))
                .SelectMany(row =>
                    new[]
                    {
                        (X: Cell(row[0]), Y: Cell(row[1]), Rho: row[2]),
                        (X: Cell(row[1]), Y: Cell(row[0]), Rho: row[2]),
                    }
                )
                .GroupBy(cell => (cell.X, cell.Y), (at, same) => (at.X, at.Y, same.Average(cell => cell.Rho))),
        ];
        return new(
            $"Active links by both degrees, {result.Method.Name()}",
            degree,
            degree with
            {
                Title = Quantity.NeighbourDegree.Label,
            },
            []
        )
        {
            Heat = cells.Length > 0 ? new("ρ_{kk′}", cells) : null,
        };
    }
}
