using static HetPair.Networks.Formats.Tables.Evidence.Support;

namespace HetPair.Networks.Formats.Tables.Evidence;

/// <summary>What the content of a table says for and against each pair of columns as the ends of a link.</summary>
internal sealed class EndsEvidence(Document document)
{
    private const int ColumnsCompared = 6;
    private readonly Table table = document.Table;
    private readonly ColumnValues values = document.Table.Values;
    private readonly string[] header = document.Table.Header ?? [];
    private readonly bool timeFirst = document.Table.Header is [var first, _, _, ..] && ColumnNames.IsTime(first);

    /// <summary>The pair that stands where the ends usually do.</summary>
    public static (int From, int To) UsualEnds(Table table, bool afterTime)
    {
        // An unnamed first column holds row numbers, or is the empty margin of a sheet.
        int first = table.Header is ["", ..]
            ? Array.FindIndex(table.Header, name => name.Length > 0)
            : table.Sample.Select(row => Array.FindIndex(row, cell => cell.Length > 0)).DefaultIfEmpty().Min();
        first = Math.Max(first, afterTime ? 1 : 0);
        return (first, first + 1);
    }

    public IEnumerable<Candidate> Candidates()
    {
        (int From, int To) usual = UsualEnds(table, timeFirst);
        if (document.Options.Columns is not null || table.Sample.Count == 0)
        {
            return [new(new EdgeListFormat(timeFirst && table.NamedEnds is null or (1, 2)), Usual, "it lists links")];
        }

        List<Candidate> named = [.. Named()];
        if (named.Any(candidate => candidate.Support >= Likely))
        {
            return named;
        }

        string? objection = Objection(usual);
        (int From, int To)? rival = table.Width > usual.To + 1 ? Rival(usual) : null;
        rival ??= objection is not null && Plausible(table.Width) is [var from, var to, ..] ? (from, to) : null;
        objection ??= ObjectionToTable();
        return
        [
            .. named,
            .. rival is { } pair ? [Ends(pair, Possible)] : Array.Empty<Candidate>(),
            .. table is { IsBare: true, Width: >= 3 } ? ClockEvidence.Candidates(table, Ends((1, 2), Possible)) : [],
            Ends(usual, objection is null ? Usual : Weak) with
            {
                Objection = objection,
            },
        ];
    }

    // The first columns before a limit against which neither name nor content speaks.
    private int[] Plausible(int limit) =>
        [
            .. Enumerable
                .Range(0, Math.Min(limit, 2 * ColumnsCompared))
                .Where(column =>
                    !(column < header.Length && ColumnNames.IsAboutLink(header[column])) && !IsWeight(column)
                )
                .Where(column => !values.AreDates(column) && !values.AreFractions(column)),
        ];

    private bool IsWeight(int column) =>
        column < header.Length && header[column].Length > 1 && ColumnNames.Weight([header[column]]) == 0;

    private Candidate Ends((int From, int To) ends, Support support)
    {
        string Name(int column) =>
            header.ElementAtOrDefault(column) is [_, ..] name ? $"'{Document.Excerpt(name)}'" : $"column {column + 1}";
        var format = new EdgeListFormat(timeFirst && ends == (1, 2), ends);
        return table.Width <= 2 && ends == (0, 1)
            ? new(format, support, "each line is a link")
            : new(format, support, $"{Name(ends.From)} and {Name(ends.To)} are the ends of a link")
            {
                Option = $"--columns {ends.From + 1},{ends.To + 1}",
            };
    }

    // Of several named pairs, such as ids and names, the best named is taken unless the content speaks against it.
    private IEnumerable<Candidate> Named()
    {
        NamedPair[] pairs = [.. ColumnNames.Pairs(header).Take(ColumnsCompared)];
        foreach (NamedPair pair in pairs.Where(pair => Objection(pair.Ends) is null))
        {
            return (OddOneOut(pair.Ends) ?? EarlierPair(pair)) is { } other
                ? [Ends(other, Possible), Ends(pair.Ends, Possible)]
                : [Ends(pair.Ends, pair.IsExplicit ? Certain : Likely)];
        }

        return pairs.Take(1).Select(pair => Ends(pair.Ends, Weak) with { Objection = Objection(pair.Ends) });
    }

