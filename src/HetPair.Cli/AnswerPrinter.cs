using HetPair.Analysis;
using HetPair.Analysis.Output;
using HetPair.Analysis.Quantities;
using HetPair.Networks;
using HetPair.Text;

namespace HetPair.Cli;

/// <summary>An answer as people read it.</summary>
internal sealed class AnswerPrinter(Terminal terminal)
{
    public void Print(Answer answer, string? table)
    {
        NetworkSummary network = answer.Network;
        Say(
            $"{network.Name}: {Numbers.Count(network.Law.NodeCount)} nodes, {Numbers.Count(network.Links)} "
                + $"{(network.IsDirected ? "directed links, mean in-degree" : "links, mean degree")} "
                + $"{Numbers.Format(network.Law.MeanDegree, digits: 4)}"
        );
        SayAll(AnswerTables.SharedFacts(answer).Select(fact => $"{Title(fact.Key)}: {fact.Value}"));
        SayAll(
            answer
                .Results.Where(result => result[Quantity.Runs] is not null)
                .Select(RunsOf)
                .Concat(answer.Seed is { } seed ? [$"seed: {seed}"] : [])
        );
        if (answer.Question.Goal == Goal.Info)
        {
            PrintNetwork(network, answer.Question.Network.File);
        }

        string?[] wanted =
            table is null && answer.Results.Count > 0 ? [answer.Problem.MainTable?.Name, Table.Pairs.Name] : [table];
        string[] tables = [.. AnswerTables.NamesOf(answer).Where(name => name != "results" && wanted.Contains(name))];
        foreach (string name in tables.Append("results"))
        {
            PrintRows(answer, name, isWhole: table is not null);
        }

        if (
            tables.Length == 0
            && answer.Results.Select(result => result[Table.Quantiles]).LastOrDefault(found => found is not null)
                is { } quantiles
        )
        {
            string At(double fraction) => Numbers.Rounded(quantiles.Rows.MinBy(row => Math.Abs(row[0] - fraction))![1]);
            terminal.Out.WriteLine();
            string range =
                quantiles.Rows[0][0] <= 0.05 && quantiles.Rows[^1][0] >= 0.95
                    ? $", and 90% of runs end between {At(0.05)} and {At(0.95)}"
                    : "";
            Say($"In simulation the median time is {At(0.5)}{range}.");
        }

        foreach ((string caption, string[][]? grid) in table is null ? Excerpts.Of(answer) : [])
        {
            terminal.Out.WriteLine();
            Say(caption);
            if (grid is not null)
            {
                TextTable.Print(terminal, grid);
            }
        }

        foreach (string text in answer.MethodNotes.Append(answer.Verdict).OfType<string>())
        {
            terminal.Out.WriteLine();
            Say(text);
        }
    }

    private static string RunsOf(MethodResult result)
    {
        (double runs, double? endings) = (result[Quantity.Runs]!.Value, result[Quantity.Endings]);
        string text = $"runs by {result.Method.Name()}: {Numbers.Count(runs)}";
        return endings > runs ? $"{text}, with {Numbers.Count(endings.Value)} endings" : text;
    }

    private static string Title(string name) => name.Replace('_', ' ');

    private void PrintRows(Answer answer, string table, bool isWhole)
    {
        string[] shared =
        [
            .. AnswerTables.SharedFacts(answer).Select(fact => fact.Key),
            Quantity.Runs.Name,
            Quantity.Endings.Name,
            Quantity.Networks.Name,
        ];
        (var rows, string? remark) = isWhole
            ? (AnswerTables.Rows(answer, table), null)
            : Excerpts.Abridged(answer, table);
        string[][] grid = AnswerTables.Grid(
            answer,
            rows.Select(row => row.ExceptBy(shared, cell => cell.Key).ToDictionary())
        );
        if (grid[0].Length > 1)
        {
            int keys = answer
                .Results.Select(result => result.Tables.GetValueOrDefault(table)?.Kind.Keys.Length ?? 0)
                .DefaultIfEmpty()
                .Max();
            TextTable.Print(terminal, grid, 1 + keys);
        }

        if (remark is not null)
        {
            terminal.Out.WriteLine();
            Say(remark);
        }
    }

    private void PrintNetwork(NetworkSummary network, NetworkFile? read)
    {
        if (network.File is { } file)
        {
            Say(
                $"The file ({file.Format}) holds {Numbers.Count(file.Nodes)} nodes, {Numbers.Count(file.Links)} "
                    + $"links and {Numbers.Count(file.Components)} component{(file.Components == 1 ? "" : "s")}."
            );
            Say($"Its first links were read as: {read!.DescribeFirstLinks()}");
            terminal.Out.WriteLine();
        }

        TextTable.Print(
            terminal,
            [
                [$"largest {network.Component}".TrimEnd() + " component", ""],
                .. network.Values.Select(pair =>
                    new[] { Title(pair.Key), pair.Value is { } value ? Numbers.Format(value) : "none" }
                ),
            ]
        );
        if (network.Attributes.Count > 0)
        {
            terminal.Out.WriteLine();
            Say($"Node attributes: {string.Join(", ", network.Attributes)}");
        }
    }

    private void SayAll(IEnumerable<string> facts)
    {
        if (string.Join("; ", facts) is { Length: > 0 } line)
        {
            Say(line);
        }
    }

    private void Say(string text) => terminal.Out.WriteLine(terminal.Wrap(text));
}
