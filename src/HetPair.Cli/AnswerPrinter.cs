using HetPair.Analysis;
using HetPair.Analysis.Output;
using HetPair.Text;

namespace HetPair.Cli;

/// <summary>An answer as people read it.</summary>
internal sealed class AnswerPrinter(Terminal terminal)
{
    public void Print(Answer answer, string? table)
    {
        NetworkSummary network = answer.Network;
        Say($"{network.Name}: {Numbers.Count(network.Law.NodeCount)} nodes, {Numbers.Count(network.Links)} links, mean degree {Numbers.Format(network.Law.MeanDegree, digits: 4)}");
        string[] facts =
        [
            .. answer.Results.SelectMany(result => result.Facts).Distinct().Where(fact => IsShared(answer, fact.Key)).Select(fact => $"{Title(fact.Key)}: {fact.Value}"),
            .. answer.Seed is { } seed ? [$"seed: {seed}"] : Array.Empty<string>(),
        ];
        if (facts.Length > 0)
        {
            Say(string.Join("; ", facts));
        }

        table ??= answer.Question.Goal == Goal.Info ? null : Problems.For(answer.Question).MainTable;
        if (answer.Question.Goal == Goal.Info)
        {
            PrintNetwork(network);
        }

        PrintRows(answer, "results");
        if (table is not (null or "results") && CsvOutput.TablesOf(answer).Contains(table))
        {
            PrintRows(answer, table);
        }
        else if (answer.Results.LastOrDefault(result => result.Tables.ContainsKey("quantiles")) is { } sampled)
        {
            terminal.Out.WriteLine();
            Say($"Quantiles of the time by {sampled.Method.Name()}: "
                + string.Join(", ", sampled.Tables["quantiles"].Rows.Select(row => $"{Numbers.Percent(row[0])} by {Numbers.Format(row[1], digits: 3)}")));
        }

        foreach (string? text in answer.Results.Where(result => result.Note is not null).GroupBy(result => result.Note)
            .Select(same => $"{Names.List(same.Select(result => result.Method))}: {same.Key}").Append(answer.Verdict).Where(text => text is not null))
        {
            terminal.Out.WriteLine();
            Say(text!);
        }
    }

    private static bool IsShared(Answer answer, string fact) =>
        answer.Results.Select(result => result.Facts.GetValueOrDefault(fact)).Distinct().ToArray() is [not null];

    private static string Title(string name) => name.Replace('_', ' ');

    private void PrintRows(Answer answer, string table)
    {
        string[] shared = [.. answer.Results.SelectMany(result => result.Facts.Keys).Distinct().Where(fact => IsShared(answer, fact))];
        string[][] grid = TextGrid.Of(CsvOutput.Rows(answer, table).Select(row => row.ExceptBy(shared, cell => cell.Key).ToDictionary()));
        if (grid[0].Length > 1)
        {
            TextTable.Print(terminal, grid);
        }
    }

    private void PrintNetwork(NetworkSummary network)
    {
        if (network.File is { } file)
        {
            Say($"The file ({file.Format}) holds {Numbers.Count(file.Nodes)} nodes, {Numbers.Count(file.Links)} links and {Numbers.Count(file.Components)} component{(file.Components == 1 ? "" : "s")}.");
        }

        TextTable.Print(terminal, [["largest component", ""], .. network.Values.Select(pair => new[] { Title(pair.Key), pair.Value is { } value ? Numbers.Format(value) : "none" })]);
    }

    private void Say(string text) => terminal.Out.WriteLine(terminal.Wrap(text));
}
