namespace HetPair.Numerics;

/// <summary>Finds where an expensive function changes its sign, by the Illinois form of false position.</summary>
internal static class SignChange
{
    private const int MostRounds = 100;

    /// <summary>
    /// Narrows two points of opposite sign until the value is within <paramref name="tolerance"/> of 0, or the points
    /// agree to nine digits. Returns the point that was evaluated last.
    /// </summary>
    public static (double At, double Value) Between(
        Func<double, double> function,
        (double At, double Value) old,
        (double At, double Value) latest,
        double tolerance
    )
    {
        for (int round = 0; round < MostRounds; round++)
        {
            double at = old.At + ((latest.At - old.At) * old.Value / (old.Value - latest.Value)),
                value = function(at);
            old = value > 0 == latest.Value > 0 ? (old.At, old.Value / 2) : latest;
            latest = (at, value);
            if (Math.Abs(value) <= tolerance || Math.Abs(at - old.At) <= 1e-9 * Math.Abs(at))
            {
                break;
            }
        }

        return latest;
    }
}
