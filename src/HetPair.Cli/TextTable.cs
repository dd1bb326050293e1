using Spectre.Console;

namespace HetPair.Cli;

/// <summary>
/// Prints plain text in columns. A table too wide for the terminal continues below, so no number is broken.
/// </summary>
internal static class TextTable
{
    /// <summary>The first row is the header, and the first <paramref name="keys"/> columns name each row.</summary>
    public static void Print(Terminal terminal, IReadOnlyList<string[]> rows, int keys = 1)
    {
        IAnsiConsole console = AnsiConsole.Create(
            new()
            {
                Out = new AnsiConsoleOutput(terminal.Out),
                Ansi = AnsiSupport.No,
                ColorSystem = ColorSystemSupport.NoColors,
            }
        );
        console.Profile.Capabilities.Ansi = false;
        console.Profile.Width = terminal.Width;
        int Width(int column) => rows.Max(row => row[column].Length) + 2;

        int next = keys;
        do
        {
            List<int> columns = [.. Enumerable.Range(0, keys)];
            while (
                next < rows[0].Length
                && (columns.Count == keys || columns.Sum(Width) + Width(next) - 2 <= terminal.Width)
            )
            {
                columns.Add(next++);
            }

            var grid = new Grid();
            foreach (int column in columns)
            {
                grid.AddColumn(new GridColumn { Alignment = column == 0 ? Justify.Left : Justify.Right });
            }

            foreach (string[] row in rows)
            {
                grid.AddRow([.. columns.Select(column => new Spectre.Console.Text(Terminal.Printable(row[column])))]);
            }

            terminal.Out.WriteLine();
            console.Write(grid);
        } while (next < rows[0].Length);
    }
}
