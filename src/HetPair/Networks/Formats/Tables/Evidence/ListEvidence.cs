using HetPair.Networks.Formats.Lines;
using static HetPair.Networks.Formats.Tables.Evidence.Candidate;
using static HetPair.Networks.Formats.Tables.Evidence.Support;

namespace HetPair.Networks.Formats.Tables.Evidence;

/// <summary>What the content of a table says for and against reading it as lists of neighbours.</summary>
internal sealed class ListEvidence(Document document)
{
    private readonly Table table = document.Table;
    private readonly List<string[]> sample = document.Table.Sample;
    private readonly ColumnValues values = document.Table.Values;

    public Candidate[] Candidates =>
        [
            new(new MetisFormat(), ForMetis(), "line i lists the neighbours of node i"),
            new(new SifFormat(), ForSif(), "each line has a node, a kind of link, and neighbours"),
            new(new AdjacencyListFormat(), ForAdjacencyList(), "each line has a node and its neighbours"),
        ];

    private Support ForMetis()
    {
        if (table is not { IsBare: true, Title: null, Sample: [var top, _, ..] } || !MetisFormat.IsHeader(top))
        {
            return None;
        }

        double nodes = Cells.Number(top[0]);
        List<double[]> lines = [.. sample.Skip(1).Select(row => Array.ConvertAll(row, Cells.Number))];
        if (
            document.HasExtension("metis")
            || (nodes >= lines.Count && nodes <= document.Content.Count && MetisFormat.Reads(document))
        )
        {
            return Certain;
        }

        // A damaged file still has lines of many lengths, or lines that name one another, within the stated nodes.
        bool flagged = top.Length > 2 && top[2].Contains('1');
        bool bounded = nodes > 2 && (flagged || lines.All(line => line.All(node => node >= 1 && node <= nodes)));
        if (lines.DistinctBy(line => line.Length).Count() > 2)
        {
            return If(document.HasExtension("graph") || (bounded && !AdjacencyListFormat.IsComplete(table)), Likely);
        }

        (int Line, double Node)[] listed =
        [
            .. lines.SelectMany((line, at) => line.Where(node => node <= lines.Count).Select(node => (at + 1, node))),
        ];
        bool IsMutual((int Line, double Node) end) =>
            end.Node != end.Line && lines[(int)end.Node - 1].Contains(end.Line);
        bool mutual = bounded && !flagged && listed.Count(IsMutual) >= 0.8 * listed.Length;
        return If(mutual && listed.Length >= (document.HasExtension("graph") ? 2 : 6), Likely);
    }

    // A few words in the second column, which are no nodes, between labels of one kind.
    private Support ForSif()
    {
        bool named = document.HasExtension("sif");
        List<string[]> lines = [.. (named ? SifFormat.FirstLines(document) : sample).Where(row => row.Length > 1)];
        if (
            (named ? table.NamedEnds is not null : table.Header is not null)
            || lines.Count == 0
            || lines.Any(row => row.Length == 2 || Cells.IsDictionary(row[^1]))
            || lines.All(row => Cells.IsNumber(row[^1]) != Cells.IsNumber(row[0]) && (!named || row.Length > 3))
        )
        {
            return None;
        }

        HashSet<string> kinds = [.. lines.Select(row => row[1])],
            targets = [.. lines.SelectMany(row => row.Skip(2))];
        if (
            named
            || kinds.Count > ColumnValues.Few
            || kinds.Any(Cells.IsNumber)
            || kinds.Overlaps(targets)
            || lines.Any(row => kinds.Contains(row[0]))
        )
        {
            return If(named, Certain);
        }

        bool headed = lines.Count > 3 && !lines.Skip(1).Any(row => row.Intersect(lines[0]).Any());
        bool otherTable = headed || (!table.IsRagged && table.Width > 3);
        bool linked = 4 * lines.Select(row => row[0]).Intersect(targets).Count() >= targets.Count;
        return !otherTable && (linked || kinds.All(SifFormat.IsUsualKind))
            ? Likely
            : If(!otherTable && targets.Count > 2 * kinds.Count, Possible);
    }

    private Support ForAdjacencyList()
    {
        if (sample.Any(row => Cells.IsDictionary(row[^1])) || ColumnNames.NameEnds(table.Header))
        {
            return None;
        }

        if (Nominations.Find(table) is { } survey)
        {
            return ForSurvey(survey, table.Header!);
        }

        bool declared =
            document.HasExtension("adjlist")
            || sample.All(row => row[0].Split(' ')[0].EndsWith(':'))
            || table.Comments.Any(comment => comment.StartsWith("# GMT ", StringComparison.Ordinal));
        if (declared || table.NamedEnds is not null)
        {
            return If(table.NamedEnds is null, Certain);
        }

        if (table.Margin > 0 || !values.IsKey(0) || sample.All(row => row.Length <= 2))
        {
            return None;
        }

        if (!sample.Any(row => row.Contains("")) && (AdjacencyListFormat.IsComplete(table) || HasUnevenLists()))
        {
            return Likely;
        }

        // Small weights also draw on small labels, but there are few of them.
        bool HasNeighbours(int column) =>
            values.DrawsOn(column, 0)
            && (
                !table.IsNumeric
                || (table.IsRagged && !table.IsBare)
                || (table.Width > 3 && values.Distinct(column) >= ColumnValues.Few)
            );
        return If(Enumerable.Range(1, Math.Clamp(table.Width - 1, 2, 3)).All(HasNeighbours), Possible);
    }

    // Numbered people look like the ids of links, and two columns of nominations like their ends. Only names can tell.
    private Support ForSurvey(Nominations survey, string[] header)
    {
        (string key, int[] columns) = (header[survey.Respondent], survey.Columns);
        bool named = !values.AreNumbers(survey.Respondent) || ColumnNames.IsRespondent(key);
        bool generic = ColumnNames.IsGeneric(header[columns[0]]);
        if (!survey.AreNumbered)
        {
            return columns.Length > 2 && !values.AreNumbers(columns[0])
                ? Certain
                : If(table.NamedEnds is null, Possible);
        }

        if (named || (columns.Length > 2 && !generic))
        {
            return Certain;
        }

        // The doubt must weigh as much as the names of the ends, where there are any.
        bool numbersLinks =
            columns.Length > 2
                ? key.Length == 0
                : ColumnNames.NumbersLinks(key) || !values.DrawsOn(survey.Respondent, columns[0]);
        return If(!(generic && numbersLinks), table.NamedEnds is null ? Possible : Likely);
    }

    // Rows of many lengths, with labels of one kind. Prose is uneven too, but its words open no rows.
    private bool HasUnevenLists()
    {
        bool uneven =
            sample.DistinctBy(row => row.Length).Count() > 2
            && sample.Count(row => row.Length != table.Width) > Math.Max(2, sample.Count / 20);
        int reached = sample.Select(row => row[0]).Intersect(sample.SelectMany(row => row.Skip(1))).Count();
        bool numbers = sample.All(row => row.All(cell => cell.All(char.IsAsciiDigit)));
        bool words = !sample.Any(row => row.Any(Cells.IsNumber)) && reached >= sample.Count / 2;
        return table.Header is null && uneven && (numbers || words);
    }
}
