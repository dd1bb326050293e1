using HetPair.Analysis.Quantities;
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
            _ => throw NoSuchTable(table, known),
        };
    }

    public static IReadOnlyList<string> NamesOf(Answer answer) =>
        NamesWith(answer.Results.SelectMany(result => result.Tables.Values).Select(table => table.Kind));

    /// <summary>The names of these tables, and of those that every answer has.</summary>
    public static IReadOnlyList<string> NamesWith(IEnumerable<Table> tables) =>
        ["results", "network", Table.Degrees.Name, .. tables.Select(table => table.Name).Distinct()];

    /// <summary>The table that stands for the whole answer.</summary>
    public static string Main(Answer answer) =>
        Table
            .OnRequest.Append(answer.Problem.MainTable)
            .Select(table => table?.Name)
            .FirstOrDefault(NamesOf(answer).Contains)
        ?? "results";

    /// <summary>Rows of an answer as text for people, under the heads of their quantities.</summary>
    public static string[][] Grid(Answer answer, IEnumerable<IReadOnlyDictionary<string, object?>> rows) =>
        TextGrid.Of(rows, answer.Quantities.ToDictionary(quantity => quantity.Name, quantity => quantity.Head));

    /// <summary>The facts, such as the rule and the start, that every result has alike.</summary>
    public static IEnumerable<KeyValuePair<string, string>> SharedFacts(Answer answer) =>
        answer
            .Results.SelectMany(result => result.Facts)
            .Distinct()
            .Where(fact => answer.Results.All(result => result.Facts.Contains(fact)));

    public static InputException NoSuchTable(string table, IReadOnlyList<string> known) =>
        new(
            $"This answer has no table '{table}'. "
                + (
                    Table.OnRequest.FirstOrDefault(asked => asked.Name == table)?.Flag is { } flag
                        ? $"Add {flag}."
                        : Spelling.Advice(table, known)
                )
        );

    private static (string, object?)[] Heading(MethodResult result) =>
        [("method", result.Method.Name()), .. result.Facts.Select(pair => (pair.Key, (object?)pair.Value))];

    private static IEnumerable<OrderedDictionary<string, object?>> Rows(
        (string, object?)[] heading,
        ResultTable table
    ) => table.Cells().Select(cells => Row([.. heading, .. cells]));

    private static OrderedDictionary<string, object?> Row(IEnumerable<(string Name, object? Value)> cells) =>
        new(cells.Select(cell => KeyValuePair.Create(cell.Name, cell.Value)));
}
