using System.Text;
using HetPair.Networks.Formats.Nodes;
using HetPair.Text;

namespace HetPair.Networks.Formats.Tables;

/// <summary>What the text of one cell stands for.</summary>
internal static class Cells
{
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
    public static bool IsError(string cell) =>
        cell
            is "#N/A"
                or "#DIV/0!"
                or "#REF!"
                or "#NAME?"
                or "#VALUE!"
                or "#NUM!"
                or "#NULL!"
                or "#SPILL!"
                or "#ERROR!";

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
