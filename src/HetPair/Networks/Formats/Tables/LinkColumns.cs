namespace HetPair.Networks.Formats.Tables;

/// <summary>Where a table has the two ends of a link, and its weight (−1 if nowhere).</summary>
internal sealed record LinkColumns(int From, int To, int Weight)
{
    /// <summary>
    /// The columns that the user chose, or else <paramref name="ends"/> and the weight that goes with them.
    /// </summary>
    public static LinkColumns Find(Document document, Reading reading, (int From, int To) ends)
    {
        Table table = document.Table;
        int[]? chosen = reading.TakeColumns()?.Select(name => Column(document, name)).ToArray();
        if (chosen is not null && chosen.Distinct().Count() < chosen.Length)
        {
            throw document.Error($"--columns {document.Options.Columns} names a column twice. Give different columns.");
        }

        (int from, int to) = chosen is null ? ends : (chosen[0], chosen[1]);
        if (chosen is [_, _, var third])
        {
            return new LinkColumns(from, to, third);
        }

        bool firstTwo = from + to == 1 && !reading.Links.AreEvents;
        int weight =
            table.Header is { } header ? reading.Links.WeightChoice.Among(header)
            : firstTwo ? 2
            : -1;
        reading.Links.WeightChoice.RequireFound();
        if (weight < 0 && document.Options.Weighted && !reading.Links.AreEvents)
        {
            weight = OnlyMeasure(table, from, to);
        }

        reading.Links.WeightName = table.Header?.ElementAtOrDefault(weight);
        return new LinkColumns(from, to, weight == from || weight == to ? -1 : weight);
    }

    // A weight under another name, such as a score, is the only column of numbers that neither counts nor dates the
    // links.
    private static int OnlyMeasure(Table table, int from, int to) =>
        Enumerable
            .Range(0, table.Header?.Length ?? 0)
            .Where(column =>
                column != from
                && column != to
                && !ColumnNames.NumbersLinks(table.Header![column])
                && !ColumnNames.DescribesLink(table.Header[column])
                && !ColumnNames.IsNode(table.Header[column])
                && table.Values.AreNumbers(column)
            )
            .ToArray()
            is [var only]
            ? only
            : -1;

    /// <summary>The column with a name, or a number from 1.</summary>
    public static int Column(Document document, string name)
    {
        string[] header = document.Table.Header ?? [];
        int width = document.Table.Sample.Select(row => row.Length).Append(header.Length).Max();
        int column = int.TryParse(name, provider: null, out int number)
            ? number - 1
            : Array.FindIndex(header, cell => cell.Equals(name, StringComparison.OrdinalIgnoreCase));
        return column >= 0 && column < width
            ? column
            : throw document.Error(
                $"it has no column '{name}'. Give --columns numbers from 1 to {width}"
                    + (
                        header.Length > 0
                            ? $", or names from: {string.Join(", ", header.Take(20).Select(Document.Excerpt))}."
                            : "."
                    )
            );
    }
}
