using HetPair.Numerics;

namespace HetPair.Tests.Numerics;

public class PackedIntsTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(1 << 21)]
    [InlineData((1 << 21) + 1)]
    [InlineData(int.MaxValue)]
    public void Rows_set_in_any_order_are_read_back(int bound)
    {
        var random = new Random(1);
        int[] values = [.. Enumerable.Range(0, 7007).Select(at => at % 5 == 0 ? bound - 1 : random.Next(bound))];
        var table = new PackedInts(values.Length, bound);
        foreach (int row in Enumerable.Range(0, 1001).OrderBy(_ => random.Next()))
        {
            table.Set(7 * row, values.AsSpan(7 * row, 7));
        }

        Assert.Equal(values, values.Select((_, at) => new PackedInts.Reader(table)[at]));
    }
}
