namespace HetPair.Networks.Formats.Tables;

/// <summary>The surest sign of a matrix: the labels along its top come again down one of its columns.</summary>
internal static class MatrixLabels
{
    /// <summary>That column, if there is one.</summary>
    public static int? Column(string[] top, List<string[]> body)
    {
        if (body.Count < 2 || body.All(row => row.Length < 2) || body.Any(row => row.Length > top.Length + 1))
        {
            return null;
        }

        // Words may stand in any column. Numbers look like entries, so they must open the rows.
        HashSet<string> words = [.. top.Where(name => !Cells.IsEntry(name))];
        string[] typical = body[body.Count / 2];
        int first = Array.FindIndex(typical, cell => cell.Length > 0),
            column = Math.Max(first, Array.FindIndex(typical, words.Contains));
        bool noCorner = body.Any(row => row.Length > top.Length);
        string[] side = [.. body.Select(row => row.ElementAtOrDefault(column) ?? "")],
            names = [.. top.Where((name, at) => name.Length > 0 && (noCorner || at != column))];
        int matches = side.Intersect(names).Count(),
            possible = Math.Min(side.Length, names.Length);
        if (!Cells.IsNumber(typical[column]))
        {
            bool elsewhere = body.Any(row => row.Where((cell, at) => at != column).Any(words.Contains));
            return !elsewhere && matches >= Math.Max(column == first ? 2 : 3, 0.6 * possible) ? column : null;
        }

        bool fits = matches >= Math.Max(3, possible - 1) && side.Count(Cells.IsNumber) <= names.Length + 1;
        return fits && (!top.All(Cells.IsNumber) || AreNoEntries(names, body, noCorner)) ? column : null;
    }

    // The first row of a symmetric matrix also equals its first column. Labels differ from entries by counting up, or
    // by their size. A list of neighbours may count up too, but it repeats no number in a row.
    private static bool AreNoEntries(string[] names, List<string[]> body, bool noCorner)
    {
        double[] labels = Array.ConvertAll(names, Cells.Number);
        bool countUp = labels.Index().All(label => label.Item == labels[0] + label.Index) && labels[0] is 0 or 1;
        bool continues = body[0][^1] == names[^2];
        double largestEntry = Math.Max(1, labels.Min() / 10);
        bool larger =
            labels.All(double.IsInteger) && !body.Any(row => row.Skip(1).Any(cell => Cells.Value(cell) > largestEntry));
        return names.Zip(body).All(pair => pair.First == pair.Second[0])
            && body.Any(row => row.Distinct().Count() < row.Length)
            && (noCorner || larger || (countUp && !continues));
    }
}
