namespace HetPair.Networks.Formats.Tables;

/// <summary>Where a table has the two ends of a link, and its weight (−1 if nowhere).</summary>
internal sealed record LinkColumns(int From, int To, int Weight)
{
    /// <summary>The columns that the user chose, or else those that the header names, or else the usual ones.</summary>
    public static LinkColumns Find(Document document, Reading reading, int usualFrom)
    {
        Table table = document.Table;
        int[]? chosen = reading.TakeColumns()?.Select(name => Column(document, name)).ToArray();
        if (chosen is not null && chosen.Distinct().Count() < chosen.Length)
        {
            throw document.Error($"--columns {document.Options.Columns} names a column twice. Give different columns.");
        }

        // An unnamed first column holds row numbers, or is the empty margin of a sheet.
        int first = table.Header is ["", ..]
            ? Array.FindIndex(table.Header, name => name.Length > 0)
            : Math.Max(
                usualFrom,
                table.Sample.Select(row => Array.FindIndex(row, cell => cell.Length > 0)).DefaultIfEmpty().Min()
            );
        (int from, int to) = chosen is null ? table.NamedEnds ?? (first, first + 1) : (chosen[0], chosen[1]);
        int weight =
            chosen is [_, _, var third] ? third
            : table.Header is not null ? ColumnNames.Weight(table.Header)
            : usualFrom == 0 && from == 0 && to == 1 ? 2
            : -1;
        reading.Links.WeightName = chosen is [_, _, _] ? null : table.Header?.ElementAtOrDefault(weight);
        return new LinkColumns(from, to, weight == from || weight == to ? -1 : weight);
    }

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
