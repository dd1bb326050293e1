using System.Runtime.CompilerServices;
using HetPair.Models;
using HetPair.Numerics;

namespace HetPair.Simulation.Forward;

/// <summary>One thread's copy of the voter model: a byte for each node, 1 for up.</summary>
internal sealed class VoterState(PairSource pairs, Start start, double[] upChances)
{
    private const int MostAhead = 512;
    private readonly int[] copiers = new int[MostAhead], sources = new int[MostAhead];
    private readonly ulong[] bits = new ulong[MostAhead];
    private readonly WideRandom words = new();

    public byte[] Spins { get; } = new byte[upChances.Length];

    public int UpCount { get; private set; }

    public void Reset(ref RandomStream random)
    {
        UpCount = start.Fill(Spins, upChances, ref random);
        words.Seed(ref random);
    }

    /// <summary>Makes up to <paramref name="updates"/> updates, stopping at consensus. Returns the number made.</summary>
    public long Advance(long updates, ref RandomStream random, CancellationToken cancellation)
    {
        long made = 0;
        while (made < updates && UpCount > 0 && UpCount < Spins.Length)
        {
            cancellation.ThrowIfCancellationRequested();

            // A short block wastes little where consensus comes after a few updates.
            int count = (int)Math.Min(Math.Min(MostAhead, 4L * Spins.Length), updates - made);
            words.Fill(bits, count);
            pairs.Draw(bits, copiers, sources, count, ref random);
            made += Apply(count);
        }

        return made;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private unsafe int Apply(nint count)
    {
        // Counted from one up node, both kinds of consensus lie outside one unsigned range.
        uint above = (uint)(UpCount - 1), range = (uint)(Spins.Length - 1);
        nint made = 0;
        fixed (byte* spins = Spins)
        {
            fixed (int* to = copiers, from = sources)
            {
                for (; made < count && above < range; made++)
                {
                    byte* spin = spins + (uint)to[made];
                    uint copied = spins[(uint)from[made]];
                    above += copied - *spin;
                    *spin = (byte)copied;
                }
            }
        }

        UpCount = (int)above + 1;
        return (int)made;
    }
}
