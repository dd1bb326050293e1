using System.Runtime.CompilerServices;
using HetPair.Numerics;
using HetPair.Simulation.Voter;

namespace HetPair.Simulation.Dual;

/// <summary>What the coalescing walks of all threads share, by the sites of a <see cref="JumpTable"/>.</summary>
internal sealed class SiteTables
{
    public SiteTables(VoterProcess process)
    {
        Jumps = new JumpTable(process);

        // Where the degree sets the rate, one wait for each block of sites spares a jump its second cache miss.
        WaitShift = Jumps.IsPlain ? Jumps.BlockShift : 0;
        Waits = HugePages.NewArray<double>(Jumps.SiteCount >> WaitShift);
        StartsUp = process.Start.IsFixed ? new byte[Jumps.SiteCount] : null;
        for (int node = 0; node < Jumps.Sites.Length; node++)
        {
            Waits[Jumps.Sites[node] >> WaitShift] = 1 / process.JumpRates[node];
            StartsUp?[Jumps.Sites[node]] = (byte)process.UpChances[node];
        }

        ShortestWait = 1 / process.JumpRates.Max();
        LongestWindow = (1 << 18) / SustainedRate(process);
    }

    public JumpTable Jumps { get; }

    /// <summary>The mean time that a walker stays on a site, at <c>site >> WaitShift</c>.</summary>
    public double[] Waits { get; }

    public int WaitShift { get; }

    public double ShortestWait { get; }

    /// <summary>For a fixed start, 1 for each site that starts up.</summary>
    public byte[]? StartsUp { get; }

    /// <summary>Bounds the memory for a walker that comes from slow sites to fast ones.</summary>
    public double LongestWindow { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WaitAt(int site) => Waits[site >> WaitShift];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchWaits(ReadOnlySpan<int> sites)
    {
        if (WaitShift == 0)
        {
            Unchecked.Prefetch(ref Waits.At(0), sites);
        }
    }

    // The highest rate that a walker can keep up. A fast node among slow ones, such as a star's hub, does not count.
    private static double SustainedRate(VoterProcess process)
    {
        var rates = new double[process.Network.InDegreeLaw().MaxDegree];
        double highest = 0;
        for (int node = 0; node < process.JumpRates.Length; node++)
        {
            if (process.JumpRates[node] > highest)
            {
                double own = process.RatesByNode.Fill(node, rates),
                    next = 0;
                ReadOnlySpan<int> neighbours = process.Network.Neighbours(node);
                for (int at = 0; at < neighbours.Length; at++)
                {
                    next += rates[at] / own * process.JumpRates[neighbours[at]];
                }

                highest = Math.Max(highest, Math.Min(own, next));
            }
        }

        return highest;
    }
}
