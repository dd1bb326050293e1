using HetPair.Numerics;

namespace HetPair.Simulation.Runs;

/// <summary>
/// The mean of every number in a row, each over the number at <paramref name="denominator"/> if one is named.
/// </summary>
internal sealed class RowTally(int width, int main, int? denominator = null) : ITally
{
    private readonly RunningRatio[] means = new RunningRatio[width];

    public double RelativeError => this[main].RelativeError;

    public Estimate this[int at] => means[at].Estimate;

    public void Add(ReadOnlySpan<double> row)
    {
        for (int at = 0; at < means.Length; at++)
        {
            means[at].Add(row[at], denominator is { } over ? row[over] : 1);
        }
    }
}
