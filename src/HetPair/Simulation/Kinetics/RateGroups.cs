using System.Runtime.CompilerServices;

namespace HetPair.Simulation.Kinetics;

/// <summary>Sorts the rates that can occur into groups within factors of 2, from the highest down.</summary>
internal sealed class RateGroups
{
    public const int Most = 64;

    /// <summary>The group of a rate of 0.</summary>
    public const int None = -1;

    private const int FractionBits = 52;
    private readonly long highestBits;

    public RateGroups(IEnumerable<double> rates)
    {
        double highest = rates.DefaultIfEmpty().Max();
        if (highest > 1e200)
        {
            throw new InputException(
                "A rate, times the weights of its links, exceeds 1e200. Use a shorter unit of time."
            );
        }

        highestBits = BitConverter.DoubleToInt64Bits(highest);
        foreach (double rate in rates.Where(rate => rate > 0))
        {
            Bounds[Of(rate)] = Math.Max(Bounds[Of(rate)], rate);
        }

        Used = [.. Enumerable.Range(0, Most).Where(group => Bounds[group] > 0)];
    }

    /// <summary>The highest rate in each group.</summary>
    public double[] Bounds { get; } = new double[Most];

    /// <summary>The groups that hold any rate.</summary>
    public int[] Used { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(double rate) =>
        rate > 0 ? (int)Math.Min(Most - 1, (highestBits - BitConverter.DoubleToInt64Bits(rate)) >> FractionBits) : None;
}
