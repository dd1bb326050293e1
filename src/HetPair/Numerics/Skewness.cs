namespace HetPair.Numerics;

/// <summary>
/// Where a few samples carry a mean, a sample that happens to lack them has a low mean and a low spread at once, so the
/// usual standard error is too small just when it matters.
/// </summary>
internal static class Skewness
{
    // With skewness γ, (mean − truth) / error has the variance 1 + 7γ²/4n. A sample's own skewness is too low in the
    // samples that miss, which this larger weight makes up for. docs/simulation.md has the calibration.
    private const double Weight = 4;

    /// <summary>
    /// The factor that widens the variance of a mean, from the summed squares and cubes of deviations. It is near 1 for
    /// a sound sample, and 5 where one run is all that there is.
    /// </summary>
    public static double Widening(double squares, double cubes)
    {
        double asymmetry = cubes / squares / Math.Sqrt(squares);
        return double.IsFinite(asymmetry) ? 1 + (Weight * Math.Min(1, asymmetry * asymmetry)) : 1;
    }
}
