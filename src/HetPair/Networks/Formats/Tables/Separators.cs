using System.Text.RegularExpressions;

namespace HetPair.Networks.Formats.Tables;

/// <summary>Finds what separates the cells of a table.</summary>
internal static class Separators
{
    // Lines that hold a comma or tab, and are split by spaces all the same: "1 2<tab>5", "a b 0,5", "a b {'x': 1, 'y':
    // 2}".
    private static readonly Regex Spaced = new(
        @"^-?\d+ +-?\d+\t|^\d+ +\d+ +[-\d\[]|^[^\s,;|]+ +[^\s,;|]+ +(-?\d+,\d+$|\{|# )"
    );

    public static byte Detect(Document document)
    {
        byte best = (byte)' ';
        double bestFraction = 0.49;
        foreach (byte candidate in "\t;,|"u8)
        {
            double fraction = FractionSplit(document, candidate);
            (best, bestFraction) =
                fraction > bestFraction + (best == ' ' || fraction == 1 ? 0 : 0.2)
                    ? (candidate, fraction)
                    : (best, bestFraction);
        }

        return best;
    }

    private static double FractionSplit(Document document, byte separator)
    {
        var rows = new Rows(document, separator) { Lenient = true };
        int lines = 0,
            split = 0,
            spaced = 0,
            numeric = 0,
            loose = 0;
        while (lines < 200 && rows.Next())
        {
            if (lines < 20 && rows.Count > 1 && ColumnNames.NameEnds(rows.Texts()))
            {
                return 2;
            }

            lines++;
            bool padded = rows.Count == 1 && rows.LineText.EndsWith((char)separator);
            split += rows.Count > 1 || (padded && !rows[0].Contains((byte)' ')) ? 1 : 0;
            bool cutsQuote =
                rows.Count > 1
                && rows[0].Count((byte)'"') % 2 == 1
                && rows.LineText.Count('"') % 2 == 0
                && rows[1].Contains((byte)'"');
            spaced += rows.Count > 1 && (cutsQuote || Spaced.IsMatch(rows.LineText)) ? 1 : 0;
            numeric += rows.LineText.All(c => char.IsAsciiDigit(c) || c is ' ' or '\t' or '.') ? 1 : 0;
            loose += rows.Count == 1 && rows[0].Contains((byte)' ') ? 1 : 0;
        }

        // Numbers set apart by tabs on some lines and by spaces on others.
        bool mixed = separator == '\t' && numeric == lines && loose + spaced > 0;
        return lines == 0 || mixed || spaced > 0.8 * split ? 0 : (double)split / lines;
    }
}
