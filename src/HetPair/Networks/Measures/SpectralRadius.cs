namespace HetPair.Networks.Measures;

/// <summary>λ₁ of the adjacency matrix: how fast the number of walks grows in the densest part of a network.</summary>
internal static class SpectralRadius
{
    private const int Steps = 10;

    /// <summary>A lower bound in units of the mean link weight, which is close where a dense part stands out.</summary>
    public static double AtLeast(Network network, CancellationToken cancellation = default)
    {
        double scale = Math.Sqrt(network.LinkWeights?.Average() ?? 1);
        double[] start = [.. Enumerable.Range(0, network.NodeCount).Select(node => (double)network.Degree(node))];
        return new Lanczos(network, Array.ConvertAll(start, _ => scale))
            .Bounds(start, null, Steps, cancellation)
            .First();
    }
}
