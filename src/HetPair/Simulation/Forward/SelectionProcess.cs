using System.Numerics;
using System.Runtime.CompilerServices;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation.Voter;

namespace HetPair.Simulation.Forward;

/// <summary>
/// One thread's runs with selection. Only flips are drawn, from a tree of sums over the nodes' flip rates.
/// </summary>
internal sealed class SelectionProcess(VoterProcess process, double[] copiedRates, double fitness)
{
    private readonly Network network = process.Network;
    private readonly byte[] spins = new byte[process.Network.NodeCount],
        start = new byte[process.Network.NodeCount];
    private readonly int[] unlike = new int[process.Network.NodeCount];
    private readonly double[] pull = new double[process.Network.NodeCount];
    private readonly double[] tree = new double[2 * BitOperations.RoundUpToPowerOf2((uint)process.Network.NodeCount)];

    /// <summary>
    /// Runs to consensus. Gives whether up won, the mean time of this sequence of flips, and the first up node.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (bool Fixed, double Time, int FirstNode) Run(ref RandomStream random, CancellationToken cancellation)
    {
        // A run ends with no unlike neighbours, so every rate is 0 again.
        if (spins[0] == 1)
        {
            Array.Clear(spins);
        }

        int first;
        if (process.Start.RandomCount == 1)
        {
            Flip(first = random.NextBelow(spins.Length));
        }
        else
        {
            process.Start.Fill(start, process.UpChances, ref random);
            for (
                int node = first = Array.IndexOf(start, (byte)1);
                node >= 0;
                node = Array.IndexOf(start, (byte)1, node + 1)
            )
            {
                Flip(node);
            }
        }

        double time = 0;
        while (tree[1] > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            time += 1 / tree[1];
            double point = random.NextDouble() * tree[1];
            int at = 1;
            while ((at *= 2) < tree.Length)
            {
                if (point >= tree[at] && tree[at + 1] > 0)
                {
                    point -= tree[at++];
                }
            }

            Flip((at - tree.Length) / 2);
        }

        return (spins[0] == 1, time, first);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flip(int node)
    {
        (spins[node], pull[node], unlike[node]) = ((byte)(1 - spins[node]), 0, 0);
        for (int arc = network.Offsets[node]; arc < network.Offsets[node + 1]; arc++)
        {
            int other = network.Targets[arc],
                differs = spins[node] ^ spins[other],
                change = (2 * differs) - 1;
            pull[node] += differs * process.CopyRates[arc];
            unlike[node] += differs;
            pull[other] = (unlike[other] += change) == 0 ? 0 : pull[other] + (change * copiedRates[arc]);
            Update(other);
        }

        Update(node);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Update(int node)
    {
        int at = (tree.Length / 2) + node;
        for (double sum = tree.At(at) = Math.Max(0, pull[node]) * (spins[node] == 0 ? fitness : 1); at > 1; )
        {
            sum += tree.At(at ^ 1);
            tree.At(at >>= 1) = sum;
        }
    }
}
