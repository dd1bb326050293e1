using HetPair.Numerics;
using HetPair.Text;

namespace HetPair.Networks.Generators;

/// <summary>A generator whose parameters have been checked.</summary>
/// <param name="Nodes">The number of nodes.</param>
/// <param name="Draw">Draws one network.</param>
internal sealed record Recipe(double Nodes, Func<RandomStream, CancellationToken, Network> Draw)
{
    /// <summary>The degree law, for generators that are described by one.</summary>
    public Func<DegreeLaw>? Law { get; init; }

    /// <summary>The mean degree, for those that are not.</summary>
    public double MeanDegree { get; init; }

    /// <summary>What is known of the nodes before the links are drawn.</summary>
    public NodeAttributes Attributes { get; init; } = NodeAttributes.None;

    public bool IsRandom { get; init; } = true;

    public static long NodesOf(SpecText spec, long least = 2) => spec.Whole("n", least, 1_000_000_000_000);

    public static void Require(SpecText spec, bool possible, string demand)
    {
        if (!possible)
        {
            throw new InputException($"'{spec}' is impossible: {demand}.");
        }
    }
}
