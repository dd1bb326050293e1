using HetPair.Networks.Formats.Lines;
using static HetPair.Networks.Formats.Tables.Support;

namespace HetPair.Networks.Formats.Tables;

/// <summary>
/// What the content of a plain table says for and against each way to read it. <see cref="EndsEvidence"/> does the same
/// for the columns of an edge list, and <see cref="Candidate.Choose"/> decides.
/// </summary>
internal sealed class Evidence(Document document)
{
    private readonly Table table = document.Table;
    private readonly List<string[]> sample = document.Table.Sample;
    private readonly ColumnValues values = document.Table.Values;

    public IEnumerable<Candidate> Candidates()
    {
        yield return new(new DegreeTableFormat(), ForDegreeTable(), "it lists degrees and how often they occur");
        if (document.Options.Columns is null && sample.Count > 0)
        {
            yield return new(new DegreeSequenceFormat(), ForDegreeSequence(), "it has the degree of each node");
            yield return new(
                new MatrixFormat(),
                ForMatrix(),
                "it is an adjacency matrix (a bipartite one where it is not square)"
            );
            yield return new(
                new MatrixMarketFormat(),
                ForMatrixMarket(),
                "its first line has the size of a sparse matrix"
            );
            yield return new(new MetisFormat(), ForMetis(), "line i lists the neighbours of node i");
            yield return new(new SifFormat(), ForSif(), "each line has a node, a kind of link, and neighbours");
            yield return new(new AdjacencyListFormat(), ForAdjacencyList(), "each line has a node and its neighbours");
        }

        foreach (Candidate candidate in new EndsEvidence(document).Candidates())
        {
            yield return candidate;
        }
    }

    private static Support If(bool holds, Support support) => holds ? support : None;

    private Support ForDegreeTable()
    {
        if (table.Header is { } header)
        {
            bool named = DegreeTableFormat.NamedColumns(header) is not null;
            return named
                ? If(table.NamedEnds is null || ColumnNames.Degree(header) == 0, Certain)
                : If(ColumnNames.Degree(header) == 0 && header.Length == 2, Weak);
        }

        if (
            !table.IsBare
            || table.Width != 2
            || table.IsRagged
            || !table.IsNumeric
            || !values.IsKey(0)
            || values.AreFractions(0)
        )
        {
            return None;
        }

        double[] degrees = [.. sample.Select(row => Cells.Number(row[0]))],
            amounts = [.. sample.Select(row => Cells.Number(row[1]))];
        if (values.AreFractions(1) && amounts.All(amount => amount is >= 0 and <= 1))
        {
            return Likely;
        }

        // Rising degrees beside counts that dwindle, or dwarf them. Links in this order make a tree or ring, without gaps.
        (double first, double last, double most) = (degrees[0], degrees[^1], amounts.Max());
        bool gapless =
            last - first == degrees.Length - 1
            && degrees
                .Zip(amounts)
                .All(row => row.Second >= first - 1 && row.Second <= last + 1 && row.Second != row.First);
        bool dwindling = amounts.Length > 4 && amounts[^1] + amounts[^2] <= most * 2 / 3 && amounts.Sum() > last;
        bool dwarfing = amounts.Length > 2 && amounts[0] > 4 * last && amounts[^1] < most / 2;
        bool rising = degrees.SequenceEqual(degrees.Order());
        return If(rising && !gapless && (dwindling || dwarfing) && table.CountRows() == degrees.Length, Possible);
    }

    private Support ForDegreeSequence()
    {
        if (table.Header is { } header && (ColumnNames.Degree(header) >= 0 || header.Length > 1))
        {
            // A first column of degrees may have their counts beside it, under a name that is not known.
            bool opensTable = ColumnNames.Degree(header) == 0 && header.Length > 1;
            return If(ColumnNames.Degree(header) >= 0 && table.NamedEnds is null, opensTable ? Possible : Likely);
        }

        bool oneLine = sample is [{ Length: > 4 } line] && line.All(cell => Cells.IsNumber(cell.Trim('[', ']')));
        bool oneColumn =
            sample.Count > 1
            && Cells.IsNumber(sample[0][0])
            && sample.Count(row => row.Length > 1) <= sample.Count / 10;
        return If(oneLine || oneColumn, Likely);
    }

