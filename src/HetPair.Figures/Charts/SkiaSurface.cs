using OxyPlot;
using SkiaSharp;

namespace HetPair.Figures.Charts;

/// <summary>
/// Lets OxyPlot draw on a Skia canvas with the embedded font. OxyPlot's own Skia context can only look fonts up by
/// name, and throws on a machine that has none. Text is drawn as outlines, so that all formats look alike anywhere.
/// </summary>
internal sealed class SkiaSurface(SKCanvas canvas) : ClippingRenderContext
{
    /// <summary>A surface that only measures text.</summary>
    public static SkiaSurface Ruler { get; } = new(null!);

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) => Draw(points, close: false, OxyColors.Undefined, stroke, thickness, dashArray);

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    )
    {
        // The cells of a heat map get a rim of their own colour, or viewers show seams between them.
        bool isCell = edgeRenderingMode == EdgeRenderingMode.PreferSpeed;
        Draw(points, close: true, fill, isCell ? fill : stroke, isCell ? 1 : thickness, dashArray);
    }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize
    )
    {
        if (string.IsNullOrEmpty(text))
        {
            return;
        }

        OxySize size = MeasureText(text, fontFamily, fontSize, fontWeight);
        using var paint = new SKPaint { IsAntialias = true, Color = Convert(fill) };
        float left = (float)(-size.Width * ((int)halign + 1) / 2),
            top = (float)(-size.Height * ((int)valign + 1) / 2);
        using SKPath outline = Lettering.Outline(text, fontSize, left, top);
        canvas.Save();
        canvas.Translate((float)p.X, (float)p.Y);
        canvas.RotateDegrees((float)rotate);
        canvas.DrawPath(outline, paint);
        if (fontWeight >= FontWeights.Bold)
        {
            // The embedded font has one weight.
            (paint.IsStroke, paint.StrokeWidth) = (true, (float)fontSize / 26);
            canvas.DrawPath(outline, paint);
        }

        canvas.Restore();
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        (float width, float height) = Lettering.Measure(text ?? "", fontSize);
        return string.IsNullOrEmpty(text) ? OxySize.Empty : new(width, height);
    }

    // OxyPlot would draw a polygon of many corners, which makes large files of large networks.
    public override void DrawEllipse(
        OxyRect rect,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode
    )
    {
        using var path = new SKPath();
        path.AddOval(Convert(rect));
        Draw(path, fill, stroke, thickness, null);
    }

    protected override void SetClip(OxyRect clippingRectangle)
    {
        canvas.Save();
        canvas.ClipRect(Convert(clippingRectangle));
    }

    protected override void ResetClip() => canvas.Restore();

    // Skia's SVG loses the opacity of pure black.
    private static SKColor Convert(OxyColor colour) =>
        new(colour.R, colour.G, colour.A < 255 ? Math.Max(colour.B, (byte)1) : colour.B, colour.A);

    private static SKRect Convert(OxyRect box) =>
        new((float)box.Left, (float)box.Top, (float)box.Right, (float)box.Bottom);

    private void Draw(
        IList<ScreenPoint> points,
        bool close,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        double[]? dashes
    )
    {
        if (points.Count < 2)
        {
            return;
        }

        using var path = new SKPath();
        path.AddPoly([.. points.Select(point => new SKPoint((float)point.X, (float)point.Y))], close);
        Draw(path, fill, stroke, thickness, dashes);
    }

    private void Draw(SKPath path, OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        using var paint = new SKPaint
        {
            IsAntialias = true,
            Color = Convert(fill),
            StrokeJoin = SKStrokeJoin.Round,
        };
        if (fill.IsVisible())
        {
            canvas.DrawPath(path, paint);
        }

        if (stroke.IsVisible() && thickness > 0)
        {
            using SKPathEffect? effect = dashes is null
                ? null
                : SKPathEffect.CreateDash([.. dashes.Select(dash => (float)(dash * thickness))], 0);
            (paint.IsStroke, paint.Color, paint.StrokeWidth, paint.PathEffect) = (
                true,
                Convert(stroke),
                (float)thickness,
                effect
            );
            canvas.DrawPath(path, paint);
        }
    }
}
