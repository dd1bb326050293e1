using HetPair.Analysis;
using HetPair.Analysis.Charts;
using HetPair.Analysis.Output;
using HetPair.Analysis.Quantities;
using HetPair.Figures.Charts;
using HetPair.Networks.Measures;
using HetPair.Text;

namespace HetPair.Figures.Panels;

/// <summary>The panels of results by group, by node and by run.</summary>
internal static class NodePanels
{
    private const int MostPoints = 3000;
    private const int MostLinks = 40_000;
    private const int MostTrajectories = 20;
    private const int LongestName = 24;
    private const int TimesForBand = 30;

    // From the colour-blind-safe sets of Okabe and Ito and of Tol. The largest groups get one each.
    private static readonly string[] Colours =
    [
        "#0072B2",
        "#D55E00",
        "#009E73",
        "#CC79A7",
        "#E69F00",
        "#56B4E9",
        "#332288",
        "#999933",
    ];

    public static IEnumerable<Chart> Of(Answer answer)
    {
        if (Excerpts.Best(answer, Table.ByGroup) is { } grouped)
        {
            yield return grouped[Table.ByGroup]!.Kind.Keys.Length > 1
                ? GroupCourses(answer, grouped[Table.ByGroup]!)
                : GroupValues(answer, grouped);
        }

        if (Excerpts.Best(answer, Table.ByNode) is { } result)
        {
            yield return ByDegree(answer, result);
            if (answer.Network.Used is { NodeCount: <= StressLayout.MostNodes, LinkCount: <= MostLinks } network)
            {
                Quantity shown = result[Table.ByNode]!.Kind.RankedBy!.For(answer.Question);
                IReadOnlyList<double> values = result[Table.ByNode]!.Column(shown.Name)!;
                yield return new($"The network, by {result.Method.Name()}", new(""), new(""), [])
                {
                    Map = new(
                        Markup.Literal(shown.Label),
                        [
                            .. StressLayout
                                .Of(network)
                                .Select((place, node) => new MapNode(place.X, place.Y, values[node])),
                        ],
                        [.. network.Links().Select(link => new MapLink(link.From, link.To))]
                    ),
                };
            }
        }

        if (Excerpts.Best(answer, Table.ByRun)?[Table.ByRun] is { Kind.Keys.Length: > 1 } runs)
        {
            yield return Trajectories(answer, runs);
        }
    }

    private static Chart GroupCourses(Answer answer, ResultTable best)
    {
        Quantity value = ValueOf(best);
        string[] groups = Largest(best, Colours.Length);
        IEnumerable<Trace> Traces(MethodResult result) =>
            groups.Select(
                (group, at) =>
                {
                    Trace trace = MethodTraces.Of(
                        result.Method,
                        Data(result[Table.ByGroup]!, value, group, row => row[1])
                    );
                    return trace with
                    {
                        Label = $"{Short(group)}, {result.Method.Name()}",
                        Colour = Colours[at],
                        Mark = trace is { Mark: Mark.Points, Data.Count: > TimesForBand } ? Mark.Band : trace.Mark,
                    };
                }
            );
        return new(
            Title(answer, best, groups),
            new(Quantity.Time.Label),
            new(value.For(answer.Question).Label),
            [.. answer.Results.Where(result => result[Table.ByGroup] is not null).SelectMany(Traces)]
        );
    }

    private static Chart GroupValues(Answer answer, MethodResult result)
    {
        ResultTable table = result[Table.ByGroup]!;
        Quantity value = ValueOf(table);
        string[] groups = Largest(table, Colours.Length);
        Trace trace = MethodTraces.Of(
            result.Method,
            groups.SelectMany((group, at) => Data(table, value, group, _ => at))
        );
        return new(
            Title(answer, table, groups),
            new(Short(answer.Question.GroupBy!)) { Categories = [.. groups.Select(Short)] },
            new(value.For(answer.Question).Label, Least: 0),
            [trace with { Mark = Mark.Points }]
        );
    }

    private static Chart ByDegree(Answer answer, MethodResult result)
    {
        ResultTable table = result[Table.ByNode]!;
        Quantity value = table.Kind.RankedBy!.For(answer.Question),
            degree = answer.Network.IsDirected ? Quantity.OutDegree : Quantity.Degree;
        Datum[] all = [.. table.Column(degree.Name)!.Zip(table.Column(value.Name)!, (k, y) => new Datum(k, y))];

        // Of many nodes, evenly spaced ones are drawn, and the hubs.
        int stride = 1 + (all.Length / MostPoints);
        Datum[] shown =
        [
            .. all.Where((_, node) => node % stride == 0)
                .Union(all.OrderByDescending(node => node.X).Take(MostPoints / 10)),
        ];
        bool isLog =
            value == Quantity.Influence && shown.Max(node => node.X) >= 30 * Math.Max(1, shown.Min(node => node.X));
        return new(
            stride > 1 ? "A sample of the nodes" : "Each node",
            new(degree.Label, isLog),
            new(Markup.Literal(value.Label), isLog),
            [MethodTraces.Of(result.Method, shown) with { Mark = Mark.Points }]
        );
    }

    private static Chart Trajectories(Answer answer, ResultTable runs)
    {
        Trace[] traces =
        [
            .. runs
                .Rows.TakeWhile(row => row[0] <= MostTrajectories)
                .GroupBy(row => row[0])
                .Select(
                    (run, at) =>
                        new Trace(
                            "",
                            Mark.Line,
                            Colours[at % Colours.Length],
                            [.. run.Select(row => new Datum(row[1], row[2]))]
                        )
                ),
        ];
        return new(
            $"Single runs (the first {traces.Length})",
            new(Quantity.Time.Label),
            new(runs.Quantities[2].For(answer.Question).Label),
            traces
        );
    }

    private static Quantity ValueOf(ResultTable groups) =>
        groups.Quantities.Skip(groups.Kind.Keys.Length).First(column => !column.IsError && column != Quantity.Nodes);

    // The largest groups, in the order of the table.
    private static string[] Largest(ResultTable table, int count)
    {
        (string Name, double Size)[] all =
        [
            .. table
                .Text(Quantity.Group.Name)!
                .Zip(table.Column(Quantity.Nodes.Name)!)
                .DistinctBy(group => group.First),
        ];
        return [.. all.Intersect(all.OrderByDescending(group => group.Size).Take(count)).Select(group => group.Name)];
    }

    private static Datum[] Data(ResultTable table, Quantity value, string group, Func<IReadOnlyList<double>, double> x)
    {
        (IReadOnlyList<string> names, IReadOnlyList<double> values) = (
            table.Text(Quantity.Group.Name)!,
            table.Column(value.Name)!
        );
        IReadOnlyList<double>? errors = table.Column(value.Error.Name);
        return
        [
            .. Enumerable
                .Range(0, names.Count)
                .Where(at => names[at] == group)
                .Select(at => new Datum(x(table.Rows[at]), values[at], errors?[at] ?? 0)),
        ];
    }

    private static string Title(Answer answer, ResultTable table, string[] shown) =>
        (
            table.Text(Quantity.Group.Name)!.Distinct().Count() > shown.Length
                ? $"The {shown.Length} largest groups by "
                : "Groups by "
        ) + Short(answer.Question.GroupBy!);

    private static string Short(string name) =>
        Markup.Literal(name.Length > LongestName ? name[..(LongestName - 1)] + "…" : name);
}
