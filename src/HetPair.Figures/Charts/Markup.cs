namespace HetPair.Figures.Charts;

/// <summary>Keeps users' text from being read as subscripts and superscripts.</summary>
internal static class Markup
{
    // OxyPlot has no escape, so an invisible character splits its two openers and is dropped again when drawing.
    private const string Splitter = "\u2060";

    public static string Literal(string text) => text.Replace("{", Splitter + "{", StringComparison.Ordinal);

    /// <summary>The characters to draw for a run of text.</summary>
    public static string Visible(string text) =>
        string.Concat(text.Replace(Splitter, "", StringComparison.Ordinal).Select(c => char.IsControl(c) ? ' ' : c));
}
