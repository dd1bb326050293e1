using HetPair.Analysis.Charts;

namespace HetPair.Figures.Charts;

/// <summary>Where the lines of one style run in a panel, in fractions of its width and height.</summary>
internal sealed class LinePath
{
    private const int Samples = 60;

    // Lines this close overlap on paper.
    private const double Touching = 0.008;

    private readonly Segment[] segments;
    private readonly List<(double X, double Y)> samples = [];

    public LinePath(ChartModel panel, IEnumerable<Trace> traces)
    {
        IEnumerable<Segment> Segments(Trace trace)
        {
            (double X, double Y)[] points =
            [
                .. panel.Placed(trace).Select(d => (panel.X.Fraction(d.X), panel.Y.Fraction(d.Y))),
            ];
            return points.Zip(points.Skip(1), (from, to) => new Segment(from.X, from.Y, to.X - from.X, to.Y - from.Y));
        }

        segments = [.. traces.SelectMany(Segments).Where(s => s is { Length: > 0, Y: >= -1e-9 and <= 1 + 1e-9 })];
        double spacing = segments.Sum(segment => segment.Length) / Samples,
            next = spacing / 2;
        foreach (Segment segment in segments)
        {
            for (; next < segment.Length; next += spacing)
            {
                samples.Add(segment.At(next / segment.Length));
            }

            next -= segment.Length;
        }
    }

    /// <summary>The fraction of its length along which any of some others touches it.</summary>
    public double Along(params IEnumerable<LinePath> others) =>
        (double)samples.Count(point => others.Any(other => other.Touches(point))) / Math.Max(1, samples.Count);

    private bool Touches((double X, double Y) point) => Array.Exists(segments, s => s.DistanceTo(point) < Touching);

    private readonly record struct Segment(double X, double Y, double Run, double Rise)
    {
        public double Length { get; } = Math.Sqrt((Run * Run) + (Rise * Rise));

        public (double X, double Y) At(double fraction) => (X + (fraction * Run), Y + (fraction * Rise));

        public double DistanceTo((double X, double Y) point)
        {
            double along = (((point.X - X) * Run) + ((point.Y - Y) * Rise)) / (Length * Length);
            (double x, double y) = At(Math.Clamp(along, 0, 1));
            return Math.Sqrt(((point.X - x) * (point.X - x)) + ((point.Y - y) * (point.Y - y)));
        }
    }
}
