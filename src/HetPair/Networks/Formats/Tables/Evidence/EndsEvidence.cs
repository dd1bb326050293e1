using static HetPair.Networks.Formats.Tables.ColumnValues;
using static HetPair.Networks.Formats.Tables.Evidence.Support;
using Pair = (int From, int To);

namespace HetPair.Networks.Formats.Tables.Evidence;

/// <summary>
/// Which two columns are the ends of a link. They are presumed to be the pair that the header names, or else the first
/// two that can hold nodes. The presumption stands unless the content points to a rival pair.
/// </summary>
internal sealed class EndsEvidence
{
    private const int ColumnsCompared = 8;
    private readonly Table table;
    private readonly ColumnValues values;
    private readonly ColumnRoles roles;
    private readonly int[] columns;
    private readonly NamedPair? named;

    public EndsEvidence(Table table)
    {
        (this.table, values, roles) = (table, table.Values, new ColumnRoles(table));
        int width = Math.Max(table.Width, table.Header?.Length ?? 0);
        columns = [.. Enumerable.Range(0, width).Skip(table.Margin).Take(ColumnsCompared).Where(roles.CanHoldNodes)];
        named = ColumnNames
            .Pairs(table.Header ?? [])
            .Take(ColumnsCompared)
            .FirstOrDefault(pair => roles.CanHoldNodes(pair.Ends.From) && roles.CanHoldNodes(pair.Ends.To));
    }

    /// <summary>The ends where the user has named the format, which settles every doubt.</summary>
    public Pair Stated(bool afterTime) => named?.Ends ?? (afterTime && table.Margin == 0 ? (1, 2) : Opening);

    private Pair Opening => (table.Margin, table.Margin + 1);

    public Candidate[] Candidates()
    {
        if (named is not null)
        {
            return (EarlierPair(named) ?? Rival(named.Ends)) is { } other
                ? [Ends(other, Possible), Ends(named.Ends, Possible)]
                : [Ends(named.Ends, named.IsExplicit ? Certain : Likely)];
        }

        Pair presumed = columns is [var from, var to, ..] ? (from, to) : Opening;
        Pair? rival = columns.Length > 2 ? PairAfterCounter() ?? Rival(presumed) : null;

        // Past columns that hold no nodes, a pair must be the only one, or have labels in common.
        bool clear = columns.Length > 1 && (presumed == Opening || columns.Length == 2 || SharesLabels(presumed));
        string? objection = clear ? ObjectionToTable() : roles.Objection(Opening.From) ?? roles.Objection(Opening.To);
        Candidate usual = Ends(presumed, objection is null ? Usual : Weak) with { Objection = objection };
        return rival is null ? [usual] : [Ends(rival.Value, Possible), usual];
    }

    private Candidate Ends(Pair ends, Support support)
    {
        var format = new EdgeListFormat(areContacts: ends == (1, 2) && roles.OpensWithTime, ends);
        return table.Width <= 2 && ends == (0, 1)
            ? new(format, support, "each line is a link")
            : new(format, support, $"{roles.Name(ends.From)} and {roles.Name(ends.To)} are the ends of a link")
            {
                Option = $"--columns {ends.From + 1},{ends.To + 1}",
            };
    }

    private string? ObjectionToTable() =>
        table switch
        {
            { DescribesNodes: true } => "It looks like a table of nodes, and the links may be in another file.",
            { Width: > 8 } when table.Sample.All(row => row.Skip(1).All(Cells.IsEntry)) =>
                $"It has {table.Width} columns of numbers.",
            { IsSpaced: true, Header: null, Sample: [[_, _, var word, ..]] }
                when char.IsLetter(word.FirstOrDefault()) => "It is one line of text.",
            { Header: null, Sample: [{ Length: > 3 } line] } when !line.Any(Cells.IsNumber) => "It is a header alone.",
            _ => null,
        };

    private bool SharesLabels(Pair pair) =>
        values.Shared(pair.From, pair.To) > Math.Min(values.Distinct(pair.From), values.Distinct(pair.To)) / 5;

