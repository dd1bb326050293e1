namespace HetPair.Numerics;

/// <summary>
/// Finds where a sampled function is largest, by measuring it again on either side of its highest point.
/// </summary>
internal static class PeakSearch
{
    /// <summary>The most values that a search measures.</summary>
    public const int MostValues = 10;

    // Between neighbours this high, the logarithm of a smooth peak is close to a parabola.
    private const double NearTop = 0.7;

    // A value whose error is unknown is taken to be this uncertain.
    private const double RoughError = 0.25;

    // What a parabola misses of a skewed peak, as a fraction of the width of its three points.
    private const double Skew = 0.1;

    // Both flanks must fall below the top by this many errors.
    private const double ClearFall = 3;

    /// <summary>The place of the peak, or null if the function has none between the ends.</summary>
    /// <param name="values">What has been measured. New values are added.</param>
    /// <param name="measure">Samples the function, which is never negative.</param>
    public static Estimate? Find(SortedList<double, Estimate> values, Func<double, Estimate> measure)
    {
        for (int left = MostValues; left > 0; )
        {
            int highest = Highest(values);
            double[] gaps =
            [
                .. new[] { highest - 1, highest + 1 }
                    .Where(side => side >= 0 && side < values.Count && IsWorthDividing(values, highest, side))
                    .Select(side => (values.Keys[highest] + values.Keys[side]) / 2)
                    .Where(middle => !values.ContainsKey(middle))
                    .Take(left),
            ];
            Array.ForEach(gaps, middle => values[middle] = measure(middle));
            left = gaps.Length == 0 ? 0 : left - gaps.Length;
        }

        int top = Highest(values);
        int below = Flank(values, top, -1),
            above = Flank(values, top, 1);
        return below < 0 || above < 0 ? null : Vertex(values, below, top, above);
    }

    private static int Highest(SortedList<double, Estimate> values) =>
        values.Values.Index().MaxBy(value => value.Item.Value).Index;

    // A peak may hide between an end of the range and its neighbour, even where those are nearly level.
    private static bool IsWorthDividing(SortedList<double, Estimate> values, int top, int side) =>
        values.Values[side].Value < NearTop * values.Values[top].Value
        || Math.Abs(values.Keys[side] - values.Keys[top]) > (values.Keys[^1] - values.Keys[0]) / 16;

    private static double Error(Estimate value) => double.IsNaN(value.Error) ? RoughError * value.Value : value.Error;

    // The nearest value on one side that is clearly below the top, or −1.
    private static int Flank(SortedList<double, Estimate> values, int top, int step)
    {
        Estimate peak = values.Values[top];
        for (int at = top + step; at >= 0 && at < values.Count; at += step)
        {
            if (peak.Value - values.Values[at].Value > ClearFall * double.Hypot(Error(peak), Error(values.Values[at])))
            {
                return at;
            }
        }

        return -1;
    }

    private static Estimate Vertex(SortedList<double, Estimate> values, params int[] three)
    {
        double[] x = [.. three.Select(at => values.Keys[at])];
        double Through(int moved)
        {
            // A flank far below the top is no part of the parabola, and only says on which side the peak is not.
            double floor = values.Values[three[1]].Value / 100;
            double[] y =
            [
                .. three.Select(at =>
                    Math.Log(Math.Max(floor, values.Values[at].Value + (at == moved ? Error(values.Values[at]) : 0)))
                ),
            ];
            double rise = (y[1] - y[0]) / (x[1] - x[0]),
                fall = (y[1] - y[2]) / (x[2] - x[1]);
            return double.Lerp((x[0] + x[1]) / 2, (x[1] + x[2]) / 2, rise / (rise + fall));
        }

        double place = Through(-1);
        return new Estimate(
            place,
            three.Aggregate(Skew * (x[2] - x[0]), (error, at) => double.Hypot(error, Through(at) - place))
        );
    }
}
