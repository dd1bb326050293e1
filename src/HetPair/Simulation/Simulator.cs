namespace HetPair.Simulation;

/// <summary>The two ways to sample the voter model. They have the same distribution.</summary>
public enum Simulator
{
    /// <summary>Follows opinions back in time as coalescing random walks, which is far faster.</summary>
    Dual,

    /// <summary>Makes every update.</summary>
    Forward,
}