    // Columns with no labels in common may be two kinds of node. But they have a rival in two columns that do share
    // labels, or in one that can take the place of a remark.
    private Pair? Rival(Pair ends)
    {
        bool shares = named is null ? SharesLabels(ends) : values.Shared(ends.From, ends.To) > 0;
        if (shares && (named is not null || ends == Opening))
        {
            return null;
        }

        return (
            from first in columns
            from second in columns
            where first < second && (first, second) != ends
            where
                AreLinked((first, second), ends)
                || (!shares && (Replaces(first, second, ends) || Replaces(second, first, ends)))
            orderby values.Shared(first, second) descending, second - first
            select (Pair?)(first, second)
        ).FirstOrDefault();
    }

    // Small weights equal small labels by chance. So numbers never outweigh names, and a few of them prove nothing.
    private bool AreLinked(Pair pair, Pair ends)
    {
        bool HoldsLabels(int column) =>
            !values.AreNumbers(column)
            || (named is null && values.Distinct(column) >= (roles.IsUnnamed(column) ? Few : 2));
        bool touchesEnds = new[] { pair.From, pair.To }.Any(column => column == ends.From || column == ends.To);
        return (named is null || touchesEnds)
            && HoldsLabels(pair.From)
            && HoldsLabels(pair.To)
            && values.Overlap(pair.From, pair.To) >= 0.25
            && values.Shared(pair.From, pair.To) > values.Shared(ends.From, ends.To)
            && !values.AreEqual(pair.From, pair.To);
    }

    // Whether a column is a better partner for one end than the other end is, which has only a few words.
    private bool Replaces(int column, int kept, Pair ends)
    {
        int odd = kept == ends.From ? ends.To : ends.From;
        if (column == odd || (kept != ends.From && kept != ends.To) || values.AreNumbers(odd))
        {
            return false;
        }

        // A source that has no target, or comes after it, often names a database.
        bool straySource = roles.IsCalledSource(odd) && (named is null || (column < kept && kept < odd));
        bool varied = values.Distinct(column) >= Few || (named is not null && values.Shared(column, kept) > 0);
        bool richer = varied && !values.IsKey(column) && (named is null || column < ends.To);
        return values.AreNumbers(column) == values.AreNumbers(kept)
            && (
                straySource
                    ? values.Distinct(odd) <= Math.Max(Few, values.Distinct(column))
                    : values.Distinct(odd) < Few && richer
            );
    }

    // After two columns that could be the ends, from and to may be years, score1 and score2 anything, and a source
    // and target with few values the kinds of those ends.
    private Pair? EarlierPair(NamedPair pair)
    {
        (int from, int to) = pair.Ends;
        int[] before =
        [
            .. columns
                .SkipWhile(column => column == table.Margin && roles.IsCounter(column))
                .Where(column => column < Math.Min(from, to)),
        ];
        if (before is not [var first, var second, ..] || (values.Renames(first, from) && values.Renames(second, to)))
        {
            return null;
        }

        bool linked = values.Shared(first, second) > 0;
        bool measures = !pair.IsExplicit && !roles.IsGeneric(from) && (linked || values.AreNumbers(from));
        bool periods =
            pair.MayBeTimes
            && (linked || values.AreYears(from) || (values.AreInOrder(from, to) && !SharesLabels(pair.Ends)));
        bool kinds = values.Distinct(from) + values.Distinct(to) <= Few;
        bool doubtful =
            measures
            || periods
            || (kinds && (linked || ColumnNames.Pairs(table.Header!).Any(other => other.Ends == (first, second))));
        return doubtful ? (first, second) : null;
    }

    // A first column that numbers or times the links has labels in common with numbered nodes too, so it needs tests
    // of its own. A weight in the third place takes few values, or values that are not nodes.
    private Pair? PairAfterCounter()
    {
        (int first, int second, int third) = (columns[0], columns[1], columns[2]);
        (double early, double late) = (values.Overlap(first, second), values.Overlap(second, third));
        bool varied = values.Distinct(third) >= Few;
        bool laterNodes = late >= 0.25 && values.Distinct(third) >= (early == 0 ? 3 : Few);
        bool doubtful = roles.IsCounter(first)
            ? roles.IsCalledId(first)
                || laterNodes
                || late >= 0.6
                || values.HaveLoop(first, second)
                || (early == 0 && !values.AreNumbers(third) && values.AreNumbers(first) != values.AreNumbers(second))
                || (early == 0 && varied && values.Distinct(second) > 1)
            : table.IsBare && ((laterNodes && late > (roles.Rises ? early : 2 * early)) || roles.MayTick);
        return doubtful ? (second, third) : null;
    }
}
