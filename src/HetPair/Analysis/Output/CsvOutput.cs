using System.Text;
using HetPair.Text;

namespace HetPair.Analysis.Output;

/// <summary>Tidy CSV that pandas and R read with no options, and in which text never runs as a spreadsheet formula.</summary>
internal static class CsvOutput
{
    public static string Write(Answer answer, string? table) => Write(Rows(answer, table));

    /// <summary>Cells are text, numbers, flags or null. The columns are those of all rows, in the order first seen.</summary>
    public static string Write(IEnumerable<IReadOnlyDictionary<string, object?>> rows)
    {
        IReadOnlyDictionary<string, object?>[] all = [.. rows];
        string[] columns = [.. all.SelectMany(row => row.Keys).Distinct().OrderBy(name => name == "note")];
        StringBuilder csv = new StringBuilder().AppendJoin(',', columns.Select(Cell)).Append('\n');
        foreach (IReadOnlyDictionary<string, object?> row in all)
        {
            csv.AppendJoin(',', columns.Select(name => Cell(row.GetValueOrDefault(name)))).Append('\n');
        }

        return csv.ToString();
    }

    /// <summary>The rows of the named table, or of the main one. <c>results</c> has one row for each method.</summary>
    public static IEnumerable<OrderedDictionary<string, object?>> Rows(Answer answer, string? table = null)
    {
        IReadOnlyList<string> known = TablesOf(answer);
        table ??= answer.Question.Goal == Goal.Info ? "degrees" : Problems.For(answer.Question).MainTable is { } main && known.Contains(main) ? main : "results";
        return table switch
        {
            "results" => answer.Results.Select(result => Row([.. Heading(result), .. result.Values.Select(pair => (pair.Key, (object?)pair.Value)), ("note", result.Note)])),
            "network" => [Row([("name", answer.Network.Name), .. answer.Network.Values.Select(pair => (pair.Key, (object?)pair.Value))])],
            "degrees" => Rows([], answer.Network.Degrees),
            _ when known.Contains(table) => answer.Results.Where(result => result.Tables.ContainsKey(table))
                .SelectMany(result => Rows(Heading(result), result.Tables[table])),
            _ => throw NoSuchTable(answer, table),
        };
    }

    public static IReadOnlyList<string> TablesOf(Answer answer) =>
        ["results", "network", "degrees", .. answer.Results.SelectMany(result => result.Tables.Keys).Distinct()];

    public static InputException NoSuchTable(Answer answer, string table) =>
        new($"This answer has no table '{table}'. Give --table one of {string.Join(", ", TablesOf(answer))}.");

    private static (string, object?)[] Heading(MethodResult result) =>
        [("method", result.Method.Name()), .. result.Facts.Select(pair => (pair.Key, (object?)pair.Value))];

    private static IEnumerable<OrderedDictionary<string, object?>> Rows((string, object?)[] heading, ResultTable table) =>
        table.Rows.Select(row => Row([.. heading, .. table.Columns.Zip(row, (name, value) =>
            (name, table.Flags.Contains(name) && !double.IsNaN(value) ? value != 0 : (object?)value))]));

    private static OrderedDictionary<string, object?> Row(IEnumerable<(string Name, object? Value)> cells) =>
        new(cells.Select(cell => KeyValuePair.Create(cell.Name, cell.Value)));

    private static string Cell(object? value) => value switch
    {
        null => "",
        double number => double.IsFinite(number) ? Numbers.Exact(number) : "",
        bool flag => flag ? "TRUE" : "FALSE",
        string text => Quote(text.TrimStart() is ['=' or '+' or '-' or '@', ..] && !Numbers.TryParse(text, out _) ? "'" + text : text),
        _ => Convert.ToString(value, System.Globalization.CultureInfo.InvariantCulture) ?? "",
    };

    private static string Quote(string text) =>
        text.Any(c => c is ',' or ';' or '"' or '\r' or '\n' or '\t') ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
}
