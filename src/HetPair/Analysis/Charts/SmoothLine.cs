using MathNet.Numerics.Interpolation;

namespace HetPair.Analysis.Charts;

/// <summary>
/// A curve through solved points, by monotone cubics in the distance along it. It never overshoots, and can follow a
/// branch that leaves its critical point vertically.
/// </summary>
internal static class SmoothLine
{
    private const int Pieces = 4;

    /// <summary>The points themselves, with more between them.</summary>
    public static Datum[] Through(IReadOnlyList<Datum> points)
    {
        Datum[] knots = [.. points.Where((point, at) => at == 0 || point != points[at - 1])];
        double[] xs = [.. knots.Select(knot => knot.X)],
            ys = [.. knots.Select(knot => knot.Y)];
        if (knots.Length < 3 || ys.Min() == ys.Max())
        {
            return knots;
        }

        (double width, double height) = (xs.Max() - xs.Min(), ys.Max() - ys.Min());
        var along = new double[knots.Length];
        for (int at = 1; at < knots.Length; at++)
        {
            along[at] = along[at - 1] + double.Hypot((xs[at] - xs[at - 1]) / width, (ys[at] - ys[at - 1]) / height);
        }

        (CubicSpline x, CubicSpline y) = (
            CubicSpline.InterpolatePchipSorted(along, xs),
            CubicSpline.InterpolatePchipSorted(along, ys)
        );
        IEnumerable<Datum> Before(int knot) =>
            Enumerable
                .Range(1, knot == 0 ? 0 : Pieces - 1)
                .Select(piece => double.Lerp(along[knot - 1], along[knot], (double)piece / Pieces))
                .Select(distance => new Datum(x.Interpolate(distance), y.Interpolate(distance)));
        return [.. knots.SelectMany((knot, at) => Before(at).Append(knot))];
    }
}
