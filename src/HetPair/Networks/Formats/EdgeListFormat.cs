using System.Text.RegularExpressions;
using HetPair.Networks.Formats.Tables;
using HetPair.Text;

namespace HetPair.Networks.Formats;

/// <summary>One link in each row, as text, CSV or a sheet. What no other format claims is read as this.</summary>
internal sealed class EdgeListFormat : IFormat
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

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

        if (guessing && table is { NamedEnds: not null, Header: { Length: > 3 } header } && ColumnNames.Ends(header) is null)
        {
            reading.Note($"Took the columns '{header[columns.From]}' and '{header[columns.To]}' as the ends. --columns picks others.");
        }

        if (document.Options.Weighted && columns.Weight < 0 && table.Sample is [[.., not ['{', ..]], ..])
        {
            throw document.Error("the weight column is missing. Name it as the third of --columns, as in 1,2,3, or drop --weighted.");
        }

        long? counted = guessing ? CountLine(table, rows, reading) : null;
        new LinkRows(document, reading, columns).Read(rows);
        reading.RequireCount(counted ?? reading.Records, reading.Records, "links");
        ReadComments(table, reading);
        if (table is { Header: null, Sample: [var first, _, _, ..] } && reading.Nodes.Words.Count > 0
            && first.Take(2).All(cell => !Table.IsNumber(cell) && !table.Sample.Skip(1).Any(row => row.Contains(cell))))
        {
            reading.Note($"The first line, '{Document.Excerpt(string.Join(' ', first))}', was read as a link. If it is a header, give its names to --columns.");
        }
    }

    private static void CheckUnnamedColumns(Document document, Reading reading, LinkColumns columns)
    {
        Table table = document.Table;
        if (table.DescribesNodes)
        {
            throw document.Error("it looks like a table of nodes, with no links. Give the table of links, or name the two ends with --columns.");
        }

        if (table.Width > 8 && table.Sample.All(row => row.Skip(1).All(MatrixShape.IsEntry)))
        {
            throw document.Error($"it has {table.Width} columns of numbers, and no names that mark two as the ends of a link. "
                + "Give --columns, --format matrix or --format adjacency-list.");
        }

        // A column that counts the rows, beside two that share their values, is an id and not an end.
        IEnumerable<string> Column(int column) => table.Sample.Select(row => row.ElementAtOrDefault(columns.From + column) ?? "");
        bool laterPair = table.Width >= columns.From + 3 && Column(1).Intersect(Column(2)).Any(cell => cell.Length > 0)
            && (!Column(0).Intersect(Column(1)).Any() ? !Column(2).All(Table.IsNumber) || table.Header is not null
                : table.Header is not null && ColumnNames.Plain(table.Header[0]) is "id" or "edge" or "edgeid" or "index" or "no" or "t" or "time");
        bool relation = table.Width >= 3 && table.Sample.Count > 2 && !Column(1).Any(Table.IsNumber)
            && !Column(0).Intersect(Column(1)).Any() && Column(0).Intersect(Column(2)).Any();
        if (laterPair || relation)
        {
            throw document.Error($"it is unclear which columns hold the ends of a link. Give them, as in --columns {(relation ? "1,3" : "2,3")}.");
        }

        if (table.Header is { } header)
        {
            reading.Note($"Took '{Document.Excerpt(string.Join(", ", header))}' as a header, and columns {columns.From + 1} and {columns.To + 1} as the ends, in one set of nodes. --columns picks others.");
        }
        else if (table.Width > 2 && table.Sample.Any(row => row.Length > 2 && !row[2].StartsWith('{')))
        {
            reading.Note($"Took columns {columns.From + 1} and {columns.To + 1} of {table.Width} as the ends. --columns picks others.");
        }
    }

    // A first line "nodes links" shows by being narrower than the rest, or by a count that is no node and fits the rest.
    private static long? CountLine(Table table, Rows rows, Reading reading)
    {
        if (table is not { Header: null, Sample: [[var first, var second], _, _, ..] }
            || !long.TryParse(first, provider: null, out long nodes) || !long.TryParse(second, provider: null, out long links)
            || links < nodes - 1 || links < 2
            || !table.Sample.Skip(1).All(row => row.Take(2).All(cell => long.TryParse(cell, provider: null, out long node) && node <= nodes)))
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
            reading.Note($"The first line, '{first} {second}', was read as a link. If it counts nodes and links, remove it; "
                + $"{Numbers.Count(count)} links follow it.");
            return null;
        }

        rows.Next();
        reading.Note($"Took the first line, '{first} {second}', as the counts of nodes and links. Give --format edge-list if it is a link.");
        return links;
    }

    // SNAP's counts are not always those of its lines, so a shortfall is a note and not an error.
    private static void ReadComments(Table table, Reading reading)
    {
        string comments = string.Join('\n', table.Comments);
        reading.Directed |= Regex.IsMatch(comments, @"\bdirected\b(?!\W*(false|no|0))", AnyCase);
        Match count = Regex.Match(comments, @"\b(?:edges|links|arcs)\s*[:=]\s*([0-9][0-9,]{0,17})|(?<![:=] ?)\b([0-9][0-9,]{0,17}) (?:edges|links|arcs)\b", AnyCase);
        if (count.Success && long.TryParse((count.Groups[1].Value + count.Groups[2].Value).Replace(",", ""), provider: null, out long declared)
            && declared > reading.Records)
        {
            reading.Note($"The file declares {Numbers.Count(declared)} links but holds only {Numbers.Count(reading.Records)}. It may be cut short.");
        }
    }
}
