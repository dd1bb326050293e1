using System.Globalization;

namespace HetPair.Figures.Charts;

/// <summary>Round values along an axis, few enough for their labels to fit one journal column.</summary>
internal sealed record Ticks(double[] Major, double[] Minor, string[] Labels)
{
    private const int MostLabels = 7;

    // The characters of all labels, and the spaces between them, that fit along an axis.
    private const int MostCharacters = 35;

    public static Ticks Named(IReadOnlyList<string> names) =>
        new([.. Enumerable.Range(0, names.Count).Select(at => (double)at)], [], [.. names]);

    public static Ticks Linear(double least, double most, bool isWhole = false)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10((most - least) / MostLabels)));
        Ticks Every(double digit)
        {
            double step = digit * decade,
                minor = step / (digit is 2 or 20 ? 2 : 5);
            double[] major = Multiples(step, least, most);
            bool inPowers = step < 0.9e-4 || major.Any(value => Math.Abs(value) >= 1e6);
            int decimals = Math.Max(0, -(int)Math.Floor(Math.Log10(step) + 1e-9));
            return new(
                major,
                isWhole && minor < 1 ? [] : Multiples(minor, least, most),
                [.. major.Select(value => inPowers ? Power(value) : Fixed(value, decimals))]
            );
        }

        return new[] { 1.0, 2, 5, 10, 20, 50, 100 }
            .Where(digit => !isWhole || digit * decade >= 1)
            .Select(Every)
            .First(ticks => ticks.Fit);
    }

    public static Ticks Logarithmic(double least, double most)
    {
        double decades = Math.Log10(most / least);
        int stride = Math.Max(1, (int)Math.Ceiling(decades / MostLabels)),
            first = (int)Math.Floor(Math.Log10(least));
        double[] Digits(int[] digits, int every) =>
            [
                .. Enumerable
                    .Range(first, (int)decades + 3)
                    .Where(power => power % every == 0)
                    .SelectMany(power => digits.Select(digit => digit * Math.Pow(10, power)))
                    .Where(value => value >= least && value <= most),
            ];
        bool inPowers = most > 1e5 || least < 5e-4 || decades > 4;
        Ticks At(int[] digits)
        {
            double[] major = Digits(digits, stride);
            return new(
                major,
                Digits(stride == 1 ? [1, 2, 3, 4, 5, 6, 7, 8, 9] : [1], 1),
                [
                    .. major.Select(v =>
                        inPowers ? Power(v) : Fixed(v, Math.Max(0, -(int)Math.Floor(Math.Log10(v) + 1e-9)))
                    ),
                ]
            );
        }

        Ticks round = new int[][] { [1], [1, 3], [1, 2, 5], [1, 2, 4] }
            .Select(At)
            .FirstOrDefault(ticks => ticks.Major.Length >= 3 && (ticks.Fit || decades > 3))
            ?? Linear(least, most) with
            {
                Minor = [],
            };
        return round;
    }

    public string LabelOf(double value) => Array.IndexOf(Major, value) is >= 0 and int at ? Labels[at] : "";

    private bool Fit => Major.Length <= MostLabels && Labels.Sum(label => Width(label) + 2) <= MostCharacters;

    private static int Width(string label) => label.Count(c => c is not ('^' or '{' or '}' or '.'));

    private static double[] Multiples(double step, double least, double most)
    {
        const double Rounding = 1e-9;
        double first = Math.Ceiling((least / step) - Rounding);
        int count = (int)(Math.Floor((most / step) + Rounding) - first) + 1;
        return [.. Enumerable.Range(0, Math.Max(0, count)).Select(at => (first + at) * step)];
    }

    private static string Fixed(double value, int decimals) =>
        value == 0 ? "0" : value.ToString($"N{decimals}", CultureInfo.InvariantCulture).Replace('-', '−');

    private static string Power(double value)
    {
        string[] parts = value.ToString("0.######e0", CultureInfo.InvariantCulture).Replace('-', '−').Split('e');
        return value == 0 || parts[1] == "0"
            ? parts[0]
            : (parts[0] == "1" ? "" : parts[0] + "×") + "10^{" + parts[1] + "}";
    }
}
