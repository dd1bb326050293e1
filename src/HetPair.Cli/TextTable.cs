namespace HetPair.Cli;

/// <summary>
/// Prints plain text in columns. A table too wide for the terminal continues below, so no number is broken.
/// Spectre.Console cannot do that, and loading it for a table would add 70 ms to every short call.
/// </summary>
internal static class TextTable
{
    private const string Gap = "  ";

    /// <summary>The first row is the header, and the first <paramref name="keys"/> columns name each row.</summary>
    public static void Print(Terminal terminal, IReadOnlyList<string[]> rows, int keys = 1)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        string Cell(string[] row, int column) =>
            column == 0 ? row[0].PadRight(widths[0]) : row[column].PadLeft(widths[column]);

        for (int next = keys; next < widths.Length; )
        {
            List<int> columns = [.. Enumerable.Range(0, keys), next++];
            while (
                next < widths.Length
                && columns.Sum(column => widths[column] + Gap.Length) + widths[next] <= terminal.Width
            )
            {
                columns.Add(next++);
            }

            terminal.Out.WriteLine();
            foreach (
                string[] row in rows.Where((row, at) => at == 0 || columns.Skip(keys).Any(column => row[column] != ""))
            )
            {
                terminal.Out.WriteLine(
                    Terminal.Printable(string.Join(Gap, columns.Select(column => Cell(row, column)))).TrimEnd()
                );
            }
        }
    }
}
