using HetPair.Analysis;
using HetPair.Analysis.Charts;
using HetPair.Analysis.Quantities;
using HetPair.Figures.Charts;

namespace HetPair.Figures.Panels;

/// <summary>The tables of an answer as charts with a trace for each method.</summary>
internal sealed class ResultCurves(Answer answer)
{
    private const int MostTimesAsPoints = 45;

    public Answer Answer => answer;

    public Question Question => answer.Question;

    /// <inheritdoc cref="TheoryCurves.Smooth"/>
    public IReadOnlyList<MethodResult> Results { get; } = TheoryCurves.Smooth(answer);

    public Scale Degree { get; } =
        new(
            Quantity.Degree.Label,
            IsLog: answer.Network.Law.MaxDegree >= Math.Max(30, 8 * answer.Network.Law.Degrees[0])
        );

    /// <summary>Samples at many times are a line in a band, since their markers would run together.</summary>
    public static Trace InTime(Trace trace) =>
        trace is { Mark: Mark.Points, Data.Count: > MostTimesAsPoints } ? trace with { Mark = Mark.Band } : trace;

    /// <summary>Whether all values are one and the same, to 1% or within their errors, so a panel would show noise.</summary>
    public static bool IsFlat(IEnumerable<Datum> data, double? at = null)
    {
        const double ClearErrors = 4.5;
        Datum[] known = [.. data.Where(datum => double.IsFinite(datum.Y))];
        double level = at ?? known.FirstOrDefault().Y;
        return known.All(d => !(Math.Abs(d.Y - level) > (0.01 * Math.Abs(level)) + (ClearErrors * d.Error)));
    }

    /// <summary>Where a table by node or group comes from, to end a title. Unless sampled, the voter model's are exact.</summary>
    public string SourceOf(MethodResult result, Table table)
    {
        if (
            Question.IsVoterModel
            && !result[table]!.Quantities.Any(column =>
                column.IsError && result[table]!.Column(column.Name)!.Any(error => error != 0)
            )
        )
        {
            return " (exact)";
        }

        return result.Declaration switch
        {
            { IsTheory: true } => $", by {result.Declaration.Label}",
            { IsSimulation: true } => ", by simulation",
            _ => " (exact)",
        };
    }

    public Scale Axis(Quantity quantity) => new(Markup.Literal(quantity.For(Question).Label));

    /// <summary>A column of a table against its last key.</summary>
    public Chart Of(string title, Table table, Quantity y, string caption)
    {
        Quantity key = table.Keys[^1];
        IEnumerable<Trace> traces = Results.Select(r => MethodTraces.Of(r.Method, MethodTraces.Data(r, table, y)));
        return new(
            title,
            key == Quantity.Degree ? Degree : Axis(key),
            Axis(y),
            [.. (key == Quantity.Time ? traces.Select(InTime) : traces).Where(trace => trace.Data.Count > 0)]
        )
        {
            Caption = caption,
        };
    }
}
