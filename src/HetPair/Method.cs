namespace HetPair;

/// <summary>
/// A way to answer a question: an approximate theory, or a simulation or solution of the model itself.
/// </summary>
public enum Method
{
    /// <summary><c>hmf</c>: heterogeneous mean field, with no correlation between neighbours.</summary>
    Hmf,

    /// <summary><c>pa</c>: the homogeneous pair approximation, with one density of active links.</summary>
    Pa,

    /// <summary><c>pa-degree</c>: Gleeson's pair approximation, with unknowns for each degree.</summary>
    PaDegree,

    /// <summary><c>hpa</c>: the heterogeneous pair approximation on uncorrelated degrees.</summary>
    Hpa,

    /// <summary><c>hpa-correlated</c>: the same with a network's measured P(k'|k).</summary>
    HpaCorrelated,

    /// <summary><c>hpa-links</c>: the same with one unknown for each link of a network.</summary>
    HpaLinks,

    /// <summary><c>ame</c>: Gleeson's approximate master equations.</summary>
    Ame,

    /// <summary><c>forward</c>: simulation of the model, update by update.</summary>
    Forward,

    /// <summary>
    /// <c>dual</c>: simulation of coalescing random walks, which has the same distribution at far less cost.
    /// </summary>
    Dual,

    /// <summary><c>exact</c>: the solution of the model's own equations, with no sampling or closure.</summary>
    Exact,

    /// <summary><c>qmf</c>: quenched mean field, with one distribution for each node of a network.</summary>
    Qmf,

    /// <summary><c>hpa-resistance</c>: a closure from the hitting times of a random walk on a network.</summary>
    HpaResistance,

    /// <summary><c>hpa-spectral</c>: the same, with a consensus time that follows the slowest modes.</summary>
    HpaSpectral,
}
