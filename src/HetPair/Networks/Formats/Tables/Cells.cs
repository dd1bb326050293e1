using System.Text;
using System.Text.RegularExpressions;
using HetPair.Networks.Formats.Nodes;
using HetPair.Text;

namespace HetPair.Networks.Formats.Tables;

/// <summary>What the text of one cell stands for.</summary>
internal static class Cells
{
    private static readonly string[] Errors =
        "#N/A #DIV/0! #REF! #NAME? #VALUE! #NUM! #NULL! #SPILL! #CALC! #ERROR!".Split(' ');

    private static readonly Regex Date = new(
        @"(^|[ T])\d\d?:\d\d(:\d\d)?($|[ .Z+])|^\d{4}[-/]\d\d[-/]\d\d|^\d\d?[-/.]\d\d?[-/.]\d{4}"
    );

    /// <summary>
    /// A number with a decimal point or comma, or else NaN. <c>1,234</c> could be either of two, and is none.
    /// </summary>
    public static double Number(string cell)
    {
        bool decimalComma =
            cell.Contains(',')
            && cell.Split(',') is [var whole, var rest]
            && (rest.Length != 3 || whole is "0" or "-0" || whole.Length > 3);
        return Numbers.TryParse(decimalComma ? cell.Replace(',', '.') : cell, out double value) ? value : double.NaN;
    }

    public static bool IsNumber(string cell) => !double.IsNaN(Number(cell));

    /// <summary>Whether a cell is what R, pandas or a spreadsheet writes for a missing value.</summary>
    public static bool IsMissing(string cell) =>
        cell.Length <= 4 && cell.ToUpperInvariant() is "NA" or "NAN" or "N/A" or "#N/A" or "NULL" or "NONE" or "?";

    /// <summary>Whether a cell is a spreadsheet's error value.</summary>
    public static bool IsError(string cell) => Errors.Contains(cell);

    public static bool StartsWithError(ReadOnlySpan<byte> text) =>
        Encoding.UTF8.GetString(text[..Math.Min(text.Length, 8)]) is var opening
        && Errors.Any(error => opening.StartsWith(error, StringComparison.Ordinal));

    /// <summary>Whether a cell is a date or a time of day.</summary>
    public static bool IsDate(string cell) => Date.IsMatch(cell);

    /// <summary>Whether a cell holds a link's attributes, as NetworkX writes them.</summary>
    public static bool IsDictionary(string cell) => cell is ['{', '\'' or '"' or '}', ..];

    /// <summary>The value of a cell in a matrix, where words may stand for 0 and 1; NaN if it has none.</summary>
    public static double Value(string cell) =>
        Number(cell) is not double.NaN and var value
            ? value
            : cell.ToUpperInvariant() switch
            {
                "" or "-" or "." or "FALSE" or "NO" => 0,
                "TRUE" or "YES" or "X" => 1,
                _ => double.NaN,
            };

    /// <summary>Whether a cell can stand in a matrix.</summary>
    public static bool IsEntry(string cell) => !double.IsNaN(Value(cell)) || IsMissing(cell);

    public static bool IsZero(string cell) => Value(cell) == 0 || IsMissing(cell);

    public static string Label(string cell) => Encoding.UTF8.GetString(Label(Encoding.UTF8.GetBytes(cell)));

    /// <summary>
    /// The label in a cell: without the <c>.0</c> that pandas adds to whole numbers in a column that had a gap, or the
    /// apostrophe that keeps a spreadsheet from running it as a formula.
    /// </summary>
    public static ReadOnlySpan<byte> Label(ReadOnlySpan<byte> cell)
    {
        if (cell.StartsWith((byte)'\'') && SpreadsheetText.IsProtected(Encoding.UTF8.GetString(cell)))
        {
            return cell[1..];
        }

        return cell.EndsWith(".0"u8) && LabelTable.TryPlainInteger(cell[..^2], out _) ? cell[..^2] : cell;
    }
}
