using System.Text.RegularExpressions;
using HetPair.Networks.Formats.Tables.Evidence;
using HetPair.Text;

namespace HetPair.Networks.Formats.Tables;

/// <summary>One link in each row, as text, CSV or a sheet.</summary>
/// <param name="areContacts">Whether rows are <c>t i j</c>, as from SocioPatterns, so that a link weighs its number of
/// rows.</param>
/// <param name="ends">The columns of the ends, where the evidence has chosen them.</param>
internal sealed class EdgeListFormat(bool areContacts = false, (int From, int To)? ends = null) : IFormat
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private static readonly Regex StatedLinks = new(
        @"\b(edges|links|arcs)\s*[:=]\s*(?<count>\d[\d,]{0,17})"
            + @"|(?<![:=] ?)\b(?<count>\d[\d,]{0,17}) (edges|links|arcs)\b",
        AnyCase
    );

    public string Name => areContacts ? "contacts" : "edge-list";

    public void Read(Document document, Reading reading)
    {
        Table table = document.Table;
        reading.Links.AreEvents = areContacts;
        var columns = LinkColumns.Find(document, reading, ends ?? new EndsEvidence(table).Stated(areContacts));
        reading.Expect(document.Content.AsSpan().Count((byte)'\n'));
        Rows rows = table.Open(reading);
        if (
            document.Options.Weighted
            && columns.Weight < 0
            && table.Sample is [[.., var last], ..]
            && !Cells.IsDictionary(last)
        )
        {
            reading.Note(
                areContacts
                    ? "The weight of a link is its number of contacts."
                    : throw document.Error(
                        "the weight column is missing. Name it as the third of --columns, as in 1,2,3, or "
                            + "leave out --weighted."
                    )
            );
        }

        long? counted = document.IsGuessed && !areContacts ? CountLine(table, rows, reading) : null;
        reading.Direction = StatedDirection(string.Join('\n', table.Comments));
        new LinkRows(document, reading, columns).Read(rows);
        new LabelFaults(document, reading, columns).Check();
        reading.RequireCount(counted ?? reading.Records, reading.Records, "links");
        NoteShortfall(table, reading);
        if (document.IsGuessed)
        {
            RefuseAllPairs(document, reading, columns);
            NoteGuesses(table, reading, columns);
        }
    }

    // A matrix in long form lists the pairs without a link too.
    private static void RefuseAllPairs(Document document, Reading reading, LinkColumns columns)
    {
        (long nodes, long rows, ColumnValues values) = (reading.Nodes.Count, reading.Records, document.Table.Values);
        if (reading.Links.Zeros == 0 || document.Options.Weighted)
        {
            return;
        }

        long pairs = nodes * (nodes - 1) / 2;
        bool allPairs = rows == pairs || rows == pairs + nodes || rows == 2 * pairs || rows == nodes * nodes;
        bool twoSides =
            values.Distinct(columns.From) > 1
            && values.Distinct(columns.To) > 1
            && rows == (long)values.Distinct(columns.From) * values.Distinct(columns.To);
        if (allPairs || twoSides)
        {
            throw document.Error(
                $"it lists every pair of nodes, and {Numbers.Count(reading.Links.Zeros)} have the value 0. Give "
                    + "--weighted "
                    + $"if those are not links, or --columns {columns.From + 1},{columns.To + 1} if they are."
            );
        }
    }

    private static void NoteGuesses(Table table, Reading reading, LinkColumns columns)
    {
        bool named = table.NamedEnds == (columns.From, columns.To);
        bool isChoice = table.Header is { } header
            ? !named || (header.Length > 3 && !ColumnNames.NameEnds(header))
            : table.Width > 2 && !Cells.IsDictionary(table.Sample[0][^1]);
        if (isChoice)
        {
            string ends = $"columns {columns.From + 1} and {columns.To + 1}";
            reading.Note(
                table.Header is null
                    ? $"Took {ends} of {table.Width} as the ends. --columns picks others."
                    : $"Took '{Document.Excerpt(string.Join(", ", table.Header))}' as a header, and {ends} as the "
                        + "ends, in one set of nodes. --columns picks others."
            );
        }

        // pandas calls unnamed columns 0, 1, 2.
        bool IsNew(string cell) => !table.Sample.Skip(1).Any(row => row.Take(2).Contains(cell));
        if (
            table is { Header: null, Sample: [var first, _, _, ..] }
            && (
                first is ["0", "1"] or ["0", "1", "2"]
                    ? table.IsCommaSeparated && IsNew("0")
                    : first.Take(2).All(cell => !Cells.IsNumber(cell) && IsNew(cell))
            )
        )
        {
            reading.Note(
                $"The first line, '{Document.Excerpt(string.Join(' ', first))}', was read as a link. "
                    + "If it is a header, remove it."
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

        HashSet<string> labels = [.. table.Sample.Skip(1).SelectMany(row => row)];
        if (links < nodes && table.Width == 2 && labels.Contains("0") && !labels.Contains(first))
        {
            throw rows.Error(
                $"the first line, '{first} {second}', may count the nodes and links. If so, remove it. "
                    + "Give --format edge-list if it is a link."
            );
        }

        if (count != links || (links < nodes && table.Width == 2))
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

        return Regex.IsMatch(
            comments,
            @"\bundirected graph\b|\bdirected\b|^\W*undirected\W*$",
            AnyCase | RegexOptions.Multiline
        )
            ? Direction.BothWays
            : Direction.Unstated;
    }

    // SNAP's counts are not always those of its lines, so a shortfall is a note and not an error.
    private static void NoteShortfall(Table table, Reading reading)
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
