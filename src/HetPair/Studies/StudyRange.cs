using System.Globalization;
using HetPair.Text;

namespace HetPair.Studies;

/// <summary>Evenly spaced values of a study's option or parameter, on a linear or a logarithmic scale.</summary>
internal sealed record StudyRange(double From, double To, int Points, bool IsLog, bool IsWhole)
{
    public double MostValues => IsWhole ? Math.Min(Points, Math.Abs(Math.Round(To) - Math.Round(From)) + 1) : Points;

    public string[] Values() => [.. Enumerable.Range(0, Points).Select(Point).Distinct().Select(Numbers.Exact)];

    private double Point(int at)
    {
        double fraction = at / (Points - 1.0);
        double point = IsLog ? From * Math.Pow(To / From, fraction) : double.Lerp(From, To, fraction);

        // Twelve digits, so that a point has the same text in every grid that holds it.
        return IsWhole
            ? Math.Round(point)
            : double.Parse(point.ToString("G12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }
}
