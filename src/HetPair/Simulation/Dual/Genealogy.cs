using System.Runtime.CompilerServices;
using HetPair.Numerics;
using HetPair.Simulation.Runs;
using HetPair.Simulation.Voter;

namespace HetPair.Simulation.Dual;

/// <summary>Turns the history of one run's walkers into a row for <see cref="ConsensusTally"/>.</summary>
/// <param name="agreeChances">For a random start, <see cref="AgreeChances"/>.</param>
/// <param name="grid">For a fixed start, the times at which to tell whether the walkers' sites disagree.</param>
internal sealed class Genealogy(double[] agreeChances, double[] grid)
{
    private double clock,
        threshold,
        lastAgree;
    private int nextGrid;

    public double[] Row { get; } = new double[ConsensusTally.Grid + grid.Length];

    /// <summary>The walkers left.</summary>
    public int Count { get; private set; }

    /// <summary>For a fixed start: the walkers on sites that started up.</summary>
    public int OnUp { get; private set; }

    /// <summary>The highest count, below the present one, at which time must be weighted anew.</summary>
    public int NextWeightedCount => Math.Min(Count, agreeChances.Length) - 1;

    /// <summary>The chance that n sites start alike, for each n until it is too small to show in a double.</summary>
    public static double[] AgreeChances(VoterProcess process) =>
        process.Start.IsFixed ? [] : [1, .. process.AgreeChances().TakeWhile(chance => chance > 1e-18)];

    /// <summary>For a fixed start: whether some walkers stand on up sites, and some on down.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Disagree(int count, int onUp) => (uint)(onUp - 1) < (uint)(count - 1);

    public void Reset(int count, int onUp, ref RandomStream random)
    {
        (Count, OnUp, clock, nextGrid) = (count, onUp, 0, 0);
        (threshold, lastAgree) = (random.NextDouble(), 0);
        Array.Clear(Row);
    }

    /// <summary>Takes over the history of another run, with a future that is independent of that run's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ContinueFrom(Genealogy past, ref RandomStream random)
    {
        (Count, OnUp, clock, nextGrid) = (past.Count, past.OnUp, past.clock, past.nextGrid);
        past.Row.CopyTo(Row, 0);

        // Of a threshold that has not been passed, the past knows only that.
        lastAgree = past.lastAgree;
        threshold = past.threshold < lastAgree ? past.threshold : lastAgree + ((1 - lastAgree) * random.NextDouble());
    }

    /// <summary>
    /// A stay has passed, with this mean and exact length, and led to these counts. Within it, the count must not have
    /// passed <see cref="NextWeightedCount"/>, nor the answer of <see cref="Disagree"/> changed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Stay(double meanLength, double length, int count, int onUp = 0)
    {
        double agree =
            grid.Length > 0 ? (Disagree(Count, OnUp) ? 0 : 1)
            : Count < agreeChances.Length ? agreeChances[Count]
            : 0;
        Row[ConsensusTally.Mean] += (1 - agree) * meanLength;

        // From a random start the chance to agree only grows, and consensus comes when it passes the run's threshold.
        Row[ConsensusTally.Exact] += agree <= threshold ? length : 0;
        for (clock += length; nextGrid < grid.Length && grid[nextGrid] < clock; nextGrid++)
        {
            Row[ConsensusTally.Grid + nextGrid] = 1 - agree;
        }

        (Count, OnUp, lastAgree) = (count, onUp, agree);
    }
}
