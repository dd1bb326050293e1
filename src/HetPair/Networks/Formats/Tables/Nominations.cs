namespace HetPair.Networks.Formats.Tables;

/// <summary>The columns of a survey, as in <c>Name, Age, Friend 1, Friend 2</c>.</summary>
/// <param name="Respondent">The column with each person once.</param>
/// <param name="Columns">The numbered columns that name other people.</param>
internal sealed record Nominations(int Respondent, int[] Columns)
{
    private const int ColumnsTried = 8;

    public static Nominations? Find(Table table)
    {
        string[] header = table.Header ?? [];
        IEnumerable<int[]> families = Enumerable
            .Range(1, Math.Max(0, header.Length - 1))
            .Where(column => header[column].Any(char.IsDigit) && header[column].Any(char.IsLetter))
            .GroupBy(column => ColumnNames.Stem(header[column]))
            .Select(family => family.ToArray())
            .Where(family => family.Length > 1)
            .Take(ColumnsTried);
        Nominations[] found =
        [
            .. from family in families
            let respondent = Enumerable
                .Range(0, Math.Min(family[0], ColumnsTried))
                .Where(column => table.Values.IsKey(column) && table.Values.DrawsOn(family[0], column))
                .LastOrDefault(-1)
            where
                respondent >= 0
                && (table.Values.DrawsOn(family[1], respondent) || table.Values.Distinct(family[1]) == 0)
            select new Nominations(respondent, family),
        ];

        // Ratings beside the nominations, as in Closeness 1, may draw on numbered people too, but on few of them.
        return found.MaxBy(survey => table.Values.Distinct(survey.Columns[0]));
    }
}
