namespace HetPair.Tests.Support;

/// <summary>What every test may use without naming this class.</summary>
internal static class CurrentTest
{
    /// <summary>Lets the runner stop a long call.</summary>
    public static CancellationToken Token => TestContext.Current.CancellationToken;
}
