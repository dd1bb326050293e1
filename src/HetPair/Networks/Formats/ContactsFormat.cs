using HetPair.Networks.Formats.Tables;

namespace HetPair.Networks.Formats;

/// <summary>Contacts <c>t i j ...</c>, as SocioPatterns publishes them. A link's weight is its number of contacts.</summary>
internal sealed class ContactsFormat : IFormat
{
    private const int SampleRows = 200_000;

    public string Name => "contacts";

    public bool Recognises(Document document)
    {
        Table table = document.Table;
        if (table.Header is { } header && table.NamedEnds is not (null or (1, 2)) is var elsewhere)
        {
            return !elsewhere && header.Length >= 3 && ColumnNames.Plain(header[0]) is "t" or "time" or "timestamp" or "contacttime" or "datetime";
        }

        return table.IsBare && table.Width >= 3 && table.Sample.All(row => row.Length < 3 || !row[2].StartsWith('{')) && StartsWithTime(document);
    }

    public void Read(Document document, Reading reading)
    {
        var columns = LinkColumns.Find(document, reading, usualFrom: 1);
        reading.Events = true;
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

    // The two ends draw on one set of labels. So ask which neighbouring columns share more of their values.
    private static bool StartsWithTime(Document document)
    {
        var labels = new LabelTable();
        HashSet<int>[] values = [[], [], []];
        (int count, int falls, long step, double previous, double lowest) = (0, 0, 0, double.NaN, double.MaxValue);
        for (Rows rows = document.Table.Open(); count < SampleRows && rows.Next(); count++)
        {
            double time = rows.Number(0) ?? double.NaN;
            falls += time < previous ? 1 : 0;
            step = Math.Abs(time - previous) is < 1e15 and var gap ? (long)System.Numerics.BigInteger.GreatestCommonDivisor(step, (long)gap) : step;
            (previous, lowest) = (time, Math.Min(lowest, time));
            for (int column = 0; column < 3; column++)
            {
                values[column].Add(labels.NodeOf(rows[column]));
            }
        }

        double early = Overlap(values[0], values[1]), late = Overlap(values[1], values[2]);
        bool ordered = falls <= count / 50 && !double.IsNaN(lowest);
        bool ticks = ordered && ((step >= 5 && values[0].Count > 2) || lowest >= 1e8);
        bool dated = document.Table.Sample.All(row => row[0].Contains(':') && row[0].Count(char.IsAsciiDigit) >= 4);
        bool rowNumbers = ordered && step == 1 && values[0].Count == count && previous - lowest == count - 1;
        if (late > 2 * early && !rowNumbers && (ticks || dated || (ordered && late >= 0.3 && early == 0 && count >= 10 && values[2].Count > 10)))
        {
            return true;
        }

        // Small weights and ratings also share values with small labels, but there are few of them.
        bool open = late > early && late >= 0.3 && (early == 0 ? count >= 3 : values[2].Count >= 10 && (ordered || late > 2 * early));
        bool sparse = early == 0 && ticks && step % 20 == 0 && values[2].Count > 1 && document.Table.Sample.All(row => row.Length > 2 && row[2].Length == row[1].Length);
        return open || sparse
            ? throw document.Error("its columns could be 'i j weight', 'number i j' or 'time i j'. Give --columns 1,2 or --columns 2,3 or --format contacts.")
            : false;
    }

    private static double Overlap(HashSet<int> first, HashSet<int> second)
    {
        int shared = first.Count(second.Contains);
        return (double)shared / (first.Count + second.Count - shared);
    }
}
