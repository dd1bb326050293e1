using HetPair.Text;

namespace HetPair.Networks.Formats.Tables;

/// <summary>Degrees with their counts, <c>k, count</c>, or with their probabilities, <c>k, P</c>.</summary>
internal sealed class DegreeTableFormat : IFormat
{
    public string Name => "degree-table";

    public void Read(Document document, Reading reading)
    {
        Table table = document.Table;
        (int degree, int amount) = reading.TakeColumns() is [var first, var second, ..]
            ? (LinkColumns.Column(document, first), LinkColumns.Column(document, second))
            : NamedColumns(table.Header ?? []) ?? (0, 1);
        var entries = new List<(int Degree, double Amount)>();
        var seen = new HashSet<int>();
        for (Rows rows = table.Open(reading); rows.Next(); )
        {
            entries.Add(((int)rows.Whole(degree, "a degree", 0, int.MaxValue), rows.Real(amount)));
            if (entries[^1].Amount < 0 || !seen.Add(entries[^1].Degree))
            {
                throw rows.Error(
                    "each degree must be listed once, with a probability or count of 0 or more. Correct the line."
                );
            }
        }

        if (!entries.Any(entry => entry is { Degree: > 0, Amount: > 0 }))
        {
            throw document.Error(
                "no node has a degree above 0, so there are no links. Give some degree a positive count."
            );
        }

        double total = entries.Sum(entry => entry.Amount);
        bool counts =
            entries.All(entry => double.IsInteger(entry.Amount))
            && total > 1
            && !IsProbability(ColumnNames.Plain(table.Header?.ElementAtOrDefault(amount) ?? ""));
        if (!counts && Math.Abs(total - 1) > 1e-3)
        {
            reading.Note($"The probabilities add up to {Numbers.Format(total)}, and were scaled to add up to 1.");
        }

        double nodes = document.Options.Nodes
            ?? (
                counts
                    ? total
                    : throw document.Error(
                        "a table of probabilities does not tell how many nodes there are. Give --nodes, as in "
                            + "--nodes 10000."
                    )
            );
        reading.DegreeLaw = DegreeLaw.FromShares(nodes, entries);
    }

    private static bool IsProbability(string name) =>
        name is "p" or "pk" or "prob" or "probability" or "share" or "fraction" or "proportion" or "pmf" or "percent";

    private static bool IsCount(string name) =>
        name is "count" or "counts" or "n" or "nk" or "nodes" or "number" or "freq" or "frequency" or "numberofnodes";

    public static (int Degree, int Amount)? NamedColumns(string[] header)
    {
        string[] names = Array.ConvertAll(header, ColumnNames.Plain);
        int amount = Array.FindIndex(names, names.Any(IsCount) ? IsCount : IsProbability);
        return ColumnNames.Degree(header) is >= 0 and var degree && amount >= 0 ? (degree, amount) : null;
    }
}
