using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using HetPair.Numerics;

namespace HetPair.Simulation.Kinetics;

/// <summary>
/// Each node's state, and the number of nodes in each. An index of the blocks that may hold other states than the
/// commonest lets a few nodes be found, saved and reset in a time that hardly grows with the network.
/// </summary>
internal sealed class NodeStates
{
    private const int BlockBits = 6;
    private const int BlockSize = 1 << BlockBits;

    private readonly int nodes;
    private readonly int[] counts;
    private readonly ulong[] mixedBlocks;
    private readonly List<int> found = [];
    private bool isIndexed = true;

    public NodeStates(int nodes, int stateCount)
    {
        int blocks = (nodes >> BlockBits) + 1;
        (this.nodes, counts, mixedBlocks) = (nodes, new int[stateCount], new ulong[(blocks + 63) / 64]);
        Values = HugePages.NewArray<byte>(blocks * BlockSize);
        counts[0] = nodes;
    }

    /// <summary>The state of each node. The array has room for at least one more.</summary>
    public byte[] Values { get; }

    public ReadOnlySpan<int> Counts => counts;

    /// <summary>The state that the last <see cref="Minority"/> left out.</summary>
    public int Background { get; private set; }

    public int this[int node] => Values.At(node);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Change(int node, int from, int to)
    {
        Values.At(node) = (byte)to;
        counts.At(from)--;
        counts.At(to)++;
        mixedBlocks.At(node >> (BlockBits + 6)) |= 1UL << (node >> BlockBits);
    }

    /// <summary>
    /// Counts changes that the caller writes to <see cref="Values"/> itself. It must then <see cref="ForgetBlocks"/>.
    /// </summary>
    public void Recount(int from, int to, int moved)
    {
        counts[from] -= moved;
        counts[to] += moved;
    }

    /// <summary>Allows for any node to have changed.</summary>
    public void ForgetBlocks() => isIndexed = false;

    /// <summary>Puts every node in one state.</summary>
    public void Fill(int state)
    {
        if (state == Background && isIndexed && counts[state] > nodes - (nodes >> BlockBits))
        {
            foreach (int node in Minority())
            {
                Values[node] = (byte)state;
            }
        }
        else
        {
            Array.Fill(Values, (byte)state);
        }

        Array.Clear(mixedBlocks);
        Array.Clear(counts);
        (counts[state], Background, isIndexed) = (nodes, state, true);
    }

    /// <summary>
    /// The nodes outside the commonest state, which becomes the <see cref="Background"/>, in rising order. The list is
    /// valid until the next call.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<int> Minority()
    {
        int commonest = 0;
        for (int state = 1; state < counts.Length; state++)
        {
            commonest = counts[state] > counts[commonest] ? state : commonest;
        }

        if (commonest != Background || !isIndexed)
        {
            (Background, isIndexed) = (commonest, true);
            Array.Fill(mixedBlocks, ulong.MaxValue);
        }

        found.Clear();
        for (int word = 0; mixedBlocks.AsSpan(word).IndexOfAnyExcept(0UL) is >= 0 and int skip; word++)
        {
            word += skip;
            for (ulong marked = mixedBlocks[word]; marked != 0; marked &= marked - 1)
            {
                int block = (word * 64) + BitOperations.TrailingZeroCount(marked),
                    before = found.Count;
                Collect(block << BlockBits);
                mixedBlocks[word] &= found.Count == before ? ~(1UL << block) : ulong.MaxValue;
            }
        }

        return found;
    }

    /// <summary>A copy for <see cref="Load"/>: the background, then each other node and its state.</summary>
    public int[] Save()
    {
        List<int> minority = Minority();
        var snapshot = new int[1 + (2 * minority.Count)];
        snapshot[0] = Background;
        for (int i = 0; i < minority.Count; i++)
        {
            (snapshot[(2 * i) + 1], snapshot[(2 * i) + 2]) = (minority[i], this[minority[i]]);
        }

        return snapshot;
    }

    public static int BackgroundOf(int[] snapshot) => snapshot[0];

    public void Load(int[] snapshot)
    {
        Fill(snapshot[0]);
        for (int at = 1; at < snapshot.Length; at += 2)
        {
            Change(snapshot[at], snapshot[0], snapshot[at + 1]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Collect(int first)
    {
        var background = Vector128.Create((byte)Background);
        ulong others = 0;
        for (int at = 0; at < BlockSize && first < nodes; at += Vector128<byte>.Count)
        {
            Vector128<byte> differs = ~Vector128.Equals(Vector128.LoadUnsafe(ref Values.At(first + at)), background);
            others |= (ulong)differs.ExtractMostSignificantBits() << at;
        }

        for (
            int node;
            others != 0 && (node = first + BitOperations.TrailingZeroCount(others)) < nodes;
            others &= others - 1
        )
        {
            found.Add(node);
        }
    }
}
