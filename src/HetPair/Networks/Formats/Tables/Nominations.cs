using System.Text.RegularExpressions;

namespace HetPair.Networks.Formats.Tables;

/// <summary>The columns of a survey, as in <c>Name, Age, Friend 1, Friend 2</c>.</summary>
/// <param name="Respondent">The column with each person once.</param>
/// <param name="Columns">The columns that name other people.</param>
/// <param name="AreNumbered">Whether the header marks them as a series. If not, only their content does.</param>
internal sealed record Nominations(int Respondent, int[] Columns, bool AreNumbered)
{
    private const int ColumnsTried = 8;
    private static readonly Regex Counter = new(
        @"\d+(st|nd|rd|th)?(?=\D*$)|(?<=[\W_])[a-z]$|first|second|third|fourth|fifth",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    );

    public static Nominations? Find(Table table)
    {
        (string[] header, ColumnValues values) = (table.Header ?? [], table.Values);
        int[] keys =
        [
            .. Enumerable
                .Range(0, Math.Min(header.Length, ColumnsTried))
                .Where(column => values.IsKey(column) && !ColumnNames.DescribesLink(header[column])),
        ];
        IEnumerable<Nominations> numbered =
            from series in Series(header).Take(ColumnsTried)
            from key in keys.Reverse()
            where key < series[0] && values.DrawsOn(series[0], key)
            where values.DrawsOn(series[1], key) || values.Distinct(series[1]) == 0
            select new Nominations(key, series, AreNumbered: true);
        IEnumerable<Nominations> others =
            from key in keys
            where !values.AreNumbers(key) || ColumnNames.IsRespondent(header[key])
            where table.Sample.All(row => row.Length <= header.Length)
            let later = Enumerable.Range(key + 1, header.Length - key - 1).Where(column => !values.MayBeRatings(column))
            let columns = later
                .Where(column => values.Shared(column, key) > 0 && !ColumnNames.DescribesNode(header[column]))
                .ToArray()
            where columns.Count(column => values.DrawsOn(column, key) && !values.AreEqual(column, key)) > 1
            select new Nominations(key, columns, AreNumbered: false);

        // Ratings beside the nominations, as in Closeness 1, may draw on numbered people too, but on few of them.
        return numbered.MaxBy(survey => values.Distinct(survey.Columns[0])) ?? others.FirstOrDefault();
    }

    // Columns whose names differ only in an ordinal, their last number, or a last letter that stands alone.
    private static IEnumerable<int[]> Series(string[] header) =>
        from column in Enumerable.Range(0, header.Length).Skip(1)
        where header[column].Any(char.IsLetter)
        group column by ColumnNames.Plain(Counter.Replace(header[column], "")) into series
        where series.Count() > 1
        select series.ToArray();
}
