using System.Numerics;
using System.Runtime.CompilerServices;

namespace HetPair.Simulation.Kinetics;

/// <summary>
/// One bit a node, with an index of the words that hold each spin, so that a few nodes are found fast.
/// </summary>
internal sealed class SpinSet(int nodes)
{
    private readonly ulong[] words = new ulong[(nodes + 63) / 64];
    private readonly ulong[] mayHoldDown = new ulong[(nodes + 4095) / 4096];
    private readonly ulong[] mayHoldUp = new ulong[(nodes + 4095) / 4096];

    public int UpCount { get; private set; }

    public int this[int node] => (int)(words[node >> 6] >> node) & 1;

    /// <summary>Turns every node down.</summary>
    public void Clear()
    {
        Array.Clear(words);
        Array.Fill(mayHoldDown, ulong.MaxValue);
        UpCount = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Toggle(int node)
    {
        UpCount += 1 - (2 * this[node]);
        words[node >> 6] ^= 1UL << node;
        mayHoldDown[node >> 12] |= 1UL << (node >> 6);
        mayHoldUp[node >> 12] |= 1UL << (node >> 6);
    }

    /// <summary>Fills <paramref name="found"/> with the nodes of one spin, in rising order.</summary>
    public void Find(int spin, List<int> found)
    {
        found.Clear();
        ulong[] index = spin == 0 ? mayHoldDown : mayHoldUp;
        for (
            int block = 0;
            block < index.Length && index.AsSpan(block).IndexOfAnyExcept(0UL) is >= 0 and int skip;
            block++
        )
        {
            block += skip;
            for (ulong marked = index[block]; marked != 0; marked &= marked - 1)
            {
                int word = (block * 64) + BitOperations.TrailingZeroCount(marked);
                ulong bits =
                    word >= words.Length ? 0
                    : spin == 0 ? ~words[word]
                    : words[word];
                if (bits == 0)
                {
                    index[block] &= ~(1UL << word);
                }

                for (
                    int node;
                    bits != 0 && (node = (word * 64) + BitOperations.TrailingZeroCount(bits)) < nodes;
                    bits &= bits - 1
                )
                {
                    found.Add(node);
                }
            }
        }
    }
}
