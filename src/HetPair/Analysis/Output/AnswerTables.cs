using HetPair.Text;

namespace HetPair.Analysis.Output;

/// <summary>An answer as tidy tables, whose cells are text, numbers, flags or null.</summary>
internal static class AnswerTables
{
    /// <summary>The rows of the named table, or of the main one. <c>results</c> has one row for each method.</summary>
    public static IEnumerable<OrderedDictionary<string, object?>> Rows(Answer answer, string? table = null)
    {
        IReadOnlyList<string> known = NamesOf(answer);
        table ??= Main(answer);
        return table switch
        {
            "results" => answer.Results.Select(result =>
                Row([
                    .. Heading(result),
                    .. result.Values.Select(pair => (pair.Key, (object?)pair.Value)),
                    ("note", result.Note),
                ])
            ),
            "network" =>
            [
                Row([
                    ("name", answer.Network.Name),
                    .. answer.Network.Values.Select(pair => (pair.Key, (object?)pair.Value)),
                ]),
            ],
            "degrees" => Rows([], answer.Network.Degrees),
            _ when known.Contains(table) => answer
                .Results.Where(result => result.Tables.ContainsKey(table))
                .SelectMany(result => Rows(Heading(result), result.Tables[table])),
            _ => throw NoSuchTable(answer, table),
        };
    }

    public static IReadOnlyList<string> NamesOf(Answer answer) =>
        ["results", "network", "degrees", .. answer.Results.SelectMany(result => result.Tables.Keys).Distinct()];

    /// <summary>The table that stands for the whole answer.</summary>
    public static string Main(Answer answer) =>
        answer.Question.Goal == Goal.Info
            ? "degrees"
            : new[] { "pairs", answer.MainTable }.FirstOrDefault(NamesOf(answer).Contains) ?? "results";

    public static InputException NoSuchTable(Answer answer, string table) =>
        new(
            $"This answer has no table '{table}'. Give --table one of "
                + $"{string.Join(", ", NamesOf(answer))}{(table == "pairs" ? ", or add --pairs" : "")}."
        );

    private static (string, object?)[] Heading(MethodResult result) =>
        [("method", result.Method.Name()), .. result.Facts.Select(pair => (pair.Key, (object?)pair.Value))];

    private static IEnumerable<OrderedDictionary<string, object?>> Rows(
        (string, object?)[] heading,
        ResultTable table
    ) =>
        table.Rows.Select(row =>
            Row([
                .. heading,
                .. table.Columns.Zip(row, (name, value) =>
                    (name, table.Flags.Contains(name) && !double.IsNaN(value) ? value != 0 : (object?)value)
                ),
            ])
        );

    private static OrderedDictionary<string, object?> Row(IEnumerable<(string Name, object? Value)> cells) =>
        new(cells.Select(cell => KeyValuePair.Create(cell.Name, cell.Value)));
}
