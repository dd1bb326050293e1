using HetPair.Analysis;
using HetPair.Analysis.Charts;
using HetPair.Analysis.Quantities;
using HetPair.Figures.Charts;
using HetPair.Models;

namespace HetPair.Figures.Panels;

/// <summary>The panels of a compartmental model. Those without data are dropped by the caller.</summary>
internal static class EpidemicPanels
{
    private const int MostPointsAsMarkers = 30;
    private const int MostStatePanels = 8;

    // Okabe and Ito's colours, with vermilion kept for the seeds' state.
    private const string SeedColour = "#D55E00";
    private static readonly string[] StateColours = ["#0072B2", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"];

    public static IEnumerable<Chart> Of(Answer answer, Scale degree)
    {
        if (answer.Question.Compartments is not { } given)
        {
            return [];
        }

        CompartmentModel model = answer.Question.Start is { } start ? given.For(start) : given;
        IReadOnlyList<MethodResult> results = answer.Results;
        Quantity byDegree = model.Ends ? EpidemicQuantities.Risk : EpidemicQuantities.State(model.SeedState);
        return
        [
            AllStates(results, model),
            .. model.States.Take(results.Count > 1 ? MostStatePanels : 0).Select(state => OneState(results, state)),
            Sizes(results, answer.Network.Law.NodeCount),
            new(
                model.Ends ? "Risk by degree" : "Prevalence by degree",
                degree,
                new(Markup.Literal(byDegree.Label), Least: 0),
                [.. results.Select(result => MethodTraces.Of(result.Method, ByDegree(result, byDegree)))]
            ),
        ];
    }

    /// <summary>The size of an outbreak, if theories were judged on that and not on the mean of all runs.</summary>
    public static Quantity? Judged(IReadOnlyList<MethodResult> results) =>
        results.Any(result => result.Declaration.IsTheory && result[EpidemicQuantities.OutbreakSize] is not null)
            ? EpidemicQuantities.OutbreakSize
            : null;

    private static Trace Course(MethodResult result, string state)
    {
        Trace trace = MethodTraces.Of(
            result.Method,
            MethodTraces.Data(result, Table.Series, EpidemicQuantities.State(state))
        );
        return trace is { Mark: Mark.Points, Data.Count: > MostPointsAsMarkers }
            ? trace with
            {
                Mark = Mark.Band,
            }
            : trace;
    }

    // The most exact method alone, so that colour can stand for the state.
    private static Chart AllStates(IReadOnlyList<MethodResult> results, CompartmentModel model)
    {
        MethodResult? shown = results.OrderBy(result => result.Declaration.Kind).LastOrDefault();
        string[] others = [.. model.States.Where(state => state != model.SeedState)];
        Trace Of(string state) =>
            Course(shown!, state) with
            {
                Label = Markup.Literal(state),
                Mark = shown!.Declaration.IsSimulation ? Mark.Band : Mark.Line,
                Colour =
                    state == model.SeedState
                        ? SeedColour
                        : StateColours[Array.IndexOf(others, state) % StateColours.Length],
            };
        return new(
            $"Every compartment, by {(shown?.Declaration.IsTheory == true ? shown.Declaration.Name : shown?.Source)}",
            new(Quantity.Time.Label),
            new("fraction of nodes", Least: 0, Most: 1),
            shown is null ? [] : [.. model.States.Select(Of)]
        );
    }

    private static Chart OneState(IReadOnlyList<MethodResult> results, string state) =>
        new(
            $"Compartment {Markup.Literal(state)}",
            new(Quantity.Time.Label),
            new(Markup.Literal(EpidemicQuantities.State(state).Label), Least: 0),
            [.. results.Select(result => Course(result, state))]
        );

    // Each histogram is an outline, and each theory's final size an upright line.
    private static Chart Sizes(IReadOnlyList<MethodResult> results, double nodes)
    {
        IEnumerable<Datum> Outline(IReadOnlyList<double> bin) =>
            [
                new((bin[0] - 0.5) / nodes, 0),
                new((bin[0] - 0.5) / nodes, bin[2]),
                new((bin[1] + 0.5) / nodes, bin[2]),
                new((bin[1] + 0.5) / nodes, 0),
            ];
        Trace[] outlines =
        [
            .. results
                .Where(result => result[EpidemicQuantities.Histogram] is not null)
                .Select(result =>
                    MethodTraces.Of(result.Method, result[EpidemicQuantities.Histogram]!.Rows.SelectMany(Outline)) with
                    {
                        Mark = Mark.Line,
                    }
                ),
        ];
        double top = outlines
            .SelectMany(trace => trace.Data)
            .Select(corner => corner.Y)
            .DefaultIfEmpty(double.NaN)
            .Max();
        IEnumerable<Trace> theories =
            from result in results
            where result.Declaration.IsTheory && result[EpidemicQuantities.FinalSize] is not null
            let size = result[EpidemicQuantities.FinalSize]!.Value
            select MethodTraces.Of(result.Method, [new(size, 0 * top), new(size, top)]);
        return new(
            "Sizes of single runs",
            new("fraction ever infected"),
            new("probability", Least: 0),
            [.. theories, .. outlines]
        );
    }

    // A method that gives single nodes is averaged over the nodes of each degree.
    private static IEnumerable<Datum> ByDegree(MethodResult result, Quantity quantity)
    {
        if (result[Table.Series] is not null || result[Table.ByNode] is not { } nodes)
        {
            return MethodTraces.Data(result, Table.ByDegree, quantity);
        }

        return nodes
            .Column(Quantity.Degree.Name)!
            .Zip(nodes.Column(quantity.Name)!)
            .GroupBy(node => node.First, (k, same) => new Datum(k, same.Average(node => node.Second)))
            .OrderBy(mean => mean.X);
    }
}
