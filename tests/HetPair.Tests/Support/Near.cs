namespace HetPair.Tests.Support;

/// <summary>Assertions on numbers. NaN fails them all.</summary>
internal static class Near
{
    public static void Relative(double expected, double? actual, double tolerance) =>
        Assert.True(
            Math.Abs((actual ?? double.NaN) - expected) <= tolerance * Math.Abs(expected),
            $"Expected {expected} to a relative {tolerance}, but got {actual}."
        );

    /// <summary>
    /// Over 400 seeds, (estimate − truth) / error has a spread near 1, and is beyond 2 for 4.6% of seeds within 2.5
    /// standard errors of that count. Nine estimates in ten must be given.
    /// </summary>
    public static void Calibrated(double truth, Func<int, Estimate?> sample)
    {
        double[] scores =
        [
            .. Enumerable
                .Range(0, 400)
                .Select(sample)
                .OfType<Estimate>()
                .Select(found => (found.Value - truth) / found.Error),
        ];
        Assert.InRange(scores.Length, 360, 400);
        Assert.InRange(Math.Sqrt(scores.Average(score => score * score)), 0.8, 1.12);
        Assert.InRange(scores.Count(score => Math.Abs(score) > 2), 0, 28);
    }

    /// <summary>Within four standard errors, and with an error small enough for that to mean something.</summary>
    public static void Sampled(double expected, Estimate actual, double largestRelativeError = 0.01) =>
        Sampled(new Estimate(expected, 0), actual, largestRelativeError);

    public static void Sampled(Estimate expected, Estimate actual, double largestRelativeError = 0.01)
    {
        Assert.True(
            actual.Error <= largestRelativeError * Math.Abs(expected.Value),
            $"The error of {actual} is too large to test against {expected}."
        );
        Assert.True(
            Math.Abs(actual.Value - expected.Value) <= (4 * double.Hypot(expected.Error, actual.Error)) + 1e-12,
            $"Expected {expected}, but sampled {actual}."
        );
    }
}
