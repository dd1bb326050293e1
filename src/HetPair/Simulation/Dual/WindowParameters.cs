using HetPair.Simulation.Voter;

namespace HetPair.Simulation.Dual;

/// <summary>What the <see cref="WindowedRun"/>s of all threads share.</summary>
internal sealed class WindowParameters(VoterProcess process, JumpTable table)
{
    public JumpTable Table => table;

    /// <summary>The mean time that a walker stays on each site.</summary>
    public double[] Waits { get; } = table.BySite(node => 1 / process.JumpRates[node]);

    /// <summary>For a fixed start, 1 for each site that starts up.</summary>
    public byte[]? StartsUp { get; } =
        process.Start.IsFixed ? table.BySite(node => (byte)process.UpChances[node]) : null;

    /// <summary>Bounds the memory for a walker that comes from slow sites to fast ones.</summary>
    public double LongestWindow { get; } = (1 << 18) / SustainedRate(process);

    // The highest rate that a walker can keep up. A fast node among slow ones, such as a star's hub, does not count.
    private static double SustainedRate(VoterProcess process)
    {
        var rates = new double[process.Network.DegreeLaw().MaxDegree];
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
