using static HetPair.Networks.Formats.Tables.Evidence.Candidate;
using static HetPair.Networks.Formats.Tables.Evidence.Support;

namespace HetPair.Networks.Formats.Tables.Evidence;

/// <summary>What the content of a table says for and against reading it as degrees.</summary>
internal sealed class DegreeEvidence(Table table)
{
    private readonly List<string[]> sample = table.Sample;
    private readonly ColumnValues values = table.Values;

    public Candidate AsTable =>
        new(new DegreeTableFormat(), ForDegreeTable(), "it lists degrees and how often they occur");

    public Candidate AsSequence =>
        new(new DegreeSequenceFormat(), ForDegreeSequence(), "it has the degree of each node");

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
            table is not { IsBare: true, Width: 2, IsRagged: false, IsNumeric: true }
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

        // Rising degrees beside counts that dwindle, or dwarf them. Links in this order make a tree or ring, without
        // gaps.
        (double first, double last, double most) = (degrees[0], degrees[^1], amounts.Max());
        bool gapless =
            last - first == degrees.Length - 1
            && degrees
                .Zip(amounts)
                .All(row => row.Second >= first - 1 && row.Second <= last + 1 && row.Second != row.First);
        bool dwindling = amounts.Length > 4 && amounts[^1] + amounts[^2] <= most * 2 / 3 && amounts.Sum() > last;
        bool dwarfing = amounts.Length > 2 && amounts[0] > 4 * last && amounts[^1] < most / 2;
        bool whole = sample.Count < Table.SampleRows;
        return If(whole && values.Rise(0) && !gapless && (dwindling || dwarfing), Possible);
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
}
