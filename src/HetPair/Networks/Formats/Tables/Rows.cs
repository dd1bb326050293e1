using System.Globalization;
using System.Text;
using HetPair.Networks.Formats.Nodes;
using HetPair.Text;

namespace HetPair.Networks.Formats.Tables;

/// <summary>A cursor over the lines of a document, which gives their cells as text or numbers.</summary>
internal sealed class Rows(Document document, byte separator = (byte)' ') : LineSplitter(document, separator)
{
    /// <summary>
    /// Whether other cells show that a comma is the decimal sign, so that <c>1,234</c> is not in doubt.
    /// </summary>
    public bool DecimalComma { get; set; }

    public string Text(int column) => Encoding.UTF8.GetString(this[column]);

    public string[] Texts() => [.. Enumerable.Range(0, Count).Select(Text)];

    /// <summary>A cell's value: null if it is empty, NaN if it is not a number.</summary>
    public double? Number(int column)
    {
        ReadOnlySpan<byte> cell = this[column];
        if (cell.IsEmpty || cell[0] > '9')
        {
            return cell.IsEmpty ? null : double.NaN;
        }

        // Beside decimal commas, the point in 1.200 groups thousands.
        if (DecimalComma && cell is [not (byte)'0', .., (byte)'.', _, _, _])
        {
            return double.NaN;
        }

        if (LabelTable.TryPlainInteger(cell, out long whole))
        {
            return whole;
        }

        return
            double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
            ? value
            : Cells.Number(DecimalComma ? Text(column).Replace(',', '.') : Text(column));
    }

    /// <summary>A cell that must be a number.</summary>
    public double Real(int column) =>
        Number(column) is { } value && !double.IsNaN(value)
            ? value
            : throw Error(
                $"column {column + 1} must be a number, not '{Document.Excerpt(Text(column))}'. Correct the line."
            );

    /// <summary>A cell that must be a whole number within a range.</summary>
    public long Whole(int column, string what, long least = 0, long most = long.MaxValue) =>
        Number(column) is { } value && double.IsInteger(value) && value >= least && value <= most
            ? (long)value
            : throw Error(
                $"{what} must be a whole number from "
                    + $"{Numbers.Count(least)}{(most == long.MaxValue ? " up" : $" to {Numbers.Count(most)}")}, "
                    + $"not '{Document.Excerpt(Text(column))}'. Correct the line."
            );

    /// <summary>This cursor, at each later line that has cells.</summary>
    public IEnumerable<Rows> Remaining()
    {
        while (Next())
        {
            yield return this;
        }
    }

    /// <summary>Moves to the next line that has cells.</summary>
    public bool Next()
    {
        while (NextLine())
        {
            if (Count > 0)
            {
                return true;
            }
        }

        return false;
    }
}
