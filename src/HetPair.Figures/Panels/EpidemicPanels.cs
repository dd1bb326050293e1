using HetPair.Analysis;
using HetPair.Analysis.Charts;
using HetPair.Analysis.Problems;
using HetPair.Analysis.Quantities;
using HetPair.Figures.Charts;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Text;
using static HetPair.Analysis.Quantities.EpidemicQuantities;

namespace HetPair.Figures.Panels;

/// <summary>The panels of a compartmental model. Those without data are dropped later.</summary>
internal static class EpidemicPanels
{
    private const int MostStatePanels = 5;

    // A first bin this much higher than all others would flatten them on a linear axis.
    private const double PeakForLog = 4;

    private static readonly Mark[] StateLines = [Mark.Dashed, Mark.DashDotted, Mark.Dotted, Mark.LongDashed];

    public static IEnumerable<Chart> Of(ResultCurves curves)
    {
        if (curves.Question.Compartments is not { } given)
        {
            return [];
        }

        CompartmentModel model = curves.Question.Start is { } start ? given.For(start) : given;
        if (curves.Question.Goal != Goal.Evolve)
        {
            return [Sizes(curves), ByDegree(curves, model.Ends ? Risk : State(model.SeedState))];
        }

        // The susceptible fraction is what the others leave, and the immune one never changes.
        IEnumerable<string> compared = model.States.Skip(1).Except([CompartmentModel.ImmuneName]);
        return
        [
            .. curves.Results.OrderBy(r => r.Declaration.Kind).TakeLast(1).Select(r => AllStates(r, model)),
            .. compared
                .Take(curves.Results.Count > 1 ? MostStatePanels : 0)
                .Select(state => CoursePanels.Course(curves, State(state))),
        ];
    }

    // The most exact method alone, so that colour can stand for the state.
    private static Chart AllStates(MethodResult shown, CompartmentModel model)
    {
        string[] others = [.. model.States.Where(state => state != model.SeedState)];
        string[] colours = [.. Enumerable.Range(0, Palette.Count).Select(Palette.Colour).Except([Palette.Vermilion])];
        Trace Of(string state)
        {
            int at = Array.IndexOf(others, state);
            Trace trace = ResultCurves.InTime(
                MethodTraces.Of(shown.Method, MethodTraces.Data(shown, Table.Series, State(state)))
            );
            Mark line = at < 0 ? Mark.Line : StateLines[at % StateLines.Length];
            return trace with
            {
                Label = Markup.Literal(state),
                Mark = trace.Mark switch
                {
                    Mark.Points => Mark.JoinedPoints,
                    Mark.Band => Mark.Band,
                    _ => line,
                },
                Colour = at < 0 ? Palette.Vermilion : colours[at % colours.Length],
                Shape = Palette.Shape(at + 1),
                IsLocal = true,
            };
        }

        return new(
            $"All compartments, by {shown.Declaration.Title}",
            new(Quantity.Time.Label),
            new("fraction of nodes", Least: -0.04, Most: 1.04),
            [.. model.States.Select(Of)]
        )
        {
            Caption = "The fraction of nodes in each state over time.",
        };
    }

