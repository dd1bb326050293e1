namespace HetPair;

/// <summary>The times of a time course.</summary>
internal static class TimeGrid
{
    public const int DefaultPoints = 21;

    /// <summary>Evenly spaced times from 0 to <paramref name="until"/>, both included.</summary>
    public static double[] Of(double until, int points) =>
        until is > 0 and < double.PositiveInfinity && points >= 2
            ? [.. Enumerable.Range(0, points).Select(at => at == points - 1 ? until : until * at / (points - 1))]
            : throw new InputException(
                "A time course needs --until above 0, such as --until 20, and at least 2 --points."
            );
}
