namespace HetPair.Simulation;

/// <summary>The exact stationary state with zealots, who count among the nodes.</summary>
public sealed class ZealotSolution
{
    internal ZealotSolution(double up, double rho, IReadOnlyList<(double, double)> distribution) =>
        (Up, Rho, Distribution) = (up, rho, distribution);

    /// <summary>The mean fraction of up nodes.</summary>
    public double Up { get; }

    /// <summary>The mean density of active links.</summary>
    public double Rho { get; }

    /// <summary>The probability of each magnetization, 2 × up − 1, that the zealots allow.</summary>
    public IReadOnlyList<(double Magnetization, double Probability)> Distribution { get; }
}
