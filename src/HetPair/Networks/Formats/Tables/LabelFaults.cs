using System.Text.RegularExpressions;

namespace HetPair.Networks.Formats.Tables;

/// <summary>
/// Looks through the labels that a guessed reading gave for signs that some are damage and not nodes. The rows are
/// read again only to name the line.
/// </summary>
/// <param name="document">The table.</param>
/// <param name="reading">What was read from it.</param>
/// <param name="columns">The columns with labels; null for all.</param>
internal sealed class LabelFaults(Document document, Reading reading, LinkColumns? columns)
{
    private static readonly char[] Marks = [.. "[](){},;"];
    private static readonly Regex Rounded = new(@"^\d[.,]\d{1,5}E\+\d\d$");
    private readonly IReadOnlyList<string> words = reading.Nodes.Words;

    private string Option =>
        columns is null ? "--format adjacency-list" : $"--columns {columns.From + 1},{columns.To + 1}";

    public void Check()
    {
        if (!document.IsGuessed || words.Count == 0)
        {
            return;
        }

        Refuse(Cells.IsError, label =>
            $"an end of the link is the spreadsheet error {label}. Correct or remove the line."
        );
        Refuse(
            label => label.Contains('+') && Rounded.IsMatch(label),
            label => $"the label {label} was rounded by a spreadsheet, which merges nodes. Export the labels as text."
        );

        // Among words, NA may be Namibia.
        if (words.All(Cells.IsMissing))
        {
            Refuse(Cells.IsMissing, label =>
                $"an end of the link is missing ({label}). Remove such lines, or give {Option} to take it as a node."
            );
        }

        if (words.FirstOrDefault(Cells.IsMissing) is { } missing)
        {
            reading.Note($"'{missing}' was read as a node. If it marks a missing value, remove its lines.");
        }

        if (columns is not null && 2 * words.Count(word => !Cells.IsNumber(word)) < reading.Nodes.Count)
        {
            RefuseWordsAmongNumbers();
        }

        if (2 * words.Count(IsMarkedNumber) > words.Count)
        {
            Refuse(IsMarkedNumber, label =>
                $"the label '{label}' would be another node than {label.Trim(Marks)}. Remove the brackets and "
                + $"separators, or give {Option} if they belong to the labels."
            );
        }

        Refuse(IsList, label =>
            $"'{label}' looks like a list of nodes in one cell. Put each link on its own line, or give {Option} "
            + "if it is one label."
        );
    }

    private static bool IsMarkedNumber(string word) =>
        word.Trim(Marks) is { Length: > 0 } bare && bare.Length < word.Length && bare.All(char.IsAsciiDigit);

    // Commas are common inside names, so every part must then be a node.
    private bool IsList(string word)
    {
        if (!word.AsSpan().ContainsAny(",;|["))
        {
            return false;
        }

        string[] parts = [.. word.Trim('[', ']').Split(',', ';', '|').Select(part => part.Trim(' ', '\'', '"'))];
        bool bracketed = word is ['[', '\'' or '"', .., ']'] || (word is ['[', .., ']'] && parts.Length > 1);
        return (parts.Length > 1 || bracketed)
            && (
                bracketed || word.Contains(';') ? parts.Any(reading.Nodes.Contains) : parts.All(reading.Nodes.Contains)
            );
    }

    private void RefuseWordsAmongNumbers()
    {
        static bool IsWord(string label) => !Cells.IsNumber(label);

        // Quotes show that the text is meant.
        long most = Math.Max(1, reading.Records / 20);
        (string Label, int Line, string Text)[] found =
        [
            .. Lines(IsWord).Take((int)Math.Min(most + 1, ColumnValues.RowLimit)),
        ];
        if (
            found.Length <= most
            && found.Length < reading.Records
            && found.FirstOrDefault(row => !row.Text.Contains('"')) is (not null, var line, var text)
        )
        {
            throw document.Error(
                line,
                $"'{Document.Excerpt(text)}' has text where other lines have node numbers. Correct the line, or "
                    + $"give {Option} to take it as a link."
            );
        }
    }

    private void Refuse(Func<string, bool> isFault, Func<string, string> problem)
    {
        foreach ((string label, int line, _) in Lines(isFault))
        {
            throw document.Error(line, problem(Document.Excerpt(label)));
        }
    }

    // Each line with a label of some kind.
    private IEnumerable<(string Label, int Line, string Text)> Lines(Func<string, bool> isOfKind)
    {
        HashSet<string> labels = [.. words.Where(isOfKind)];
        for (Rows rows = document.Table.Open(); labels.Count > 0 && rows.Next(); )
        {
            string[] cells = columns is null ? rows.Texts() : [rows.Text(columns.From), rows.Text(columns.To)];
            if (cells.FirstOrDefault(labels.Contains) is { } label)
            {
                yield return (label, rows.Line, rows.LineText);
            }
        }
    }
}
