using System.Globalization;

namespace HetPair.Text;

/// <summary>Numbers to and from text, in the invariant culture.</summary>
internal static class Numbers
{
    /// <summary>Reads a finite number.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    /// <summary>Reads a finite number, or refuses it in the name of <paramref name="what"/>.</summary>
    public static double Parse(string text, string what) =>
        TryParse(text, out double value)
            ? value
            : throw new InputException($"{what} must be a number such as 2.5 or 1e4, not '{text}'.");

    /// <summary>Reads a whole number, also written as <c>1e6</c>, within a range.</summary>
    public static long ParseWhole(string text, string what, long least, long most)
    {
        bool isWhole =
            decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
            && decimal.IsInteger(value);
        return isWhole && value >= least && value <= most
            ? (long)value
            : throw new InputException(
                $"{what} must be a whole number from {Count(least)} to {Count(most)}, not '{text}'."
            );
    }

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Exact(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>A count with thousands separators.</summary>
    public static string Count(double value) => value.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A value for a sentence: three digits, or a whole number with thousands separators.</summary>
    public static string Rounded(double value) => value is >= 1000 and < 1e9 ? Count(value) : Format(value, digits: 3);

    /// <summary>A fraction as a percentage, to two digits.</summary>
    public static string Percent(double share) => Format(100 * share, digits: 2) + "%";

    /// <summary>
    /// A value for people, to some significant digits; whole digits are never rounded away below 10^9.
    /// </summary>
    public static string Format(double value, int digits = 5)
    {
        double size = Math.Abs(value);
        if (size is < 1e-4 and > 0 or >= 1e9 || !double.IsFinite(value))
        {
            return value.ToString("0." + new string('#', digits - 1) + "e0", CultureInfo.InvariantCulture);
        }

        int decimals = size == 0 ? 0 : Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(size)));
        return value.ToString("0." + new string('#', decimals), CultureInfo.InvariantCulture);
    }

    /// <summary>A value and its error, both cut at the error's second digit.</summary>
    public static string Format(double value, double error)
    {
        if (!(error > 0) || !double.IsFinite(error))
        {
            return $"{Format(value)} ± {(error == 0 ? "0" : "?")}";
        }

        int decimals = Math.Max(0, 1 - (int)Math.Floor(Math.Log10(error)));
        if (decimals > 8 || Math.Abs(value) >= 1e9)
        {
            return $"{Format(value)} ± {Format(error, digits: 2)}";
        }

        string format = "F" + decimals.ToString(CultureInfo.InvariantCulture);
        return $"{value.ToString(format, CultureInfo.InvariantCulture)} ± "
            + $"{error.ToString(format, CultureInfo.InvariantCulture)}";
    }

    /// <summary>A duration in the unit that suits it, such as <c>3.2 hours</c>.</summary>
    public static string Duration(double seconds) =>
        seconds switch
        {
            < 120 => $"{Format(seconds, digits: 2)} seconds",
            < 7200 => $"{Format(seconds / 60, digits: 2)} minutes",
            < 172_800 => $"{Format(seconds / 3600, digits: 2)} hours",
            < 6.3e7 => $"{Format(seconds / 86_400, digits: 2)} days",
            _ => $"{Format(seconds / 3.156e7, digits: 2)} years",
        };
}
