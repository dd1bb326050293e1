using HetPair.Numerics;

namespace HetPair.Tests.Numerics;

public class AliasTableTests
{
    // The largest bound leaves a cell two bits of its chance, so that many draws need the rest.
    [Theory]
    [InlineData(6)]
    [InlineData(int.MaxValue)]
    public void Values_are_drawn_by_their_weights(int bound)
    {
        const int Draws = 1 << 18;
        double[] weights = [1, 0.01, 7, 0, 2.5];
        var table = new AliasTable(2 + weights.Length, bound);
        table.SetRow(2, [.. weights], [.. weights.Select((_, at) => bound - 1 - at)]);

        // Evenly spaced words give each value its share without noise.
        var shares = new double[weights.Length];
        for (ulong draw = 0; draw < Draws; draw++)
        {
            shares[bound - 1 - table.Draw(draw << 46, 2, weights.Length)] += 1.0 / Draws;
        }

        Assert.Equal(weights.Select(weight => weight / weights.Sum()), shares, (a, b) => Math.Abs(a - b) < 5.0 / Draws);
    }
}
