using System.Globalization;
using HetPair.Analysis.Charts;
using OxyPlot.Axes;

namespace HetPair.Figures.Charts;

/// <summary>Fits an OxyPlot axis to the values that it must show.</summary>
internal static class ChartAxis
{
    public static Axis Fit(Scale scale, AxisPosition position, IEnumerable<double> values, double margin)
    {
        double[] shown =
        [
            .. values.Where(scale.CanShow).Select(v => scale.IsLog ? Math.Log10(v) : v).DefaultIfEmpty(0),
        ];
        double low = shown.Min(),
            high = shown.Max();
        double pad =
            high - low > 1e-9 * Math.Abs(high) ? margin * (high - low)
            : scale.IsLog || high == 0 ? 0.5
            : 0.1 * Math.Abs(high);
        Axis axis = scale.IsLog ? new RoundLogAxis() : new LinearAxis();
        axis.Minimum = scale.Least ?? (scale.IsLog ? Math.Pow(10, low - pad) : low - pad);
        axis.Maximum = scale.Most ?? (scale.IsLog ? Math.Pow(10, high + pad) : high + pad);
        axis.Position = position;
        axis.Title = scale.Title;
        axis.TitleFontSize = 14;
        axis.AxisTitleDistance = 8;
        axis.ClipTitle = false;
        axis.TickStyle = TickStyle.Inside;
        axis.Layer = AxisLayer.AboveSeries;
        axis.MajorTickSize = 5;
        axis.MinorTickSize = 2.5;
        axis.IntervalLength = position == AxisPosition.Left ? 45 : 65;
        bool inPowers = scale.IsLog && (axis.Maximum > 2e4 || axis.Minimum < 5e-4);
        axis.LabelFormatter = value => Label(value, inPowers);
        if (scale.Categories is { } names)
        {
            (axis.Minimum, axis.Maximum, axis.MajorStep, axis.MinorStep) = (-0.5, names.Count - 0.5, 1, 1);
            axis.LabelFormatter = value => names.ElementAtOrDefault((int)Math.Round(value)) ?? "";
            axis.Angle = names.Sum(name => name.Length + 2) > 44 ? -30 : 0;
        }

        return axis;
    }

    private static string Label(double value, bool inPowers)
    {
        if (!inPowers && Math.Abs(value) is 0 or (>= 1e-4 and < 1e6))
        {
            return (value + 0.0).ToString("0.############", CultureInfo.InvariantCulture).Replace('-', '−');
        }

        string[] parts = value.ToString("0.######e0", CultureInfo.InvariantCulture).Replace('-', '−').Split('e');
        return (parts[0] == "1" ? "" : parts[0] + "×") + "10^{" + parts[1] + "}";
    }

    /// <summary>A log axis labelled at round numbers, however few decades it spans.</summary>
    private sealed class RoundLogAxis : LogarithmicAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        )
        {
            double decades = Math.Log10(ActualMaximum / ActualMinimum);
            int stride = Math.Max(1, (int)Math.Ceiling(decades / 8));
            minorTickValues = Multiples(stride == 1 ? [1, 2, 3, 4, 5, 6, 7, 8, 9] : [1], 1);
            majorTickValues = Multiples(decades > 2.2 ? [1] : [1, 2, 5], stride);
            if (majorTickValues.Count < 3 && decades < 1.5)
            {
                double step = Math.Pow(10, Math.Floor(Math.Log10((ActualMaximum - ActualMinimum) / 2)));
                step *=
                    (ActualMaximum - ActualMinimum) / step > 12 ? 5
                    : (ActualMaximum - ActualMinimum) / step > 5 ? 2
                    : 1;
                double first = Math.Ceiling(ActualMinimum / step);
                majorTickValues =
                [
                    .. Enumerable.Range(0, 12).Select(i => (first + i) * step).Where(v => v <= ActualMaximum),
                ];
            }

            majorLabelValues = majorTickValues;
        }

        private List<double> Multiples(int[] digits, int stride)
        {
            int first = (int)Math.Floor(Math.Log10(ActualMinimum)),
                last = (int)Math.Ceiling(Math.Log10(ActualMaximum));
            return
            [
                .. Enumerable
                    .Range(first, last - first + 1)
                    .Where(power => power % stride == 0)
                    .SelectMany(power => digits.Select(digit => digit * Math.Pow(10, power)))
                    .Where(value => value >= ActualMinimum && value <= ActualMaximum),
            ];
        }
    }
}
