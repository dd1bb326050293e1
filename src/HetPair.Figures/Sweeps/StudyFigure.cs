using HetPair.Analysis;
using HetPair.Analysis.Charts;
using HetPair.Analysis.Output;
using HetPair.Analysis.Quantities;
using HetPair.Figures.Charts;
using HetPair.Figures.Panels;
using HetPair.Studies;
using HetPair.Text;
using Row = System.Collections.Generic.OrderedDictionary<string, object?>;

namespace HetPair.Figures.Sweeps;

/// <summary>
/// The figure of a study: its main results against the first number that varies. The values of a second setting share
/// a panel, and each value of any further one has panels of its own. The study's [figure] table can choose otherwise.
/// </summary>
internal sealed class StudyFigure
{
    private const int MostPanels = 12;
    private const double RangeForLog = 8;
    private const double SizeRangeForLog = 3;

    private readonly StudyFigureOptions chosen;
    private readonly Question[] questions;
    private readonly List<Row> rows;
    private readonly StudyAxis[] axes;

    public StudyFigure(Study study, List<Row> rows)
    {
        NetworkSource standIn = NetworkSource.StandIn();
        (chosen, this.rows) = (study.File.Figure, rows);
        questions =
        [
            .. study
                .Tasks.DistinctBy(task => string.Join('\n', task.Options.Values))
                .Select(task => task.QuestionOn(standIn)),
        ];
        axes = StudyAxes.Of(study, questions[0], rows);
        (Panels, string? source) = rows.Count == 0 ? ([], null) : Choose(study.Tasks[0].Headline);
        Heading heading = QuestionWords.Heading(
            questions,
            [.. study.Tasks.Select(task => task.Network).Distinct()],
            study.File.Replicates,
            rows.Select(row => row.GetValueOrDefault(Quantity.Start.Name) as string)
        );
        string details = string.Join("; ", new[] { heading.Details, source }.Where(part => part is not (null or "")));
        Heading = (heading with { Details = Names.CapitalizedUnlessSymbol(details) }).Titled(chosen.Title);
    }

    public Heading? Heading { get; }

    /// <summary>The panels; none if no task has a result yet.</summary>
    public IReadOnlyList<Chart> Panels { get; }

    /// <summary>Returns whether there was anything to draw.</summary>
    public bool Save(params IEnumerable<string> paths)
    {
        foreach (string path in Panels.Count > 0 ? paths : [])
        {
            ChartFile.Save(Panels, path, Heading);
        }

        return Panels.Count > 0;
    }

    // The source names the method, where the legend does not.
    private (Chart[] Panels, string? Source) Choose(Quantity headline)
    {
        bool IsNumber(StudyAxis axis) => rows.All(row => !double.IsNaN(axis.Number(row)));
        Quantity[] shown = Shown(headline);

        // A task's own numbers, such as a critical point, stand in each of its rows.
        bool Matters(StudyAxis axis, Quantity y) => !axis.IsWithinTask || StudyRows.Varies(rows, y, axis, axes);
        StudyAxis[] varying = [.. axes.Where(axis => shown.Any(y => Matters(axis, y)))];
        StudyAxis? x = chosen.X is { } name
            ? Find("x", name)
            : varying.FirstOrDefault(IsNumber) ?? varying.FirstOrDefault() ?? axes.FirstOrDefault();
        List<StudyAxis> others = [.. varying.Where(axis => axis.Name != x?.Name)];

        // A measure of the network, such as its mean degree, already tells the networks apart.
        others.RemoveAll(axis =>
            axis.Name == "network" && x?.Name.StartsWith("network_", StringComparison.Ordinal) == true
        );
        StudyAxis? overlaid = chosen.Curves switch
        {
            null => others
                .Where(axis =>
                    x is not null
                    && (IsNumber(x) || axis.IsGroup)
                    && rows.Select(axis.Of).Distinct().Count() <= Palette.Count
                )
                .OrderBy(axis => (!axis.IsGroup, !axis.IsSize))
                .FirstOrDefault(),
            StudyFigureOptions.None => null,
            var given => Find("curves", given),
        };
        others.RemoveAll(axis => axis.Name == overlaid?.Name);
        bool IsSolved(Quantity y) => StudyRows.IsSolved(rows, y);
        var traces = new StudyTraces(rows, x, x is not null && IsNumber(x), overlaid, shown.Any(IsSolved));
        string Title(Quantity y, string part)
        {
            bool isWhole = axes.Any(axis => axis.IsGroup && !Matters(axis, y)),
                isRisk = y.Name == EpidemicQuantities.Risk.Name;
            string[] words =
            [
                part == "" || shown.Length > 1 ? y.Label : "",
                x?.IsNamedInTitle == true ? $"by {x.Label}" : "",
                isWhole ? "whole network" : "",
                part,
            ];
            return string.Join(", ", words.Where(word => word != ""))
                + (traces.SoleSimulation is not null && IsSolved(y) ? " (exact)" : "")
                + (isRisk && rows.Any(AssumesOutbreak) ? " (theory: in an outbreak)" : "");
        }

        IEnumerable<Chart> panels =
            from y in shown
            let apart = others.Where(axis => Matters(axis, y)).ToArray()
            from part in rows.Index()
                .GroupBy(row =>
                    string.Join(", ", apart.Select(axis => axis.Words(row.Item)).Where(words => words != ""))
                )
            orderby part.First().Index
            select Panel(Title(y, part.Key), x, y, traces, [.. part.Select(row => row.Item)]);
        return (
            Capped([.. panels.Where(AnswerPanels.HasData)]),
            traces.SoleSimulation is { } sole && !shown.All(IsSolved) ? $"markers: {sole.Label}" : null
        );
    }

