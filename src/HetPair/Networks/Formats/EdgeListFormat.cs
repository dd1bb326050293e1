using System.Text.RegularExpressions;
using HetPair.Networks.Formats.Tables;
using HetPair.Text;

namespace HetPair.Networks.Formats;

/// <summary>One link in each row, as text, CSV or a sheet. What no other format claims is read as this.</summary>
internal sealed class EdgeListFormat : IFormat
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private static readonly Regex StatedLinks = new(
        @"\b(edges|links|arcs)\s*[:=]\s*(?<count>\d[\d,]{0,17})"
        + @"|(?<![:=] ?)\b(?<count>\d[\d,]{0,17}) (edges|links|arcs)\b",
        AnyCase);

    public string Name => "edge-list";

    public bool Recognises(Document document) => true;

    public void Read(Document document, Reading reading)
    {
        Table table = document.Table;
        var columns = LinkColumns.Find(document, reading, usualFrom: 0);
        Rows rows = table.Open(reading);
        bool guessing = document.IsGuessed;
        if (guessing && table.NamedEnds is null)
        {
            CheckUnnamedColumns(document, reading, columns);
        }

        if (guessing && table is { NamedEnds: not null, Header: { Length: > 3 } header }
            && ColumnNames.Ends(header) is null)
        {
            reading.Note($"Took the columns '{header[columns.From]}' and '{header[columns.To]}' as the ends. "
                + "--columns picks others.");
        }

        if (document.Options.Weighted && columns.Weight < 0 && table.Sample is [[.., not ['{', ..]], ..])
        {
            throw document.Error(
                "the weight column is missing. Name it as the third of --columns, as in 1,2,3, or drop --weighted.");
        }

        long? counted = guessing ? CountLine(table, rows, reading) : null;
        new LinkRows(document, reading, columns).Read(rows);
        reading.RequireCount(counted ?? reading.Records, reading.Records, "links");
        ReadComments(table, reading);
        if (table is { Header: null, Sample: [var first, _, _, ..] } && reading.Nodes.Words.Count > 0
            && first.Take(2).All(cell => !Table.IsNumber(cell) && !table.Sample.Skip(1).Any(row => row.Contains(cell))))
        {
            reading.Note($"The first line, '{Document.Excerpt(string.Join(' ', first))}', was read as a link. "
                + "If it is a header, give its names to --columns.");
        }
    }

    private static void CheckUnnamedColumns(Document document, Reading reading, LinkColumns columns)
    {
        Table table = document.Table;
        if (table.DescribesNodes)
        {
            throw document.Error("it looks like a table of nodes, with no links. Give the table of links, or name the "
                + "two ends with --columns.");
        }

        if (table.Header is [_, var second] && ColumnNames.Weight([second]) == 0)
        {
            throw document.Error($"its second column, '{Document.Excerpt(second)}', is no end of a link. "
                + "Add the other end, or give --columns 1,2.");
        }

        if (table.Width > 8 && table.Sample.All(row => row.Skip(1).All(MatrixShape.IsEntry)))
        {
            throw document.Error(
                $"it has {table.Width} columns of numbers, and no names that mark two as the ends of a link. "
                + "Give --columns, --format matrix or --format adjacency-list.");
        }

        if (table.Width >= columns.From + 3 && RivalEnds(table, columns) is var (from, to))
        {
            throw document.Error(
                $"it is unclear which columns hold the ends of a link. Give them, as in --columns {from + 1},{to + 1}.");
        }

        if (table.Header is { } header)
        {
            reading.Note($"Took '{Document.Excerpt(string.Join(", ", header))}' as a header, and columns "
                + $"{columns.From + 1} and {columns.To + 1} as the ends, in one set of nodes. --columns picks others.");
        }
        else if (table.Width > 2 && table.Sample.Any(row => row.Length > 2 && !row[2].StartsWith('{')))
        {
            reading.Note($"Took columns {columns.From + 1} and {columns.To + 1} of {table.Width} as the ends. "
                + "--columns picks others.");
        }
    }

    // Two other columns that share their values, where the usual two hardly do, or the first is named as no node.
    private static (int From, int To)? RivalEnds(Table table, LinkColumns usual)
    {
        int width = Math.Min(table.Width, usual.From + 6);
        var values = new ColumnValues(table, width);
        bool firstIsNoNode = table.Header is [var first, ..]
            && ColumnNames.Plain(first) is "id" or "edge" or "edgeid" or "index" or "no" or "t" or "time";
        int fewer = Math.Min(values.Distinct(usual.From), values.Distinct(usual.To));
        if (!firstIsNoNode && values.Shared(usual.From, usual.To) > fewer / 5)
        {
            return null;
        }

        // A few small weights may equal a few small labels by chance.
        bool CouldBeEnd(int column) => values.Distinct(column) >= 10 || table.Header is not null
            || !table.Sample.All(row => Table.IsNumber(row.ElementAtOrDefault(column) ?? "0"));

        (int From, int To) best = Enumerable.Range(usual.From, width - usual.From)
            .SelectMany(from => Enumerable.Range(from + 1, width - from - 1).Select(to => (From: from, To: to)))
            .Where(pair => values.Distinct(pair.From) > 1 && CouldBeEnd(pair.From) && CouldBeEnd(pair.To))
            .DefaultIfEmpty((From: usual.From, To: usual.To))
            .MaxBy(pair => (values.Shared(pair.From, pair.To), pair.From - pair.To));
        return best != (usual.From, usual.To) && values.Overlap(best.From, best.To) >= 0.25 ? best : null;
    }

    // A first line "nodes links" shows by being narrower than the rest, or by a count that is no node and fits the rest.
    private static long? CountLine(Table table, Rows rows, Reading reading)
    {
        if (table is not { Header: null, Sample: [[var first, var second], _, _, ..] }
            || !long.TryParse(first, provider: null, out long nodes)
            || !long.TryParse(second, provider: null, out long links)
            || links < nodes - 1 || links < 2
            || !table.Sample.Skip(1).All(row =>
                row.Take(2).All(cell => long.TryParse(cell, provider: null, out long node) && node <= nodes)))
        {
            return null;
        }

        long count = table.CountRows() - 1;
        if (count != links && links <= nodes)
        {
            return null;
        }

        if (count != links || (links <= nodes && table.Width == 2))
        {
            reading.Note(
                $"The first line, '{first} {second}', was read as a link. If it counts nodes and links, remove it; "
                + $"{Numbers.Count(count)} links follow it.");
            return null;
        }

        rows.Next();
        reading.Note($"Took the first line, '{first} {second}', as the counts of nodes and links. "
            + "Give --format edge-list if it is a link.");
        return links;
    }

    // SNAP's counts are not always those of its lines, so a shortfall is a note and not an error.
    private static void ReadComments(Table table, Reading reading)
    {
        string comments = string.Join('\n', table.Comments);
        reading.Directed |= Regex.IsMatch(comments, @"\bdirected\b(?!\W*(false|no|0))", AnyCase);
        string count = StatedLinks.Match(comments).Groups["count"].Value.Replace(",", "");
        if (long.TryParse(count, provider: null, out long declared) && declared > reading.Records)
        {
            reading.Note($"The file declares {Numbers.Count(declared)} links but holds only "
                + $"{Numbers.Count(reading.Records)}. It may be cut short.");
        }
    }
}
