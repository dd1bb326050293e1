using System.Runtime.CompilerServices;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation.Runs;

namespace HetPair.Simulation.Averaging;

/// <summary>
/// Samples the Boltzmann distribution of an Ising ferromagnet, the stationary state of any rates in detailed balance
/// with it. A sweep bonds like neighbours with probability 1 − exp(−2J/T), and gives each cluster a random spin.
/// Domain walls do not trap it, and it hardly slows at the critical point.
/// </summary>
internal sealed class SwendsenWang(Network network, double coupling)
{
    private readonly ulong bondChance = (ulong)Math.ScaleB(-double.ExpM1(-2 * coupling), 64);
    private readonly byte[] spins = new byte[network.NodeCount];

    // A node's parent is never above it, so one rising pass colours every cluster.
    private readonly int[] parents = new int[network.NodeCount];

    public static double SecondsPerSweep(Network network) =>
        1e-9 * (50 + (12.0 * network.NodeCount) + (10.0 * network.LinkCount));

    /// <summary>Makes a run for a <see cref="StationaryTally"/>, from all down.</summary>
    public void Run(long sweepsPerQuarter, Span<double> row, ref RandomStream random, CancellationToken cancellation)
    {
        Array.Clear(spins);
        double up = 0;
        for (long sweep = 0; sweep < 4 * sweepsPerQuarter; sweep++)
        {
            WorkMeter.Spend((long)(1e9 * SecondsPerSweep(network)), cancellation);
            double rho = (double)Bond(ref random) / network.LinkCount;
            if (sweep / sweepsPerQuarter is > 0 and long quarter)
            {
                Moments.Add(row[(int)((quarter - 1) * Moments.Width)..], up, rho);
            }

            up = (double)Colour(ref random) / spins.Length;
        }

        (row[StationaryTally.LowestAt], row[StationaryTally.HighestAt]) = (0, 1);
    }

    // Returns the number of active links.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Bond(ref RandomStream random)
    {
        RandomStream stream = random;
        long active = 0;
        for (int node = 0; node < spins.Length; node++)
        {
            int root = parents[node] = node;
            foreach (int other in network.Neighbours(node))
            {
                if (other > node)
                {
                    continue;
                }

                int unlike = spins[node] ^ spins[other];
                active += unlike;
                if ((unlike == 0) & (stream.NextBits() < bondChance))
                {
                    int joined = Root(other);
                    root = parents[Math.Max(root, joined)] = Math.Min(root, joined);
                }
            }
        }

        random = stream;
        return active;
    }

    // Returns the number of up nodes.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Colour(ref RandomStream random)
    {
        int up = 0;
        for (int node = 0; node < spins.Length; node++)
        {
            spins[node] = (byte)(random.NextBits() >> 63);
            up += spins[node] = spins[parents[node]];
        }

        return up;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Root(int node)
    {
        while (parents[node] != node)
        {
            node = parents[node] = parents[parents[node]];
        }

        return node;
    }
}
