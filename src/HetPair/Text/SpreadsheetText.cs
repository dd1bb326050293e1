namespace HetPair.Text;

/// <summary>Keeps text from running as a formula in a spreadsheet, by an apostrophe before it.</summary>
internal static class SpreadsheetText
{
    /// <summary>Text that already starts with apostrophes gets one more, so that reading can take one away.</summary>
    public static string Protect(string text) => LooksLikeFormula(text) ? "'" + text : text;

    /// <summary>Whether the first character of a cell is one that <see cref="Protect"/> added.</summary>
    public static bool IsProtected(string cell) => cell.StartsWith('\'') && LooksLikeFormula(cell);

    private static bool LooksLikeFormula(string text) =>
        text.AsSpan().TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@', ..] bare
        && !Numbers.TryParse(bare, out _);
}
