using HetPair.Text;

namespace HetPair.Networks.Formats.Tables;

/// <summary>Degrees with their counts, <c>k, count</c>, or with their probabilities, <c>k, P</c>.</summary>
internal sealed class DegreeTableFormat : IFormat
{
    public string Name => "degree-table";

    public bool Recognises(Document document)
    {
        Table table = document.Table;
        if (table.Header is { } header)
        {
            return NamedColumns(header) is not null && (table.NamedEnds is null || DegreeColumn(header) == 0);
        }

        if (!table.IsBare || table.Width != 2 || table.IsRagged || !table.IsNumeric)
        {
            return false;
        }

        double[][] rows =
        [
            .. table.Sample.Select(row =>
                Array.ConvertAll(row, Cells.Number)
            ),
        ];
        if (rows.Any(row => !double.IsInteger(row[0])) || rows.DistinctBy(row => row[0]).Count() < rows.Length)
        {
            return false;
        }

        if (rows.All(row => row[1] is >= 0 and <= 1) && rows.Any(row => !double.IsInteger(row[1])))
        {
            return true;
        }

        return MayBeCounts(rows) && table.CountRows() == rows.Length
            ? throw document.Error(
                "it could be a list of links, or of degrees and their counts. "
                    + "Give --format edge-list or --format degree-table."
            )
            : false;
    }

    public void Read(Document document, Reading reading)
    {
        Table table = document.Table;
        (int degree, int amount) = reading.TakeColumns() is [var first, var second, ..]
            ? (LinkColumns.Column(document, first), LinkColumns.Column(document, second))
            : NamedColumns(table.Header ?? []) ?? (0, 1);
        var entries = new List<(int Degree, double Share)>();
        var seen = new HashSet<int>();
        for (Rows rows = table.Open(reading); rows.Next(); )
        {
            entries.Add(((int)rows.Whole(degree, "a degree", 0, int.MaxValue), rows.Real(amount)));
            if (entries[^1].Share < 0 || !seen.Add(entries[^1].Degree))
            {
                throw rows.Error("each degree must be listed once, with a probability or count of 0 or more. Correct the line.");
            }
        }

        if (!entries.Any(entry => entry is { Degree: > 0, Share: > 0 }))
        {
            throw document.Error(
                "no node has a degree above 0, so there are no links. Give some degree a positive count."
            );
        }

        double total = entries.Sum(entry => entry.Share);
        bool counts =
            entries.All(entry => double.IsInteger(entry.Share))
            && total > 1
            && !IsShare(ColumnNames.Plain(table.Header?.ElementAtOrDefault(amount) ?? ""));
        if (!counts && Math.Abs(total - 1) > 1e-3)
        {
            reading.Note($"The probabilities add up to {Numbers.Format(total)}, and were scaled to add up to 1.");
        }

        double nodes = document.Options.Nodes
            ?? (
                counts
                    ? total
                    : throw document.Error(
                        "a table of probabilities does not tell how many nodes there are. Give --nodes, as in --nodes 10000."
                    )
            );
        reading.DegreeLaw = DegreeLaw.FromShares(nodes, entries);
    }

    /// <summary>The column of the degree, or −1.</summary>
    public static int DegreeColumn(string[] header) =>
        Array.FindIndex(header, name => ColumnNames.Plain(name) is "k" or "degree" or "degrees" or "deg" or "degreek");

    // Rising degrees beside counts that dwindle, or that dwarf them.
    // Links in this order make a tree or a ring, without gaps.
    private static bool MayBeCounts(double[][] rows)
    {
        double most = rows.Max(row => row[1]),
            first = rows[0][0],
            last = rows[^1][0];
        bool rising = rows.Zip(rows.Skip(1)).All(pair => pair.First[0] < pair.Second[0]);
        bool gapless =
            last - first == rows.Length - 1
            && rows.All(row => row[1] >= first - 1 && row[1] <= last + 1 && row[1] != row[0]);
        bool dwindling = rows.Length > 4 && rows[^1][1] + rows[^2][1] <= most * 2 / 3 && rows.Sum(row => row[1]) > last;
        bool dwarfing = rows.Length > 2 && rows[0][1] > 4 * last && rows[^1][1] < most / 2;
        return rising && !gapless && (dwindling || dwarfing);
    }

    private static bool IsShare(string name) =>
        name is "p" or "pk" or "prob" or "probability" or "share" or "fraction" or "proportion" or "pmf" or "percent";

    private static (int Degree, int Amount)? NamedColumns(string[] header)
    {
        string[] names = Array.ConvertAll(header, ColumnNames.Plain);
        int amount = Array.FindIndex(names, name =>
            name
                is "count"
                    or "counts"
                    or "n"
                    or "nk"
                    or "nodes"
                    or "number"
                    or "freq"
                    or "frequency"
                    or "numberofnodes"
        );
        amount = amount >= 0 ? amount : Array.FindIndex(names, IsShare);
        return DegreeColumn(header) is >= 0 and var degree && amount >= 0 ? (degree, amount) : null;
    }
}
