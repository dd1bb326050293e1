using HetPair.Analysis;
using HetPair.Analysis.Charts;
using HetPair.Analysis.Problems;
using HetPair.Analysis.Quantities;
using HetPair.Figures.Charts;
using HetPair.Text;

namespace HetPair.Figures.Panels;

/// <summary>The numbers that a question asks for, with a row for each method.</summary>
internal static class MethodPanels
{
    private const double RangeForLog = 30;

    public static IEnumerable<Chart> Of(Answer answer)
    {
        Chart[] panels = [.. Asked(answer).Where(AnswerPanels.HasData)];

        // One method's number alone is no comparison, and is drawn only where there is nothing else.
        bool hasMore = answer.Results.Any(result => result.Tables.Count > 0);
        return answer.Results.Count == 1 && hasMore ? [] : panels;
    }

    /// <summary>The line of a well-mixed population.</summary>
    public static Trace WellMixed(IEnumerable<Datum> data) =>
        new(Quantity.WellMixed.Label, Mark.LongDashed, Palette.Grey, [.. data]);

    private static IEnumerable<Chart> Asked(Answer answer)
    {
        (Question question, IReadOnlyList<MethodResult> results) = (answer.Question, answer.Results);
        if (answer.Problem.MainTable is not null)
        {
            return [];
        }

        if (question.Goal == Goal.Cooperate)
        {
            return [Cooperation(answer)];
        }

        if (question.Model is not null || answer.Problem is ZealotProblem)
        {
            return [.. Order(answer), Rows(answer, Quantity.Rho)];
        }

        if (results.Any(result => result.Declaration.IsTheory && result[EpidemicQuantities.OutbreakSize] is not null))
        {
            // A theory that predicts no outbreak has only a final size, which belongs beside the mean of all runs.
            Quantity size = EpidemicQuantities.OutbreakSize;
            Chart Among(Quantity quantity, bool haveOutbreak) =>
                Rows(
                    answer,
                    quantity,
                    results: [.. results.Where(r => !r.Declaration.IsTheory || r[size] is not null == haveOutbreak)]
                );
            return results.Any(result => result.Declaration.IsTheory && result[size] is null)
                ? [Among(size, haveOutbreak: true), Among(EpidemicQuantities.FinalSize, haveOutbreak: false)]
                : [Rows(answer, size)];
        }

        Chart main = Rows(answer, answer.Problem.HeadlineOf(question));
        return results.Select(result => result[Quantity.WellMixed]).FirstOrDefault() is { } mixed
            ? [main with { Traces = [.. main.Traces, WellMixed(Datum.Vertical(mixed))] }]
            : [main];
    }

    // Where symmetry makes the fraction up 1/2, only the magnetization can show order.
    private static IEnumerable<Chart> Order(Answer answer)
    {
        const double Ordered = 0.5;
        IEnumerable<Datum> ups = answer.Results.Select(r => new Datum(
            0,
            r[Quantity.Up] ?? double.NaN,
            r[Quantity.Up.Error] ?? 0
        ));
        if (!ResultCurves.IsFlat(ups, at: 0.5))
        {
            // Beside the fractions up of nodes or groups, methods that agree on the whole add nothing.
            bool hasParts = answer.Question.ByNode || answer.Question.GroupBy is not null;
            return hasParts && ResultCurves.IsFlat(ups) ? [] : [Rows(answer, Quantity.Up)];
        }

        Quantity size = Quantity.AbsoluteMagnetization;
        Estimate? Of(MethodResult result) =>
            result.EstimateOf(size) ?? (result[Quantity.Up] is { } up ? new(Math.Abs((2 * up) - 1), 0) : null);
        return answer.Results.Any(result => result[size] > Ordered) ? [Rows(answer, size, Of)] : [];
    }

    private static Chart Rows(
        Answer answer,
        Quantity quantity,
        Func<MethodResult, Estimate?>? valueOf = null,
        IReadOnlyList<MethodResult>? results = null
    )
    {
        (results, quantity) = (results ?? answer.Results, quantity.For(answer.Question));
        valueOf ??= result => result.EstimateOf(quantity);
        Datum At(MethodResult result, int row) =>
            new(valueOf(result)?.Value ?? double.NaN, row, valueOf(result)?.Error ?? 0);
        List<Trace> traces =
        [
            .. results.Select(
                (result, row) => MethodTraces.Of(result.Method, [At(result, row)]) with { Mark = Mark.Points }
            ),
        ];
        double[] values = [.. traces.Select(trace => trace.Data[0].X).Where(double.IsFinite).DefaultIfEmpty()];
        string caption = $"{quantity.Definition} Each row is one method.";
        if (results.Count > 1 && Verdict.Truth(results, quantity) is { } truth)
        {
            (double value, _, double error) = At(truth, 0);
            string colour = truth.Declaration.Colour;
            traces.Add(new("", Mark.Line, colour, Datum.Vertical(value)) { IsThin = true });
            traces.AddRange(error > 0 ? [new("", Mark.Area, colour, Datum.Between(value - error, value + error))] : []);
            caption += $" The thin line is the value from {truth.Source}, which a good theory comes close to.";
        }

        bool hasTwoSimulations = results.Count(result => result.Declaration.IsSimulation) > 1;
        string Name(MethodResult result) =>
            (result.Declaration.IsSimulation && !hasTwoSimulations ? result.Source : result.Declaration.Name)
            + (valueOf(result) is null ? ": none" : "");
        return new(
            Markup.Literal(Names.Capitalized(quantity.Label)),
            new(
                Markup.Literal(quantity.Label),
                IsLog: values.Min() > 1e-6 && values.Max() > RangeForLog * values.Min()
            ),
            new("") { Categories = [.. results.Select(Name)] },
            traces
        )
        {
            Caption = caption,
        };
    }

    private static Chart Cooperation(Answer answer)
    {
        const double Beyond = 1.35;
        if (Verdict.Truth(answer.Results, Quantity.CriticalRatio) is not { } truth)
        {
            return Rows(answer, Quantity.StructureCoefficient);
        }

        (double ratio, double degree) = (truth[Quantity.CriticalRatio]!.Value, truth[Quantity.RuleOfThumb]!.Value);
        Chart rows = Rows(answer, Quantity.CriticalRatio);
        Trace favoured =
            ratio > 0
                ? new(
                    "cooperation is favoured",
                    Mark.Area,
                    Palette.Green,
                    Datum.Between(ratio, double.PositiveInfinity)
                )
                : new("spite is favoured", Mark.Area, Palette.Vermilion, Datum.Between(double.NegativeInfinity, ratio));
        var thumb = new Trace("", Mark.Points, Palette.Grey, [new(degree, answer.Results.Count)])
        {
            Shape = Shape.Diamond,
        };
        return rows with
        {
            Title = $"Critical ratio b/c = {Numbers.Rounded(ratio).Replace('-', '−')}",
            X = new(
                "ratio of benefit to cost b/c",
                Least: Math.Min(0, Beyond * ratio),
                Most: Math.Max(Beyond * Math.Max(ratio, degree), -ratio / 5)
            ),
            Y = rows.Y with { Categories = [.. rows.Y.Categories!, "rule b/c > k"] },
            Traces = [favoured, .. rows.Traces.Select(trace => trace with { Label = "" }), thumb],
            Caption = $"{rows.Caption} The rule of thumb takes the mean degree k for the critical ratio.",
        };
    }
}
