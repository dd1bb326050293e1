using System.Globalization;
using System.Text;
using HetPair.Text;

namespace HetPair.Analysis.Output;

/// <summary>
/// Tidy CSV that pandas and R read with no options, and in which text never runs as a spreadsheet formula.
/// </summary>
internal static class CsvOutput
{
    public static string Write(Answer answer, string? table) => Write(AnswerTables.Rows(answer, table));

    /// <summary>
    /// Cells are text, numbers, flags or null. The columns are those of all rows, in the order first seen.
    /// </summary>
    public static string Write(IEnumerable<IReadOnlyDictionary<string, object?>> rows)
    {
        IReadOnlyDictionary<string, object?>[] all = [.. rows];
        string[] columns = [.. all.SelectMany(row => row.Keys).Distinct().OrderBy(Place)];
        StringBuilder csv = new StringBuilder().AppendJoin(',', columns.Select(Cell)).Append('\n');
        foreach (IReadOnlyDictionary<string, object?> row in all)
        {
            csv.AppendJoin(',', columns.Select(name => Cell(row.GetValueOrDefault(name)))).Append('\n');
        }

        return csv.ToString();
    }

    // Prose comes after the numbers. A study's version comes last, so that no released column has moved.
    private static int Place(string column) =>
        column switch
        {
            "note" or "verdict" or "notes" => 1,
            "version" => 2,
            _ => 0,
        };

    private static string Cell(object? value) =>
        value switch
        {
            null => "",
            double number => double.IsFinite(number) ? Numbers.Exact(number) : "",
            bool flag => flag ? "TRUE" : "FALSE",
            string text => Quote(SpreadsheetText.Protect(text)),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    private static string Quote(string text) =>
        text.Any(c => c is ',' or ';' or '"' or '\r' or '\n' or '\t')
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
}
