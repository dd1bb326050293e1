using System.Runtime.CompilerServices;
using HetPair.Models;
using HetPair.Numerics;

namespace HetPair.Simulation.Forward;

/// <summary>One thread's copy of the voter model: a byte for each node, 1 for up.</summary>
internal sealed class VoterState(PairSource pairs, Start start, double[] upChances)
{
    // A short block wastes little where consensus comes after a few updates.
    private readonly int[] copiers = new int[Math.Clamp(4 * upChances.Length, 16, 1024)];
    private readonly int[] sources = new int[Math.Clamp(4 * upChances.Length, 16, 1024)];

    public byte[] Spins { get; } = new byte[upChances.Length];

    public int UpCount { get; private set; }

    public void Reset(ref RandomStream random) => UpCount = start.Fill(Spins, upChances, ref random);

    /// <summary>Makes up to <paramref name="updates"/> updates, stopping at consensus. Returns the number made.</summary>
    public long Advance(long updates, ref RandomStream random, CancellationToken cancellation)
    {
        long made = 0;
        while (made < updates && UpCount > 0 && UpCount < Spins.Length)
        {
            cancellation.ThrowIfCancellationRequested();
            int count = (int)Math.Min(copiers.Length, updates - made);
            pairs.Draw(copiers, sources, count, ref random);
            made += Apply(count);
        }

        return made;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Apply(int count)
    {
        (byte[] spins, int[] to, int[] from) = (Spins, copiers, sources);
        int up = UpCount, made = 0;
        while (made < count && (uint)(up - 1) < (uint)(spins.Length - 1))
        {
            ref byte spin = ref spins.At(to.At(made));
            byte copied = spins.At(from.At(made++));
            up += copied - spin;
            spin = copied;
        }

        UpCount = up;
        return made;
    }
}
