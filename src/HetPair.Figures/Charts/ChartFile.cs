using HetPair.Analysis.Charts;
using HetPair.Text;
using SkiaSharp;

namespace HetPair.Figures.Charts;

/// <summary>Writes charts as the panels of one figure, as PNG, SVG or PDF.</summary>
internal static class ChartFile
{
    private const int PixelsPerUnit = 4;

    // A panel of a PDF is then 3.5 inches wide, and its labels are of 8 points.
    private const float PointsPerUnit = 0.7f;

    /// <summary>Refuses a path that cannot take a figure, so that callers can fail before long work.</summary>
    public static void CheckTarget(string path)
    {
        if (Extension(path) is not (".png" or ".svg" or ".pdf"))
        {
            throw new InputException(
                $"Cannot tell the format of the figure '{path}'. End its name in .png, .svg or .pdf."
            );
        }

        AtomicFile.CheckTarget(path);
    }

    public static void Save(IReadOnlyList<Chart> panels, string path, Heading? heading = null)
    {
        CheckTarget(path);
        byte[] bytes = Render(panels, Extension(path), heading);
        AtomicFile.Write(path, stream => stream.Write(bytes));
    }

    /// <summary>The figure in the format of an extension: <c>.png</c>, <c>.svg</c> or <c>.pdf</c>.</summary>
    /// <exception cref="IOException">It cannot be drawn, as where the graphics library does not load.</exception>
    public static byte[] Render(IReadOnlyList<Chart> panels, string extension, Heading? heading = null)
    {
        try
        {
            return Paint(new FigureLayout(panels, heading), extension);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new IOException(
                $"The figure could not be drawn: {error.GetBaseException().Message.Split('\n')[0]}",
                error
            );
        }
    }

    private static byte[] Paint(FigureLayout figure, string extension)
    {
        (int width, int height) = ((int)Math.Ceiling(figure.Width), (int)Math.Ceiling(figure.Height));
        void Draw(SKCanvas canvas)
        {
            using var paper = new SKPaint { Color = SKColors.White };
            canvas.DrawRect(0, 0, width, height, paper);
            figure.Draw(new SkiaSurface(canvas));
        }

        using var bytes = new MemoryStream();
        if (extension == ".png")
        {
            using var surface = SKSurface.Create(new SKImageInfo(width * PixelsPerUnit, height * PixelsPerUnit));
            surface.Canvas.Scale(PixelsPerUnit);
            Draw(surface.Canvas);
            using SKPixmap pixels = surface.PeekPixels();
            pixels.Encode(bytes, new SKPngEncoderOptions(SKPngEncoderFilterFlags.Up, zLibLevel: 4));
        }
        else if (extension == ".svg")
        {
            using var stream = new SKManagedWStream(bytes);
            using SKCanvas canvas = SKSvgCanvas.Create(SKRect.Create(width, height), stream);
            Draw(canvas);
        }
        else
        {
            using var document = SKDocument.CreatePdf(bytes);
            SKCanvas page = document.BeginPage(width * PointsPerUnit, height * PointsPerUnit);
            page.Scale(PointsPerUnit);
            Draw(page);
            document.Close();
        }

        return bytes.ToArray();
    }

    private static string Extension(string path) => Path.GetExtension(path).ToLowerInvariant();
}