    // Named columns with nothing in common may be two kinds of node. But if another column goes better with one of
    // them, the other is rather a remark, such as the database that a link came from.
    private (int From, int To)? OddOneOut((int From, int To) ends)
    {
        if (header.Length < 3 || values.Shared(ends.From, ends.To) > 0)
        {
            return null;
        }

        foreach (int other in Plausible(header.Length).Except([ends.From, ends.To]))
        {
            foreach ((int kept, int odd) in new[] { (ends.To, ends.From), (ends.From, ends.To) })
            {
                bool copy = values.Overlap(other, kept) == 1 && values.Distinct(odd) >= values.Distinct(kept);
                bool linked = !values.AreNumbers(other) && values.Overlap(other, kept) >= 0.25 && !copy;
                bool trails =
                    other < kept
                    && kept < odd
                    && odd == ends.From
                    && !values.AreNumbers(odd)
                    && values.Distinct(odd) <= Math.Max(ColumnValues.Few, values.Distinct(other));
                if (linked || trails)
                {
                    return (Math.Min(other, kept), Math.Max(other, kept));
                }
            }
        }

        return null;
    }

    // After two columns that could be the ends, from and to may be years, and score1 and score2 anything.
    private (int From, int To)? EarlierPair(NamedPair pair)
    {
        (int from, int to) = pair.Ends;
        if (
            Plausible(Math.Min(from, to)) is not [var first, var second, ..]
            || (
                values.Correspond(first, from)
                && values.Correspond(second, to)
                && !(values.IsKey(from) && values.IsKey(to))
            )
        )
        {
            return null;
        }

        int labels = values.Distinct(from) + values.Distinct(to);
        bool linked =
            values.Shared(first, second) > 0 || ColumnNames.Pairs(header).Any(other => other.Ends == (first, second));
        bool doubtful =
            pair.MayBeTimes || (!pair.IsExplicit && !ColumnNames.IsGeneric(header[from]))
                ? linked || (values.AreNumbers(from) && !values.AreNumbers(first) && !values.AreNumbers(second))
                : linked && labels <= ColumnValues.Few && labels <= values.Distinct(first) + values.Distinct(second);
        return doubtful ? (first, second) : null;
    }

    private string? Objection((int From, int To) ends)
    {
        foreach (int column in new[] { ends.From, ends.To })
        {
            if (
                IsWeight(column)
                || (header.Length > 2 && column == 1 && header[1].Length > 2 && ColumnNames.IsAboutLink(header[1]))
            )
            {
                return $"The column '{Document.Excerpt(header[column])}' is not an end of a link.";
            }

            if (table.Width > 2 && values.AreDates(column))
            {
                return $"Column {column + 1} holds dates or times.";
            }

            if (values.AreFractions(column) && values.Overlap(ends.From, ends.To) <= (table.Width > 2 ? 0.25 : 0))
            {
                return $"Column {column + 1} holds fractions, which are hardly labels.";
            }
        }

        return null;
    }

    private string? ObjectionToTable() =>
        table switch
        {
            { DescribesNodes: true } => "It looks like a table of nodes, and the links may be in another file.",
            { Width: > 8 } when table.Sample.All(row => row.Skip(1).All(MatrixShape.IsEntry)) =>
                $"It has {table.Width} columns of numbers.",
            { IsSpaced: true, Header: null, Sample: [[_, _, var word, ..]] }
                when char.IsLetter(word.FirstOrDefault()) => "It is one line of text.",
            { Header: null, Sample: [{ Length: > 3 } line] } when !line.Any(Cells.IsNumber) => "It is a header alone.",
            _ => null,
        };

    // Two other columns that share their values, where the usual two hardly do, or the first is named as no node.
    private (int From, int To)? Rival((int From, int To) usual)
    {
        bool firstIsNoNode = header is [[_, ..] first, ..] && ColumnNames.IsAboutLink(first);
        int fewer = Math.Min(values.Distinct(usual.From), values.Distinct(usual.To));
        if (!firstIsNoNode && values.Shared(usual.From, usual.To) > fewer / 5)
        {
            return null;
        }

        // A few small weights may equal a few small labels by chance.
        int[] columns =
        [
            .. Plausible(Math.Min(table.Width, usual.From + ColumnsCompared))
                .Where(column =>
                    values.Distinct(column) >= ColumnValues.Few
                    || !values.AreNumbers(column)
                    || (column < header.Length && !header[column].Any(char.IsDigit))
                ),
        ];
        (int From, int To) best = columns
            .Where(from => values.Distinct(from) > 1)
            .SelectMany(from => columns.Where(to => to > from).Select(to => (From: from, To: to)))
            .DefaultIfEmpty(usual)
            .MaxBy(pair => (values.Shared(pair.From, pair.To), pair.From - pair.To));
        bool numbered = firstIsNoNode && best.From > 0 && values.DrawsOn(best.To, 0);
        return best != usual && (numbered || values.Overlap(best.From, best.To) >= 0.25) ? best : null;
    }
}
