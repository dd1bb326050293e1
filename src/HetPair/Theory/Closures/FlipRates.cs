using System.Numerics.Tensors;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;

namespace HetPair.Theory.Closures;

/// <summary>
/// A binary-state model: each spin (0 down, 1 up) has one channel, whose rate is any function of the number of unlike
/// neighbours. In a copying-like model that rate is linear, and each neighbour counts by the reach of its class.
/// </summary>
internal sealed class FlipRates : ClosureModel
{
    private readonly BinaryModel model;
    private readonly RateTables tables;
    private readonly bool[] isLinear;
    private readonly double[] chances;

    public FlipRates(BinaryModel model, DegreeLaw law)
    {
        (this.model, tables) = (model, new RateTables(model, law));
        isLinear = [.. tables.Tables.SelectMany(table => new[] { IsLinear(table.Up), IsLinear(table.Down) })];
        chances = new double[law.MaxDegree];
        double typical = law
            .Shares.Select((share, c) => share * (ByUnlike(c, 0).Average() + ByUnlike(c, 1).Average()))
            .Sum();
        TypicalRate = typical > 0 ? typical : 1;
    }

    public override int States => 2;

    public override Channel[] Channels { get; } = [new(0, 1, 1), new(1, 0, 0)];

    public override int Seed => 1;

    public override int[] UpStates { get; } = [1];

    public override double TypicalRate { get; }

    public override bool IsSymmetric => tables.IsSymmetric;

    public double[] ByUnlike(int degreeClass, int spin) => tables.ByUnlike(degreeClass, spin);

    public override double Reach(int degree) => model.Reach(degree);

    public override bool Absorbs(int state) => tables.Absorbs(state);

    public override (double Others, double Extra) BesideOne(int degreeClass, int channel, double inducing)
    {
        double[] table = ByUnlike(degreeClass, channel);
        int k = table.Length - 1;
        if (isLinear[(2 * degreeClass) + channel])
        {
            double slope = k == 0 ? 0 : (table[k] - table[0]) / k;
            return (table[0] + ((k - 1) * inducing * slope), slope);
        }

        (int first, int count) = BinomialProbabilities.Fill(inducing, chances.AsSpan(0, k));
        ReadOnlySpan<double> weights = chances.AsSpan(first, count);
        double like = TensorPrimitives.Dot(weights, table.AsSpan(first, count));
        return (like, TensorPrimitives.Dot(weights, table.AsSpan(first + 1, count)) - like);
    }

    private static bool IsLinear(double[] table) =>
        RateTables.Matches(table, unlike =>
            table[0] + ((table[^1] - table[0]) * unlike / Math.Max(1, table.Length - 1))
        );
}
