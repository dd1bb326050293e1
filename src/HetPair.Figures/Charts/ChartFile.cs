using HetPair.Analysis.Charts;
using HetPair.Text;
using OxyPlot;
using SkiaSharp;

namespace HetPair.Figures.Charts;

/// <summary>Lays charts out as the panels of one figure, and writes it as PNG, SVG or PDF.</summary>
internal static class ChartFile
{
    private const int PanelWidth = 520;
    private const int PanelHeight = 420;
    private const int PixelsPerUnit = 3;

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

    public static void Save(IReadOnlyList<Chart> panels, string path)
    {
        CheckTarget(path);
        byte[] bytes = Render(panels, Extension(path));
        AtomicFile.Write(path, stream => stream.Write(bytes));
    }

    /// <summary>The figure in the format of an extension: <c>.png</c>, <c>.svg</c> or <c>.pdf</c>.</summary>
    /// <exception cref="IOException">It cannot be drawn, as where the graphics library does not load.</exception>
    public static byte[] Render(IReadOnlyList<Chart> panels, string extension)
    {
        try
        {
            return Paint(panels, extension);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new IOException(
                $"The figure could not be drawn: {error.GetBaseException().Message.Split('\n')[0]}",
                error
            );
        }
    }

    private static byte[] Paint(IReadOnlyList<Chart> panels, string extension)
    {
        ArgumentOutOfRangeException.ThrowIfZero(panels.Count);
        int columns = panels.Count == 4 ? 2 : Math.Min(3, panels.Count);
        int width = columns * PanelWidth,
            height = (panels.Count + columns - 1) / columns * PanelHeight;
        void Draw(SKCanvas canvas)
        {
            using var paper = new SKPaint { Color = SKColors.White };
            canvas.DrawRect(0, 0, width, height, paper);
            foreach ((int index, Chart chart) in panels.Index())
            {
                PlotModel model = ChartModel.Build(chart);
                var box = new OxyRect(
                    index % columns * PanelWidth,
                    index / columns * PanelHeight,
                    PanelWidth,
                    PanelHeight
                );
                ((IPlotModel)model).Update(updateData: true);
                ((IPlotModel)model).Render(new SkiaSurface(canvas), box);
                if (model.GetLastPlotException() is { } error)
                {
                    throw new InvalidOperationException($"in '{chart.Title}', {error.GetBaseException().Message}");
                }
            }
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
            Draw(document.BeginPage(width, height));
            document.Close();
        }

        return bytes.ToArray();
    }

    private static string Extension(string path) => Path.GetExtension(path).ToLowerInvariant();
}
