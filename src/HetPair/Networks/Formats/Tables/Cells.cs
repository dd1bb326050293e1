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

    /// <summary>A label without the <c>.0</c> that pandas adds to whole numbers in a column that had a gap.</summary>
    public static string Label(string cell) =>
        cell is [_, .., '.', '0'] && !cell.AsSpan(..^2).ContainsAnyExceptInRange('0', '9') ? cell[..^2] : cell;
}
