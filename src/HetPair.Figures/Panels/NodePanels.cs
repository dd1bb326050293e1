using HetPair.Analysis;
using HetPair.Analysis.Charts;
using HetPair.Analysis.Output;
using HetPair.Analysis.Quantities;
using HetPair.Figures.Charts;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Networks.Measures;
using HetPair.Text;

namespace HetPair.Figures.Panels;

/// <summary>The panels of results by node: against the degree, and on the network itself.</summary>
internal static class NodePanels
{
    private const int FewestPoints = 4;
    private const int MostPoints = 3000;
    private const int MostLinks = 50_000;
    private const int MostLabels = 40;
    private const int LongestLabel = 14;

    // More seeds than this fraction of the nodes would cover the result.
    private const double MostMarkedSeeds = 0.1;

    public static IEnumerable<Chart> Of(ResultCurves curves)
    {
        if (
            Excerpts.Best(curves.Answer, Table.ByNode) is not { } result
            || curves.Answer.Network.Used is not { } network
        )
        {
            yield break;
        }

        Quantity value = result[Table.ByNode]!.Kind.RankedBy!.For(curves.Question);
        Dictionary<int, (string Label, Shape Shape)> marked = Marked(
            curves.Question,
            network,
            curves.Answer.Network.Start!
        );
        double[] values =
        [
            .. result[Table.ByNode]!.Column(value.Name)!.Select((y, node) => marked.ContainsKey(node) ? double.NaN : y),
        ];
        string when = curves.Question.Until is { } time ? $" at t = {Numbers.Format(time)}" : "",
            source = curves.SourceOf(result, Table.ByNode);

        if (network is { NodeCount: <= StressLayout.MostNodes, LinkCount: <= MostLinks })
        {
            (double X, double Y)[] places = MarkerSpacing.Parted(StressLayout.Of(network), [.. marked.Keys]);
            IEnumerable<Trace> marks = marked.GroupBy(
                node => node.Value,
                node => new Datum(places[node.Key].X, places[node.Key].Y),
                (kind, at) =>
                    new Trace(kind.Label, Mark.Points, Palette.Black, [.. at]) { Shape = kind.Shape, IsLocal = true }
            );
            string? Label(int node) =>
                network.NodeCount <= MostLabels
                    ? Markup.Literal(Names.Shortened(network.Label(node), LongestLabel))
                    : null;
            yield return new(
                $"{Markup.Literal(Names.Capitalized(value.Label))}{when}{source}",
                new(""),
                new(""),
                [.. marks]
            )
            {
                Map = new(
                    curves.Axis(value).Title,
                    [.. places.Select((place, node) => new MapNode(place.X, place.Y, values[node], Label(node)))],
                    [.. network.Links().Select(link => new MapLink(link.From, link.To))]
                ),
                Caption = $"{value.Definition} It gives each node its colour, and nodes with more links are larger.",
            };
        }

        // Epidemics have a panel by degree already, with every method in it.
        Chart each = ByDegree(curves, result[Table.ByNode]!, value, values);
        if (
            (curves.Question.Compartments is null || curves.Question.Until is not null)
            && each.Traces.Sum(trace => trace.Data.Count) >= FewestPoints
        )
        {
            yield return each with
            {
                Title = $"Each node against its degree{when}{source}",
            };
        }
    }

    /// <summary>The nodes that start every run of an outbreak, and so have the risk 1.</summary>
    public static int[] FirstCases(Question question, Network network, Start start) =>
        start.IsFixed && question is { Compartments.Ends: true, Until: null }
            ? [.. start.UpChances(network, holdsZealots: true).Index().Where(n => n.Item == 1).Select(n => n.Index)]
            : [];

    // The nodes whose state the start fixes. Their 0 or 1 would take the contrast from all the others.
    private static Dictionary<int, (string, Shape)> Marked(Question question, Network network, Start start)
    {
        Dictionary<int, (string, Shape)> marked = [];
        bool isEpidemic = question.Compartments is not null;
        int[] seeds = FirstCases(question, network, start);
        foreach (int seed in seeds.Length <= Math.Max(1, MostMarkedSeeds * network.NodeCount) ? seeds : [])
        {
            marked[seed] = ("first infected", Shape.Diamond);
        }

        foreach ((int node, double up) in start.Zealots(network))
        {
            marked[node] =
                up == 1
                    ? ("up zealot", Shape.Triangle)
                    : (isEpidemic ? "immune" : "down zealot", Shape.InvertedTriangle);
        }

        return marked;
    }

    private static Chart ByDegree(ResultCurves curves, ResultTable table, Quantity value, double[] values)
    {
        Quantity degree = curves.Answer.Network.IsDirected ? Quantity.OutDegree : Quantity.Degree;
        IReadOnlyList<double> degrees = table.Column(degree.Name)!;

        // Of many nodes, evenly spaced ones are drawn, and the hubs.
        int stride = 1 + (values.Length / MostPoints);
        IEnumerable<int> all = Enumerable.Range(0, values.Length);
        int[] shown =
        [
            .. all.Where(node => node % stride == 0)
                .Union(all.OrderByDescending(node => degrees[node]).Take(MostPoints / 10)),
        ];
        NodeGroups? groups = curves.Question.GroupBy is { } name
            ? new(curves.Answer.Network.Used!, curves.Question.Network.Attributes, name)
            : null;
        groups = groups?.Names.Count <= Palette.Count ? groups : null;
        Trace Of(IGrouping<int, int> group) =>
            new(
                group.Key < 0 ? "" : GroupPanels.Label(curves.Question, groups!.Names[group.Key]),
                Mark.Points,
                group.Key < 0 ? Palette.Black : Palette.Colour(group.Key),
                [.. group.Select(node => new Datum(degrees[node], values[node])).Distinct()]
            )
            {
                Shape = Palette.Shape(Math.Max(0, group.Key)),
                IsLocal = true,
            };
        bool isLog = degrees.Max() >= 30 * Math.Max(1, degrees.Min());
        return new(
            "",
            new(degree.Label, isLog),
            curves.Axis(value) with
            {
                IsLog = isLog && value == Quantity.Influence,
            },
            [.. shown.GroupBy(node => groups?.OfNode[node] ?? -1).OrderBy(group => group.Key).Select(Of)]
        )
        {
            Caption =
                $"{value.Definition} Each point is a node{(stride > 1 ? ", from a sample and the largest hubs" : "")}.",
        };
    }
}
