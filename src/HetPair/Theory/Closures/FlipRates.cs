using System.Numerics.Tensors;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;

namespace HetPair.Theory.Closures;

/// <summary>
/// A model as the closures read it: for each class and spin (0 down, 1 up), the flip rate by the number of unlike
/// neighbours. In a copying-like model that rate is linear, and each neighbour counts by the reach of its class.
/// </summary>
internal sealed class FlipRates : RateTables
{
    private readonly bool[] isLinear;
    private readonly double[] chances;

    public FlipRates(BinaryModel model, DegreeLaw law)
        : base(model, law)
    {
        isLinear = [.. Tables.SelectMany(table => new[] { IsLinear(table.Up), IsLinear(table.Down) })];
        chances = new double[law.MaxDegree];
        Reach = [.. law.Degrees.Select(k => k > 0 ? model.Reach(k) : 0)];
        double typical = law
            .Shares.Select((share, c) => share * (ByUnlike(c, 0).Average() + ByUnlike(c, 1).Average()))
            .Sum();
        TypicalRate = typical > 0 ? typical : 1;
    }

    /// <summary>What a neighbour of each class counts for.</summary>
    public double[] Reach { get; }

    /// <summary>The sum of a node's two rates, averaged over nodes and counts. It sets the scale of time.</summary>
    public double TypicalRate { get; }

    /// <summary>
    /// A node's flip rate when one neighbour is known to be like it, and what is added if that one is unlike. Each
    /// of the others is unlike with the given chance.
    /// </summary>
    public (double Like, double Extra) BesideOne(int degreeClass, int spin, double unlike)
    {
        double[] table = ByUnlike(degreeClass, spin);
        int k = table.Length - 1;
        unlike = unlike > 0 ? Math.Min(1, unlike) : 0;
        if (isLinear[(2 * degreeClass) + spin])
        {
            double slope = k == 0 ? 0 : (table[k] - table[0]) / k;
            return (table[0] + ((k - 1) * unlike * slope), slope);
        }

        (int first, int count) = BinomialProbabilities.Fill(unlike, chances.AsSpan(0, k));
        ReadOnlySpan<double> weights = chances.AsSpan(first, count);
        double like = TensorPrimitives.Dot(weights, table.AsSpan(first, count));
        return (like, TensorPrimitives.Dot(weights, table.AsSpan(first + 1, count)) - like);
    }

    private static bool IsLinear(double[] table) =>
        Matches(table, unlike => table[0] + ((table[^1] - table[0]) * unlike / Math.Max(1, table.Length - 1)));
}
