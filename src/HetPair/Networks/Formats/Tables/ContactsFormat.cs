using System.Text.RegularExpressions;
using MathNet.Numerics;

namespace HetPair.Networks.Formats.Tables;

/// <summary>
/// Contacts <c>t i j ...</c>, as SocioPatterns publishes them. A link's weight is its number of contacts.
/// </summary>
internal sealed class ContactsFormat : IFormat
{
    private static readonly Regex Clock = new(@"\d:\d\d|^\d{4}-\d\d-\d\d|^\d\d?[/.]\d\d?[/.]\d{4}");

    public string Name => "contacts";

    public bool Recognises(Document document)
    {
        Table table = document.Table;
        if (table.Header is { } header)
        {
            return table.NamedEnds is null or (1, 2)
                && header.Length >= 3
                && ColumnNames.Plain(header[0]) is "t" or "time" or "timestamp" or "contacttime" or "datetime";
        }

        return table.IsBare
            && table.Width >= 3
            && table.Sample.All(row => row[0].Length > 0 && (row.Length < 3 || !row[2].StartsWith('{')))
            && StartsWithTime(document);
    }

    public void Read(Document document, Reading reading)
    {
        var columns = LinkColumns.Find(document, reading, usualFrom: 1);
        if (document.Table.Header is not null)
        {
            EndGuess.Check(document, reading, columns);
        }

        reading.Links.AreEvents = true;
        new LinkRows(document, reading, columns).Read(document.Table.Open(reading));
        if (document.IsGuessed && document.Table.Header is null)
        {
            reading.Note("Took column 1 as a time, and columns 2 and 3 as the ends. --columns picks others.");
        }

        if (document.Options.Weighted && columns.Weight < 0)
        {
            reading.Note("The weight of a link is its number of contacts.");
        }
    }

    // Asks which neighbouring columns share more of their values, and whether the first runs like a clock.
    private static bool StartsWithTime(Document document)
    {
        var values = new ColumnValues(document.Table, 3);
        int count = 0,
            falls = 0;
        long step = 0;
        double previous = double.NaN,
            lowest = double.MaxValue;
        for (Rows rows = document.Table.Open(); count < ColumnValues.RowLimit && rows.Next(); count++)
        {
            double time = rows.Number(0) ?? double.NaN,
                gap = Math.Abs(time - previous);
            falls += time < previous ? 1 : 0;
            step = gap < 1e15 ? Euclid.GreatestCommonDivisor(step, (long)gap) : step;
            (previous, lowest) = (time, Math.Min(lowest, time));
        }

        double early = values.Overlap(0, 1),
            late = values.Overlap(1, 2);
        bool ordered = falls <= count / 50 && !double.IsNaN(lowest);
        bool ticks = ordered && ((step >= 5 && values.Distinct(0) > 2) || lowest >= 1e8);
        bool dated = document.Table.Sample.All(row => Clock.IsMatch(row[0]));
        bool rowNumbers = ordered && step == 1 && values.Distinct(0) == count && previous - lowest == count - 1;
        if (
            late > 2 * early
            && !rowNumbers
            && (ticks || dated || (ordered && late >= 0.3 && early == 0 && count >= 10 && values.Distinct(2) > 10))
        )
        {
            return true;
        }

        // Small weights and ratings also share values with small labels, but there are few of them.
        bool open =
            late > early
            && late >= 0.3
            && (early == 0 ? values.Distinct(2) >= 3 : values.Distinct(2) >= 10 && (ordered || late > 2 * early));
        bool sparse =
            early == 0
            && ticks
            && step % 20 == 0
            && values.Distinct(2) > 1
            && document.Table.Sample.All(row => row.Length > 2 && row[2].Length == row[1].Length);
        return open || sparse
            ? throw document.Error(
                "its columns could be 'i j weight', 'number i j' or 'time i j'. "
                    + "Give --columns 1,2 or --columns 2,3 or --format contacts."
            )
            : false;
    }
}
