namespace HetPair.Tests.Support;

/// <summary>Assertions on numbers. NaN fails them all.</summary>
internal static class Near
{
    public static void Relative(double expected, double? actual, double tolerance) =>
        Assert.True(
            Math.Abs((actual ?? double.NaN) - expected) <= tolerance * Math.Abs(expected),
            $"Expected {expected} to a relative {tolerance}, but got {actual}."
        );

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
