using MathNet.Numerics;

namespace HetPair.Networks.Formats.Tables.Evidence;

/// <summary>Whether a column holds nodes, or something about a link, by its name and content.</summary>
internal sealed class ColumnRoles
{
    private const double SmallestUnixTime = 1e8;
    private const int SensorSeconds = 20;
    private readonly Table table;
    private readonly ColumnValues values;
    private readonly bool isClock;

    public ColumnRoles(Table table)
    {
        (this.table, values) = (table, table.Values);
        if (table is not { IsBare: true, Width: > 2, Margin: 0 } || Cells.IsDictionary(table.Sample[0][^1]))
        {
            return;
        }

        double[] times = [.. values.Numbers(0)];
        double[] steps = [.. times.Zip(times.Skip(1), (earlier, later) => later - earlier)];
        Rises = times.All(time => Math.Abs(time) < 1e18) && steps.Count(step => step < 0) <= times.Length / 50;
        long tick = Rises ? steps.Select(step => (long)step).Aggregate(0L, Euclid.GreatestCommonDivisor) : 0;
        bool ticks = Rises && ((tick >= 5 && values.Distinct(0) > 2) || times.Min() >= SmallestUnixTime);
        (double early, double late) = (values.Overlap(0, 1), values.Overlap(1, 2));
        bool apart = Rises && early == 0 && late >= 0.3 && values.Distinct(2) > ColumnValues.Few;
        isClock = ticks ? late > Math.Max(2 * early, 0.05) : apart && !steps.All(step => step == 1);
        MayTick = ticks && !isClock && tick % SensorSeconds == 0 && early < 0.05 && values.Distinct(2) > 1;
    }

    /// <summary>Whether the first column of a table without a header is in order.</summary>
    public bool Rises { get; }

    /// <summary>Whether that column advances as the clock of contact sensors does, with no other sign of it.</summary>
    public bool MayTick { get; }

    public bool OpensWithTime => table.IsBare ? isClock || values.AreDates(0) : ColumnNames.IsTime(Heading(0));

    public bool CanHoldNodes(int column) => Objection(column) is null;

    /// <summary>Why a column cannot hold nodes, as a sentence.</summary>
    public string? Objection(int column)
    {
        string name = Heading(column);
        bool hasOthers = Math.Max(table.Width, table.Header?.Length ?? 0) > 2;
        if ((name.Length > 1 && ColumnNames.Weight([name]) == 0) || (hasOthers && ColumnNames.DescribesLink(name)))
        {
            return $"The column {Name(column)} is not an end of a link.";
        }

        if (hasOthers && (values.AreDates(column) || (column == 0 && isClock)))
        {
            return $"Column {column + 1} holds dates or times.";
        }

        // Labels such as 1402.0315 come in both ends.
        bool AreLabels(int other) => other >= 0 && values.Overlap(column, other) > (hasOthers ? 0.25 : 0);
        return values.AreFractions(column) && !AreLabels(column - 1) && !AreLabels(column + 1)
            ? $"Column {column + 1} holds fractions, which are hardly labels."
            : null;
    }

    /// <summary>Whether a column may only number the rows: it has no value twice, and rises or is an id.</summary>
    public bool IsCounter(int column) =>
        values.IsKey(column) && (IsCalledId(column) || (table.Sample.Count > 2 && values.Rise(column)));

    public bool IsCalledId(int column) => !table.IsBare && ColumnNames.NumbersLinks(Heading(column));

    public bool IsCalledSource(int column) => ColumnNames.Plain(Heading(column)) == "source";

    /// <summary>Whether a column has no name, or only a numbered one such as <c>V3</c>.</summary>
    public bool IsUnnamed(int column) => Heading(column).Length == 0 || Heading(column).Any(char.IsDigit);

    public bool IsGeneric(int column) => ColumnNames.IsGeneric(Heading(column));

    /// <summary>The column as a message calls it.</summary>
    public string Name(int column) =>
        Heading(column) is [_, ..] name ? $"'{Document.Excerpt(name)}'" : $"column {column + 1}";

    private string Heading(int column) => table.Header?.ElementAtOrDefault(column) ?? "";
}
