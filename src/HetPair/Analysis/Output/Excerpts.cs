using HetPair.Analysis.Quantities;
using HetPair.Text;

namespace HetPair.Analysis.Output;

/// <summary>What people are shown of the tables that can be too long or too wide to read.</summary>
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

    /// <summary>
    /// The rows of a table for a terminal: without the means over surviving runs, and without a simulated branch that
    /// repeats or mirrors the other. The remark says how to see what was left out, if anything was.
    /// </summary>
    public static (IEnumerable<OrderedDictionary<string, object?>> Rows, string? Remark) Abridged(
        Answer answer,
        string table
    )
    {
        OrderedDictionary<string, object?>[] rows = [.. AnswerTables.Rows(answer, table)];
        if (table == Table.Series.Name && rows.Any(row => row.ContainsKey(Quantity.Survival.Name)))
        {
            string[] hidden =
            [
                .. answer
                    .Quantities.Select(quantity => quantity.Surviving)
                    .Append(Quantity.Survival)
                    .SelectMany(quantity => new[] { quantity.Name, quantity.Error.Name }),
            ];
            return (
                rows.Select(row => new OrderedDictionary<string, object?>(row.ExceptBy(hidden, cell => cell.Key))),
                rows.Any(row => row.GetValueOrDefault(Quantity.Survival.Name) is < 1.0)
                    ? "--table series adds the fraction of runs that have not ended, and the means over those."
                    : null
            );
        }

        if (table == Table.Branches.Name && answer.Results.FirstOrDefault(RepeatsBranch)?.Method.Name() is { } method)
        {
            return (
                rows.Where(row => !(method.Equals(row["method"]) && row[Quantity.Branch.Name] is 0.0)),
                $"Branch 0 of {method} comes from the same runs as branch 1. --table branches prints both."
            );
        }

        return (rows, null);
    }

    /// <summary>
    /// The result whose table says most, and of equals one without sampling errors. Only in the voter model are a
    /// theory's values for nodes exact, so in any other a theory comes last.
    /// </summary>
    public static MethodResult? Best(Answer answer, Table table) =>
        answer
            .Results.Where(result => result[table] is not null)
            .MaxBy(result =>
                (
                    answer.Question.IsVoterModel || !result.Declaration.IsTheory,
                    result[table]!.Quantities.Count(column => !column.IsError),
                    !result.Declaration.IsSimulation
                )
            );

    private static bool RepeatsBranch(MethodResult result)
    {
        if (!result.Declaration.IsSimulation || result[Table.Branches] is not { } table)
        {
            return false;
        }

        IEnumerable<double> Rho(double branch) => table.Where(row => row[0] == branch).Column(Quantity.Rho.Name) ?? [];
        return Rho(0).Any(rho => rho > 0) && Rho(0).SequenceEqual(Rho(1));
    }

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
