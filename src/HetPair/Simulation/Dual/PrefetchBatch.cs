using System.Runtime.CompilerServices;
using HetPair.Numerics;

namespace HetPair.Simulation.Dual;

/// <summary>Jumps that wait for memory together, from the <see cref="WalkerPaths"/> of one run or of several.</summary>
internal sealed class PrefetchBatch(WindowParameters setting)
{
    // Enough to keep the memory busy. Many more would push one another out of the cache.
    private const int Enough = 96;
    private readonly int[] origins = new int[Enough + WalkerPaths.MostAimed],
        cells = new int[Enough + WalkerPaths.MostAimed];

    /// <summary>Draws paths to the end of their window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Complete(WalkerPaths paths)
    {
        while (!paths.IsComplete)
        {
            Extend(new(ref paths));
        }
    }

    /// <summary>Draws some jumps of each of these. Returns whether any has come to the end of its window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Extend(ReadOnlySpan<WalkerPaths> runs)
    {
        var jumps = new JumpTable.Jumps(setting.Table);
        ref double waits = ref setting.Waits.At(0);
        bool anyComplete = false;
        for (int aimed = 0, landed = 0; landed < runs.Length; )
        {
            int count = 0;
            for (; aimed < runs.Length && count < Enough; aimed++)
            {
                runs[aimed].Prepare();
                count += runs[aimed].Aim(jumps, ref origins.At(count), ref cells.At(count));
            }

            setting.Table.Prefetch(cells.AsSpan(0, count));
            Unchecked.Prefetch(ref waits, origins.AsSpan(0, count));
            for (count = 0; landed < aimed; landed++)
            {
                count += runs[landed].Land(jumps, ref waits, ref cells.At(count));
                anyComplete |= runs[landed].IsComplete;
            }
        }

        return anyComplete;
    }
}