    private Support ForMatrix()
    {
        if (sample.Count < 2 || sample.All(row => row.Length < 3))
        {
            return None;
        }

        var shape = new MatrixShape(table);
        List<string[]> body = [.. shape.Body.Select(shape.Entries)];
        bool distinctLabels = !shape.HasRowLabels || shape.Body.DistinctBy(shape.RowLabel).Count() == body.Count;
        if (shape.LabelsMatch && (distinctLabels || shape.Width > 3))
        {
            return Certain;
        }

        if (
            !distinctLabels
            || (table.Header is { } header && ColumnNames.Ends(header) is not null)
            || body.Any(row => row.Count(cell => !MatrixShape.IsEntry(cell)) > (row.Length + 1) / 4)
            || (table.IsSpaced && body.DistinctBy(row => row.Length).Count() > 2)
        )
        {
            return None;
        }

        // Columns of labels are not half zeros, nor all zeros and ones.
        bool binary = body.All(row => row.All(cell => MatrixShape.IsZero(cell) || MatrixShape.Value(cell) == 1));
        bool sparse =
            body.Count(row => row.Length < shape.Width || row.Count(MatrixShape.IsZero) > 1) > 0.8 * body.Count
            && body.Count(row => row.Length < 2 || MatrixShape.IsZero(row[0]) || MatrixShape.IsZero(row[1]))
                > body.Count / 3;
        double At(int row, int column) => MatrixShape.Value(body[row].ElementAtOrDefault(column) ?? "");
        IEnumerable<int> nodes = Enumerable.Range(0, Math.Min(body.Count, shape.Width));
        bool hollow = nodes.All(node => At(node, node) is 0 or double.NaN);
        bool square =
            shape.Width >= body.Count - 1
            && shape.Width == table.CountRows() - shape.HeaderRows - (shape.HasRowOfSums() ? 1 : 0);
        if (square && (binary || hollow || (sparse && shape.Width > 4)))
        {
            return Likely;
        }

        if (square && shape.Width > 2 && nodes.All(row => nodes.All(column => At(row, column) == At(column, row))))
        {
            return shape.Width > 3 || values.AreFractions(shape.FirstEntry) ? Likely : Weak;
        }

        if (shape.HasRowLabels)
        {
            return shape.Columns is not null && table.NamedEnds is null && (binary || sparse)
                ? Likely
                : If(shape.Width > 3, Weak);
        }

        return (binary || sparse || (hollow && body.Count > 3)) && shape.Width > (binary ? 2 : 4) && !table.IsRagged
            ? Possible
            : If(shape.Width > 3, Weak);
    }

    // Without a banner, the size line "n n entries" shows above rows of two, or by counting the rows.
    private Support ForMatrixMarket()
    {
        if (
            table
            is not {
                IsBare: true,
                IsSpaced: true,
                IsNumeric: true,
                Sample: [[var rows, var columns, var entries], _, ..]
            }
        )
        {
            return None;
        }

        bool sized =
            rows == columns
            && Cells.Number(entries) > 0
            && (
                sample.Skip(1).All(row => row.Length == 2)
                || (Cells.Number(entries) > 3 && Cells.Number(entries) == table.CountRows() - 1)
            );
        return document.HasExtension("mtx") ? Certain : If(sized, Likely);
    }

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
        bool mutual =
            bounded
            && !flagged
            && listed.All(end => end.Node != end.Line && lines[(int)end.Node - 1].Contains(end.Line));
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
            || lines.Any(row => row.Length == 2 || row[^1].StartsWith('{'))
            || lines.All(row => Cells.IsNumber(row[^1]) != Cells.IsNumber(row[0]) && (!named || row.Length > 3))
        )
        {
            return None;
        }

        HashSet<string> kinds = [.. lines.Select(row => row[1])],
            targets = [.. lines.SelectMany(row => row.Skip(2))];
        if (
            named
            || kinds.Count > 10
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
        if (
            sample.Any(row => row[^1].StartsWith('{'))
            || (table.Header is { } names && ColumnNames.Ends(names) is not null)
        )
        {
            return None;
        }

        if (table.Header is { } header && Nominations.Find(table) is { } survey)
        {
            // Numbered links between numbered nodes look the same as a survey.
            bool numbers = values.AreNumbers(survey.Respondent);
            bool mayCountLinks =
                numbers
                && survey.Columns.Length == 2
                && (ColumnNames.IsAboutLink(header[survey.Respondent]) || survey.Respondent > 0);
            return If(!numbers || !ColumnNames.IsGeneric(header[survey.Columns[0]]), mayCountLinks ? Likely : Certain);
        }

        bool declared =
            document.HasExtension("adjlist")
            || sample.All(row => row[0].Split(' ')[0].EndsWith(':'))
            || table.Comments.Any(comment => comment.StartsWith("# GMT ", StringComparison.Ordinal));
        if (
            declared
            || table.NamedEnds is not null
            || sample.All(row => row.Length <= 2)
            || !values.IsKey(0)
            || sample.Any(row => row[0] == "")
        )
        {
            return If(declared && table.NamedEnds is null, Certain);
        }

        // Words among numbers are damage or attributes, and not neighbours.
        bool alike =
            sample.All(row => row.All(cell => cell.All(char.IsAsciiDigit)))
            || !sample.Any(row => row.Any(Cells.IsNumber));
        bool varied =
            sample.DistinctBy(row => row.Length).Count() > 2
            && sample.Count(row => row.Length != table.Width) > Math.Max(2, sample.Count / 20);
        bool reached =
            sample.Select(row => row[0]).Intersect(sample.SelectMany(row => row.Skip(1))).Count() >= sample.Count / 2;
        bool gapless = !sample.Any(row => row.Contains(""));
        if (
            gapless
            && (
                AdjacencyListFormat.IsComplete(table)
                || (table.Header is null && alike && varied && (table.IsNumeric || reached))
            )
        )
        {
            return Likely;
        }

        // Small weights also draw on small labels, but there are few of them.
        bool HasNeighbours(int column) =>
            values.DrawsOn(column, 0) && (!table.IsNumeric || (table.Width > 3 && values.Distinct(column) >= 10));
        return If(HasNeighbours(1) && HasNeighbours(2), Possible);
    }
}
