using HetPair.Numerics;

namespace HetPair.Simulation.Dual;

/// <summary>Turns the merging of one run's walkers into a row for <see cref="ConsensusTally"/>.</summary>
internal sealed class Genealogy(VoterProcess process, double[] agreeChances, double[] grid)
{
    private double mean, clock, exact, threshold;
    private int nextGrid, onUp;

    public double[] Row { get; } = new double[ConsensusTally.Grid + grid.Length];

    /// <summary>The walkers left.</summary>
    public int Count { get; private set; }

    /// <summary>Whether the next stay is weighted, and so must be timed on its own.</summary>
    public bool MayAgreeSoon => Count <= agreeChances.Length;

    /// <summary>The chance that n sites start alike, for each n until it is too small to show in a double.</summary>
    public static double[] AgreeChances(VoterProcess process) => process.Start.IsFixed ? []
        : [1, .. Enumerable.Range(1, process.Network.NodeCount).Select(process.AgreeChance).TakeWhile(chance => chance > 1e-18)];

    public void Reset(ref RandomStream random)
    {
        (Count, mean, clock, exact, nextGrid) = (process.Network.NodeCount, 0, 0, 0, 0);
        threshold = random.NextDouble();
        onUp = process.Start.IsFixed ? (int)process.UpChances.Sum() : 0;
        Array.Clear(Row);
    }

    /// <summary>For a random start: a whole stay with <see cref="Count"/> walkers has passed, with this mean and exact length.</summary>
    public void Stay(double meanLength, double length)
    {
        // The sites disagree for as long as their chance to agree, which only grows, is below the run's threshold.
        double agree = Count < agreeChances.Length ? agreeChances[Count] : 0;
        mean += (1 - agree) * meanLength;
        exact += agree <= threshold ? length : 0;
    }

    /// <summary>For a fixed start: this much time has passed without a jump.</summary>
    public void Wait(double length)
    {
        bool disagree = onUp > 0 && onUp < Count;
        clock += length;
        mean += disagree ? length : 0;
        for (; nextGrid < grid.Length && grid[nextGrid] < clock; nextGrid++)
        {
            Row[ConsensusTally.Grid + nextGrid] = disagree ? 1 : 0;
        }
    }

    /// <summary>For a fixed start: a walker has left (−1) or reached (+1) a site.</summary>
    public void Visit(int node, int change) => onUp += change * (int)process.UpChances[node];

    /// <summary>Two walkers have merged. Returns whether the run is over.</summary>
    public bool Merge()
    {
        (Row[ConsensusTally.Mean], Row[ConsensusTally.Exact]) = (mean, exact);
        return --Count == 1;
    }
}