    private static bool AssumesOutbreak(Row row) =>
        StudyRows.MethodOf(row).IsTheory && row.GetValueOrDefault(EpidemicQuantities.OutbreakSize.Name) is double;

    private static Chart[] Capped(Chart[] filled)
    {
        return filled.Length <= MostPanels
            ? filled
            :
            [
                .. filled[..(MostPanels - 1)],
                filled[MostPanels - 1] with
                {
                    Title = $"{filled[MostPanels - 1].Title} ({filled.Length - MostPanels} more panels are left out)",
                },
            ];
    }

    private Chart Panel(string title, StudyAxis? x, Quantity y, StudyTraces source, Row[] part)
    {
        Trace[] traces = [.. source.Of(part, y)];
        Datum[] data =
        [
            .. traces.SelectMany(trace => trace.Data).Where(datum => double.IsFinite(datum.Y)).DefaultIfEmpty(),
        ];
        static bool Spans(IEnumerable<double> values, double range) =>
            values.Min() > 0 && values.Max() > range * values.Min();

        // Times and scanned parameters are evenly spaced, and a fraction needs a wide range to get a log axis.
        bool isEven = questions[0].Goal is Goal.Evolve or Goal.Scan && x == axes.FirstOrDefault();
        bool logX =
                chosen.Log?.Contains('x')
                ?? (!isEven && Spans(data.Select(d => d.X), x?.IsSize == true ? SizeRangeForLog : RangeForLog)),
            logY =
                chosen.Log?.Contains('y')
                ?? (
                    logX
                    && source.Categories is null
                    && Spans(data.Select(d => d.Y), data.Max(d => d.Y) > 1 ? SizeRangeForLog : RangeForLog)
                );
        title = Markup.Literal(title.Contains('.') ? title : Names.CapitalizedUnlessSymbol(title));
        traces = logX || logY || x?.IsCount == true ? traces : [.. traces.Select(Smoothed)];
        Scale result = new(Markup.Literal(y.Label), logY);
        return new(
            title,
            source.Categories is null ? new(Markup.Literal(x!.Label), logX) : result with { IsLog = logX || logY },
            source.Categories is null ? result : new("") { Categories = source.Categories },
            traces
        )
        {
            Keys = [.. source.Keys(part, y), .. BranchLines.Keys(traces)],
        };
    }

    // The branches of a scan have gaps, and are smooth already. A curve that leaves 0 has a kink at an unknown place.
    private static Trace Smoothed(Trace trace) =>
        trace.Mark < Mark.Band
        && trace.Data.All(datum => double.IsFinite(datum.Y))
        && trace.Data.All(datum => datum.Y != 0 || datum.X == 0)
            ? trace with
            {
                Data = SmoothLine.Through(trace.Data),
            }
            : trace;

    private Quantity[] Shown(Quantity headline)
    {
        bool Has(Quantity column) => rows.Any(row => row.GetValueOrDefault(column.Name) is double);
        IEnumerable<Quantity> shown = [headline];
        if (chosen.Y is { } names)
        {
            shown = names.Select(name => Named(Result("y", name)));
        }
        else if (questions[0].Goal == Goal.Scan && Has(Quantity.AbsoluteMagnetization))
        {
            shown = [Quantity.AbsoluteMagnetization, Quantity.Susceptibility, Quantity.BinderCumulant];
        }
        else if (rows.Any(row => row.GetValueOrDefault(EpidemicQuantities.OutbreakProbability.Name) is < 0.99))
        {
            shown =
            [
                EpidemicQuantities.OutbreakSize,
                EpidemicQuantities.OutbreakProbability,
                EpidemicQuantities.Variability,
            ];
        }
        else if (questions[0].Goal == Goal.Scan)
        {
            shown = [headline, Quantity.Susceptibility];
        }
        else if (questions[0].Start?.HasOpposedZealots == true)
        {
            shown = [Quantity.Up, Quantity.Rho];
        }

        // Groups were asked for, so their result leads.
        if (chosen.Y is null && axes.Any(axis => axis.IsGroup))
        {
            shown = shown.Prepend(EpidemicQuantities.Risk);
        }

        return [.. shown.Where(Has).Select(quantity => quantity.For(questions[0]))];
    }

    private static Quantity Named(string column) => Quantity.Named(column) ?? new(column, column.Replace('_', ' '), "");

    private StudyAxis Find(string key, string name) =>
        axes.FirstOrDefault(axis => axis.Name == name)
        ?? StudyAxes.Column(Result(key, name), Named(name).For(questions[0]).Label);

    private string Result(string key, string name) =>
        rows.Any(row => row.ContainsKey(name))
            ? name
            : throw new InputException(
                $"In the study's [figure], {key} names '{name}', which is no column of its results. "
                    + Spelling.Advice(name, rows.SelectMany(row => row.Keys).Distinct())
            );
}
