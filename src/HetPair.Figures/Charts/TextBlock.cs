using System.Globalization;
using OxyPlot;

namespace HetPair.Figures.Charts;

/// <summary>Text that is broken into lines of a width. What exceeds the last line is cut with an ellipsis.</summary>
internal sealed class TextBlock
{
    private const int MostLines = 5;

    private readonly List<string> lines = [];
    private readonly double size;
    private readonly double weight;

    public TextBlock(string text, double size, double width, bool isBold = false)
    {
        (this.size, weight) = (size, isBold ? FontWeights.Bold : FontWeights.Normal);

        // An equation stays on one line.
        string rest = text.Replace(" = ", "\u00A0=\u00A0", StringComparison.Ordinal).Trim();
        while (rest.Length > 0 && lines.Count < MostLines)
        {
            int end = Fitting(rest, width - (lines.Count == MostLines - 1 ? size : 0));
            lines.Add(rest[..end] + (end < rest.Length && lines.Count == MostLines - 1 ? "…" : ""));
            rest = rest[end..].TrimStart();
        }

        Width = lines.Select(line => Measure(line, size)).DefaultIfEmpty().Max();
    }

    public double Width { get; }

    public double LineHeight => 1.22 * size;

    public double Height => lines.Count * LineHeight;

    public static double Measure(string text, double size) =>
        SkiaSurface.Ruler.MeasureMathText(text, "", size, FontWeights.Normal).Width;

    /// <summary>Draws a single line around a point.</summary>
    public static void DrawCentred(
        IRenderContext surface,
        string text,
        ScreenPoint centre,
        double size,
        double angle
    ) =>
        surface.DrawMathText(
            centre,
            text,
            OxyColors.Black,
            "",
            size,
            FontWeights.Normal,
            angle,
            HorizontalAlignment.Center,
            VerticalAlignment.Middle
        );

    public void Draw(IRenderContext surface, double left, double top)
    {
        foreach ((int at, string line) in lines.Index())
        {
            surface.DrawMathText(
                new(left, top + (at * LineHeight)),
                line,
                OxyColors.Black,
                "",
                size,
                weight,
                0,
                HorizontalAlignment.Left,
                VerticalAlignment.Top
            );
        }
    }

    // The length of the words that fit, or of the letters if not even one word does.
    private int Fitting(string text, double width)
    {
        bool Fits(int end) => Measure(text[..end], size) <= width;
        int words = Enumerable
            .Range(1, text.Length)
            .Where(end => end == text.Length || text[end] == ' ')
            .TakeWhile(Fits)
            .LastOrDefault();

        // A list that needs another line is broken between its items, unless that leaves a short line.
        int items = text[..words].LastIndexOf(';') + 1;
        if (words < text.Length && items > words / 3)
        {
            return items;
        }

        return words > 0
            ? words
            : StringInfo.ParseCombiningCharacters(text).Skip(1).TakeWhile(Fits).LastOrDefault(text.Length);
    }
}
