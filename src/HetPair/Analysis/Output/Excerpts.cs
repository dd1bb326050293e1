using HetPair.Analysis.Quantities;
using HetPair.Text;

namespace HetPair.Analysis.Output;

/// <summary>What people are shown of the tables by node, group and run, which can be too long to read.</summary>
internal static class Excerpts
{
    private const int TopNodes = 10;
    private const int MostGroupRows = 70;

    /// <summary>For each such table a caption, and the rows to show below it, if any.</summary>
    public static IEnumerable<(string Caption, string[][]? Grid)> Of(Answer answer)
    {
        if (Best(answer, Table.ByGroup) is { } grouped)
        {
            ResultTable groups = grouped[Table.ByGroup]!;
            bool lastOnly = groups.Rows.Count > MostGroupRows && groups.Kind.Keys.Length > 1;
            string caption = $"Groups by {answer.Question.GroupBy}, from {grouped.Method.Name()}";
            yield return lastOnly
                ? (
                    $"{caption}, at the last time. {Whole(groups)}",
                    Grid(answer, groups.Where(row => row[1] == answer.Question.Until))
                )
                : ($"{caption}:", Grid(answer, groups));
        }

        if (Best(answer, Table.ByNode) is { } result)
        {
            ResultTable nodes = result[Table.ByNode]!;
            string caption =
                $"with the highest {nodes.Kind.RankedBy!.For(answer.Question).Label}, from {result.Method.Name()}";
            yield return (
                nodes.Rows.Count > TopNodes
                    ? $"The {TopNodes} nodes {caption}. {Whole(nodes)}"
                    : $"The nodes, beginning {caption}:",
                Grid(answer, nodes.Top(TopNodes))
            );
        }

        foreach (Table raw in new[] { Table.ByRun, Table.Snapshots })
        {
            if (Best(answer, raw)?[raw] is { } table)
            {
                yield return (Whole(table), null);
            }
        }
    }

    /// <summary>The result whose table says most, and of equals one without sampling errors.</summary>
    public static MethodResult? Best(Answer answer, Table table) =>
        answer
            .Results.Where(result => result[table] is not null)
            .MaxBy(result =>
                (result[table]!.Quantities.Count(column => !column.IsError), !result.Declaration.IsSimulation)
            );

    private static string Whole(ResultTable table) =>
        $"--csv --table {table.Kind.Name} gives all {Numbers.Count(table.Rows.Count)} rows.";

    private static string[][] Grid(Answer answer, ResultTable table) =>
        TextGrid.Of(
            table
                .Cells()
                .Select(cells => new OrderedDictionary<string, object?>(
                    cells.Select(cell => KeyValuePair.Create(cell.Name, cell.Value))
                )),
            table.Quantities.ToDictionary(column => column.Name, column => column.For(answer.Question).Head)
        );
}
