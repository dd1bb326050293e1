using MathNet.Numerics;
using static HetPair.Networks.Formats.Tables.Evidence.Support;

namespace HetPair.Networks.Formats.Tables.Evidence;

/// <summary>
/// For a table without a header: whether columns 2 and 3 have more in common than 1 and 2, and the first runs like a
/// clock or numbers the rows.
/// </summary>
internal static class ClockEvidence
{
    public static IEnumerable<Candidate> Candidates(Table table, Candidate laterEnds)
    {
        ColumnValues values = table.Values;
        if (table.Sample.Any(row => row[0].Length == 0 || (row.Length > 2 && row[2].StartsWith('{'))))
        {
            return [];
        }

        (int count, int falls, long step, double previous, double lowest) = (0, 0, 0, double.NaN, double.MaxValue);
        for (Rows rows = table.Open(); count < ColumnValues.RowLimit && rows.Next(); count++)
        {
            double time = rows.Number(0) ?? double.NaN,
                gap = Math.Abs(time - previous);
            falls += time < previous ? 1 : 0;
            step = gap < 1e15 ? Euclid.GreatestCommonDivisor(step, (long)gap) : step;
            (previous, lowest) = (time, Math.Min(lowest, time));
        }

        (double early, double late, int thirds) = (values.Overlap(0, 1), values.Overlap(1, 2), values.Distinct(2));
        bool ordered = falls <= count / 50 && !double.IsNaN(lowest);
        bool ticks = ordered && ((step >= 5 && values.Distinct(0) > 2) || lowest >= 1e8);
        bool rowNumbers = ordered && step == 1 && values.Distinct(0) == count && previous - lowest == count - 1;
        bool apart = ordered && late >= 0.3 && early == 0 && count >= ColumnValues.Few && thirds > ColumnValues.Few;
        var contacts = new Candidate(
            new EdgeListFormat(areContacts: true),
            Likely,
            "each line is a time and two nodes"
        );
        if (late > 2 * early && !rowNumbers && (ticks || apart || values.AreDates(0)))
        {
            return [contacts];
        }

        // Small weights and ratings also share values with small labels, but there are few of them.
        bool shared =
            late > early
            && late >= 0.3
            && (early == 0 ? thirds >= 3 : thirds >= ColumnValues.Few && (ordered || late > 2 * early));
        bool counted = rowNumbers && (late >= 0.6 || (late >= 0.25 && thirds >= ColumnValues.Few));
        bool sparse = early < 0.05 && ticks && step % 20 == 0 && thirds > 1;
        return shared || counted || sparse ? [laterEnds, contacts with { Support = Weak }] : [];
    }
}
