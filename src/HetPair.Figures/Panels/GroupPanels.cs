using HetPair.Analysis;
using HetPair.Analysis.Charts;
using HetPair.Analysis.Output;
using HetPair.Analysis.Quantities;
using HetPair.Figures.Charts;
using HetPair.Text;

namespace HetPair.Figures.Panels;

/// <summary>The panel of results by group.</summary>
internal static class GroupPanels
{
    private const int MostRows = 20;
    private const int LongestName = 17;

    public static IEnumerable<Chart> Of(ResultCurves curves)
    {
        if (Excerpts.Best(curves.Answer, Table.ByGroup) is { } best)
        {
            yield return best[Table.ByGroup]!.Kind.Keys.Length > 1
                ? Courses(curves, best[Table.ByGroup]!)
                : Values(curves, best);
        }
    }

    /// <summary>A group in a legend, where its value alone, such as 0 or 1, would not say what it is.</summary>
    public static string Label(Question question, string group) =>
        Numbers.TryParse(group, out _) ? $"{Short(question.GroupBy!)} {Short(group)}" : Short(group);

    private static Chart Courses(ResultCurves curves, ResultTable best)
    {
        Quantity value = ValueOf(best);
        string[] groups = [.. Largest(best, Palette.Count).Select(group => group.Name)];
        MethodResult[] results = [.. curves.Results.Where(result => result[Table.ByGroup] is not null)];
        Trace Of(MethodResult result, string group, int at)
        {
            Trace trace = MethodTraces.Of(result.Method, Data(result[Table.ByGroup]!, value, group));
            return ResultCurves.InTime(trace) with
            {
                Label = result == results[^1] ? Label(curves.Question, group) : "",
                Colour = Palette.Colour(at),
                Shape = Palette.Shape(at),
                IsLocal = true,
            };
        }

        string lines = string.Concat(
            results
                .Where(r => results.Length > 1 && r.Declaration.IsTheory)
                .Select(r => $" (lines: {r.Declaration.Name})")
        );
        return new(
            Title(curves.Question, best, groups.Length) + lines,
            curves.Axis(Quantity.Time),
            curves.Axis(value),
            [.. results.SelectMany(result => groups.Select((group, at) => Of(result, group, at)))]
        )
        {
            Caption = "The time course within each group of nodes.",
        };
    }

    private static Chart Values(ResultCurves curves, MethodResult result)
    {
        const double HalfBar = 0.3;
        ResultTable table = result[Table.ByGroup]!;
        Quantity value = ValueOf(table);
        (string Name, double Size)[] groups = Largest(table, MostRows);
        Datum[] values =
        [
            .. groups.Select(
                (group, row) => Data(table, value, group.Name)[0] is var d ? new Datum(d.Y, row, d.Error) : d
            ),
        ];
        IEnumerable<Trace> bars = values.Select(
            (end, row) =>
                new Trace(
                    "",
                    Mark.Area,
                    groups.Length > Palette.Count ? Palette.Grey : Palette.Colour(row),
                    [new(0, row - HalfBar), new(end.X, row - HalfBar), new(end.X, row + HalfBar), new(0, row + HalfBar)]
                )
        );
        return new(
            $"{Title(curves.Question, table, groups.Length)}{curves.SourceOf(result, Table.ByGroup)}",
            curves.Axis(value) with
            {
                Least = 0,
                Most = values.Max(end => end.X) is > 0.5 and <= 1 ? 1.03 : null,
            },
            new("") { Categories = [.. groups.Select(group => Label(curves.Question, group.Name))] },
            [.. bars, new("", Mark.Points, Palette.Black, values)]
        )
        {
            Caption = "The result for each group of nodes.",
        };
    }

    private static Quantity ValueOf(ResultTable groups) =>
        groups.Quantities.Skip(groups.Kind.Keys.Length).First(column => !column.IsError && column != Quantity.Nodes);

    // The largest groups, in the order of the table.
    private static (string Name, double Size)[] Largest(ResultTable table, int count)
    {
        (string Name, double Size)[] all =
        [
            .. table
                .Text(Quantity.Group.Name)!
                .Zip(table.Column(Quantity.Nodes.Name)!)
                .DistinctBy(group => group.First),
        ];
        return [.. all.Intersect(all.OrderByDescending(group => group.Size).Take(count))];
    }

    // A group's values against the last key, which is the time if there is one.
    private static Datum[] Data(ResultTable table, Quantity value, string group)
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
                .Select(at => new Datum(table.Rows[at][table.Kind.Keys.Length - 1], values[at], errors?[at] ?? 0)),
        ];
    }

    private static string Title(Question question, ResultTable table, int shown) =>
        (table.Text(Quantity.Group.Name)!.Distinct().Count() > shown ? $"The {shown} largest groups" : "Groups")
        + $" by ‘{Short(question.GroupBy!)}’";

    private static string Short(string name) => Markup.Literal(Names.Shortened(name, LongestName));
}
