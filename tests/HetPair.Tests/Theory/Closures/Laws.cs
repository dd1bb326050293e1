using HetPair.Networks;

namespace HetPair.Tests.Theory.Closures;

internal static class Laws
{
    /// <summary>The law of <c>ucm</c> with γ = 2.5.</summary>
    public static DegreeLaw Power(double nodes) =>
        DegreeLaw.FromShares(nodes, Enumerable.Range(3, (int)Math.Sqrt(nodes) - 2).Select(k => (k, Math.Pow(k, -2.5))));

    public static DegreeLaw Even(params int[] degrees) => DegreeLaw.FromShares(1e4, degrees.Select(k => (k, 1.0)));
}
