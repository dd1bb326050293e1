using System.Text.RegularExpressions;
using HetPair.Text;

namespace HetPair.Networks.Formats.Tables;

/// <summary>One link in each row, as text, CSV or a sheet. What no other format claims is read as this.</summary>
internal sealed class EdgeListFormat : IFormat
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private static readonly Regex StatedLinks = new(
        @"\b(edges|links|arcs)\s*[:=]\s*(?<count>\d[\d,]{0,17})"
            + @"|(?<![:=] ?)\b(?<count>\d[\d,]{0,17}) (edges|links|arcs)\b",
        AnyCase
    );

    public string Name => "edge-list";

    public bool Recognises(Document document) => true;

    public void Read(Document document, Reading reading)
    {
        Table table = document.Table;
        var columns = LinkColumns.Find(document, reading, usualFrom: 0);
        Rows rows = table.Open(reading);
        EndGuess.Check(document, reading, columns);
        if (document.Options.Weighted && columns.Weight < 0 && table.Sample is [[.., not ['{', ..]], ..])
        {
            throw document.Error(
                "the weight column is missing. Name it as the third of --columns, as in 1,2,3, or leave out --weighted."
            );
        }

        long? counted = document.IsGuessed ? CountLine(table, rows, reading) : null;
        reading.Direction = StatedDirection(string.Join('\n', table.Comments));
        new LinkRows(document, reading, columns).Read(rows);
        reading.RequireCount(counted ?? reading.Records, reading.Records, "links");
        ReadComments(table, reading);
        if (
            table is { Header: null, Sample: [var first, _, _, ..] }
            && reading.Nodes.Words.Count > 0
            && first.Take(2).All(cell => !Cells.IsNumber(cell) && !table.Sample.Skip(1).Any(row => row.Contains(cell)))
        )
        {
            reading.Note(
                $"The first line, '{Document.Excerpt(string.Join(' ', first))}', was read as a link. "
                    + "If it is a header, give its names to --columns."
            );
        }
    }

    // A first line "nodes links" shows by being narrower than the rest, or by a count that is no node and fits the
    // rest.
    private static long? CountLine(Table table, Rows rows, Reading reading)
    {
        if (
            table is not { Header: null, Sample: [[var first, var second], _, _, ..] }
            || !long.TryParse(first, provider: null, out long nodes)
            || !long.TryParse(second, provider: null, out long links)
            || links < 2
            || !table
                .Sample.Skip(1)
                .All(row =>
                    row.Take(2).All(cell => long.TryParse(cell, provider: null, out long node) && node <= nodes)
                )
        )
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
                    + $"{Numbers.Count(count)} links follow it."
            );
            return null;
        }

        rows.Next();
        reading.Note(
            $"Took the first line, '{first} {second}', as the counts of nodes and links. "
                + "Give --format edge-list if it is a link."
        );
        return links;
    }

    private static Direction StatedDirection(string comments)
    {
        if (Regex.IsMatch(comments, @"\bdirected\b(?!\W*(false|no|0))", AnyCase))
        {
            return Direction.OneWay;
        }

        return Regex.IsMatch(comments, @"\bundirected graph\b|\bdirected\b|^\W*undirected\W*$", AnyCase | RegexOptions.Multiline)
            ? Direction.BothWays
            : Direction.Unstated;
    }

    // SNAP's counts are not always those of its lines, so a shortfall is a note and not an error.
    private static void ReadComments(Table table, Reading reading)
    {
        string comments = string.Join('\n', table.Comments);
        string count = StatedLinks.Match(comments).Groups["count"].Value.Replace(",", "");
        if (long.TryParse(count, provider: null, out long declared) && declared > reading.Records)
        {
            reading.Note(
                $"The file declares {Numbers.Count(declared)} links but holds only "
                    + $"{Numbers.Count(reading.Records)}. It may be cut short."
            );
        }
    }
}