    // Each histogram is an area, and each theory's final size a vertical line.
    private static Chart Sizes(ResultCurves curves)
    {
        double nodes = curves.Answer.Network.Law.NodeCount;
        IEnumerable<Datum> Corners(IReadOnlyList<double> bin) =>
            new[] { bin[0] - 0.5, bin[1] + 0.5 }.Select(size => new Datum(
                size / nodes,
                bin[2] > 0 ? bin[2] : double.NegativeInfinity
            ));
        List<Trace> traces = [];
        bool isLog = false;
        foreach (MethodResult result in curves.Results.Where(result => result[Histogram] is not null))
        {
            IReadOnlyList<IReadOnlyList<double>> bins = result[Histogram]!.Rows;
            Datum[] top = [.. bins.SelectMany(Corners)];
            Trace outline = MethodTraces.Of(
                result.Method,
                [new(top[0].X, double.NegativeInfinity), .. top, new(top[^1].X, double.NegativeInfinity)]
            ) with
            {
                Label = "",
            };
            traces.AddRange(outline with { Mark = Mark.Area }, outline with { Mark = Mark.Line, IsThin = true });
            isLog |= bins.Count > 2 && bins[0][2] > PeakForLog * bins.Skip(2).Max(bin => bin[2]);
        }

        string source = Names.Join(curves.Results.Where(r => r[Histogram] is not null).Select(r => r.Source));
        traces.AddRange(
            from result in curves.Results
            where traces.Count > 0 && result.Declaration.IsTheory && result[FinalSize] is not null
            select MethodTraces.Of(result.Method, Datum.Vertical(result[FinalSize]!.Value))
        );
        return new(
            $"Final sizes of single runs, by {source}",
            new("fraction of nodes ever infected"),
            new("probability", isLog, Least: isLog ? null : 0),
            traces
        )
        {
            Caption =
                "How often an epidemic reaches each size. A peak near 0 holds the runs that die out early. A "
                + "vertical line is the size that a theory predicts.",
        };
    }

    private static Chart ByDegree(ResultCurves curves, Quantity quantity)
    {
        // A theory that was judged on outbreaks leaves out the runs that die early, which the true risk counts.
        MethodResult? truth = Verdict.Truth(curves.Results, FinalSize);
        double? chance = truth?[Table.ByNode] is null ? null : truth[OutbreakProbability];
        bool IsScaled(MethodResult r) => chance is not null && r.Declaration.IsTheory && r[OutbreakSize] is not null;
        NetworkSummary summary = curves.Answer.Network;
        HashSet<int> seeds = summary is { Used: { } used, Start: { } start }
            ? [.. NodePanels.FirstCases(curves.Question, used, start)]
            : [];
        Trace Of(MethodResult result) =>
            MethodTraces.Of(
                result.Method,
                Means(result, quantity, summary.Used, seeds)
                    .Select(mean => IsScaled(result) ? mean with { Y = chance!.Value * mean.Y } : mean)
            );
        string title = quantity == Risk ? "Risk by degree" : "Prevalence by degree",
            caption = $"{quantity.Definition} It is averaged over the nodes with k links";
        caption += seeds.Count > 0 ? ", without the first cases." : ".";
        if (curves.Results.Any(IsScaled))
        {
            title += " (theory × outbreak probability)";
            caption += " Theories assume an outbreak, so their risk is multiplied by its probability.";
        }

        return new(title, curves.Degree, curves.Axis(quantity) with { Least = 0 }, [.. curves.Results.Select(Of)])
        {
            Caption = caption,
        };
    }

    // A method that gives single nodes is averaged over the nodes of each degree. The first cases are left out.
    private static IEnumerable<Datum> Means(
        MethodResult result,
        Quantity quantity,
        Network? network,
        HashSet<int> seeds
    )
    {
        if (result[Table.ByNode] is { } nodes)
        {
            return nodes
                .Column(Quantity.Degree.Name)!
                .Zip(nodes.Column(quantity.Name)!)
                .Where((_, node) => !seeds.Contains(node))
                .GroupBy(node => node.First, (k, same) => new Datum(k, same.Average(node => node.Second)))
                .OrderBy(mean => mean.X);
        }

        Datum[] means = MethodTraces.Data(result, Table.ByDegree, quantity);
        if (seeds.Count == 0)
        {
            return means;
        }

        // Each first case adds a risk of 1 to the mean of its degree.
        ILookup<double, int> byDegree = Enumerable
            .Range(0, network!.NodeCount)
            .ToLookup(node => (double)network.Degree(node));
        return from mean in means
            let share = byDegree[mean.X].Select(node => seeds.Contains(node) ? 1.0 : 0).DefaultIfEmpty().Average()
            where share < 1
            select new Datum(mean.X, Math.Max(0, mean.Y - share) / (1 - share), mean.Error / (1 - share));
    }
}
