namespace HetPair.Networks.Formats.Tables;

/// <summary>Refuses a guessed reading of plain text in which brackets or separators have stuck to numbers.</summary>
internal static class StrayMarks
{
    private static readonly char[] Marks = [.. "[](){},;"];

    public static void Refuse(Document document, Reading reading)
    {
        string[] marked =
        [
            .. reading.Nodes.Words.Where(word =>
                word.Trim(Marks) is { Length: > 0 } bare && bare.Length < word.Length && bare.All(char.IsAsciiDigit)
            ),
        ];
        if (document.IsGuessed && 2 * marked.Length > reading.Nodes.Words.Count)
        {
            throw document.Error(
                $"it has labels such as '{Document.Excerpt(marked[0])}', which would be another node than "
                    + $"{marked[0].Trim(Marks)}. Remove the brackets and separators, or give --format if they belong "
                    + "to the labels."
            );
        }
    }
}
