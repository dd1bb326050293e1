using System.Collections.Concurrent;
using System.Text;
using SkiaSharp;

namespace HetPair.Figures.Charts;

/// <summary>
/// Text as outlines, in the embedded font. A letter that it lacks comes from an installed font if one has it.
/// </summary>
internal static class Lettering
{
    private static readonly SKTypeface Embedded = SKTypeface.FromStream(
        typeof(Lettering).Assembly.GetManifestResourceStream("DejaVuSans.ttf")
    );
    private static readonly ConcurrentDictionary<int, SKTypeface> FontByLetter = [];

    /// <summary>The width of a text, and the height of its line.</summary>
    public static (float Width, float Height) Measure(string text, double size)
    {
        using SKPaint paint = Paint(size);
        float height = paint.FontMetrics.Descent - paint.FontMetrics.Ascent,
            width = 0;
        foreach ((SKTypeface font, string run) in Runs(text))
        {
            paint.Typeface = font;
            width += paint.MeasureText(run);
        }

        return (width, height);
    }

    public static SKPath Outline(string text, double size, float left, float top)
    {
        using SKPaint paint = Paint(size);
        float baseline = top - paint.FontMetrics.Ascent;
        var outline = new SKPath();
        foreach ((SKTypeface font, string run) in Runs(text))
        {
            paint.Typeface = font;
            using SKPath part = paint.GetTextPath(run, left, baseline);
            outline.AddPath(part);
            left += paint.MeasureText(run);
        }

        return outline;
    }

    private static List<(SKTypeface Font, string Text)> Runs(string text)
    {
        List<(SKTypeface Font, string Text)> runs = [];
        foreach (Rune letter in Markup.Visible(text).EnumerateRunes())
        {
            SKTypeface font = FontByLetter.GetOrAdd(letter.Value, FontWith);
            if (runs.Count == 0 || runs[^1].Font != font)
            {
                runs.Add((font, ""));
            }

            runs[^1] = (font, runs[^1].Text + letter);
        }

        return runs;
    }

    private static SKTypeface FontWith(int letter) =>
        Embedded.ContainsGlyph(letter)
            ? Embedded
            : SKFontManager
                .Default.FontFamilies.Order(StringComparer.Ordinal)
                .Select(family => SKFontManager.Default.MatchFamily(family, SKFontStyle.Normal))
                .FirstOrDefault(font => font?.ContainsGlyph(letter) == true)
                ?? Embedded;

    private static SKPaint Paint(double size) =>
        new()
        {
            Typeface = Embedded,
            TextSize = (float)size,
            IsLinearText = true,
            SubpixelText = true,
            HintingLevel = SKPaintHinting.NoHinting,
        };
}
