namespace HetPair.Networks.Formats.Tables;

/// <summary>
/// Where the user has not named the ends of a link, refuses a doubtful choice of columns and notes a fair one.
/// </summary>
internal static class EndGuess
{
    public static void Check(Document document, Reading reading, LinkColumns columns)
    {
        if (!document.IsGuessed)
        {
            return;
        }

        if (document.Table is not { NamedEnds: not null, Header: { } header })
        {
            CheckUnnamed(document, reading, columns);
        }
        else if (
            ColumnNames.Plain(header[columns.From]) == "from"
            && ColumnNames.PairedEnds(header) is var (from, to)
            && to < columns.From
            && !ColumnNames.Plain(header[from]).Contains("from", StringComparison.Ordinal)
        )
        {
            // From and To after another pair may be dates.
            throw document.Error(
                $"the ends of a link could be '{Document.Excerpt(header[from])}' and "
                    + $"'{Document.Excerpt(header[to])}', or 'from' and 'to'. "
                    + $"Give --columns {from + 1},{to + 1} or --columns {columns.From + 1},{columns.To + 1}."
            );
        }
        else if (header.Length > 3 && ColumnNames.Ends(header) is null)
        {
            reading.Note(
                $"Took the columns '{header[columns.From]}' and '{header[columns.To]}' as the ends. "
                    + "--columns picks others."
            );
        }
    }

    private static void CheckUnnamed(Document document, Reading reading, LinkColumns columns)
    {
        Table table = document.Table;
        if (table.DescribesNodes)
        {
            throw document.Error(
                "it looks like a table of nodes, with no links. Give the table of links, or name the "
                    + "two ends with --columns."
            );
        }

        if (table.Header is [_, var second] && ColumnNames.Weight([second]) == 0)
        {
            throw document.Error(
                $"its second column, '{Document.Excerpt(second)}', is no end of a link. "
                    + "Add the other end, or give --columns 1,2."
            );
        }

        if (table.Width > 8 && table.Sample.All(row => row.Skip(1).All(MatrixShape.IsEntry)))
        {
            throw document.Error(
                $"it has {table.Width} columns of numbers, and no names that mark two as the ends of a link. "
                    + "Give --columns, --format matrix or --format adjacency-list."
            );
        }

        if (table.Width >= columns.From + 3 && RivalEnds(table, columns) is var (from, to))
        {
            throw document.Error(
                $"it is unclear which columns hold the ends of a link. Give them, as in --columns {from + 1},{to + 1}."
            );
        }

        if (HasRelationColumn(table))
        {
            throw document.Error(
                "its second column looks like the kind of a link, and not its end. "
                    + "Give --columns 1,3, or else --columns 1,2."
            );
        }

        if (table.Header is { } header)
        {
            reading.Note(
                $"Took '{Document.Excerpt(string.Join(", ", header))}' as a header, and columns "
                    + $"{columns.From + 1} and {columns.To + 1} as the ends, in one set of nodes. "
                    + "--columns picks others."
            );
        }
        else if (table.Width > 2 && table.Sample.Any(row => row.Length > 2 && !row[2].StartsWith('{')))
        {
            reading.Note(
                $"Took columns {columns.From + 1} and {columns.To + 1} of {table.Width} as the ends. "
                    + "--columns picks others."
            );
        }
    }

    // Two other columns that share their values, where the usual two hardly do, or the first is named as no node.
    private static (int From, int To)? RivalEnds(Table table, LinkColumns usual)
    {
        int width = Math.Min(table.Width, usual.From + 6);
        var values = new ColumnValues(table, width);
        bool firstIsNoNode =
            table.Header is [var first, ..]
            && ColumnNames.Plain(first) is "id" or "edge" or "edgeid" or "index" or "no" or "t" or "time";
        int fewer = Math.Min(values.Distinct(usual.From), values.Distinct(usual.To));
        if (!firstIsNoNode && values.Shared(usual.From, usual.To) > fewer / 5)
        {
            return null;
        }

        // A few small weights may equal a few small labels by chance.
        bool CouldBeEnd(int column) =>
            values.Distinct(column) >= 10
            || table.Header is not null
            || !table.Sample.All(row => Cells.IsNumber(row.ElementAtOrDefault(column) ?? "0"));

        (int From, int To) best = Enumerable
            .Range(usual.From, width - usual.From)
            .SelectMany(from => Enumerable.Range(from + 1, width - from - 1).Select(to => (From: from, To: to)))
            .Where(pair => values.Distinct(pair.From) > 1 && CouldBeEnd(pair.From) && CouldBeEnd(pair.To))
            .DefaultIfEmpty((From: usual.From, To: usual.To))
            .MaxBy(pair => (values.Shared(pair.From, pair.To), pair.From - pair.To));
        return best != (usual.From, usual.To) && values.Overlap(best.From, best.To) >= 0.25 ? best : null;
    }

    // As in Cytoscape's SIF, "a pd b": a few words between two columns of one kind.
    private static bool HasRelationColumn(Table table)
    {
        if (
            table is not { Header: null, Width: 3, IsRagged: false }
            || table.Sample.Any(row =>
                Cells.IsNumber(row[1]) || row[2].StartsWith('{') || Cells.IsNumber(row[0]) != Cells.IsNumber(row[2])
            )
        )
        {
            return false;
        }

        var values = new ColumnValues(table, 3);
        return values.Shared(0, 1) == 0 && values.Distinct(1) <= 10 && values.Distinct(2) > 2 * values.Distinct(1);
    }
}
