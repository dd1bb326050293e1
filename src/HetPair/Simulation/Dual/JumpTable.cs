using System.Numerics;
using System.Runtime.CompilerServices;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation.Voter;

namespace HetPair.Simulation.Dual;

/// <summary>
/// The walk, laid out so that a jump waits for memory once. Nodes are renumbered as sites, sorted by degree and padded
/// into equal blocks of one degree each. A table of blocks, small enough to stay in cache, tells where a row begins.
/// A jump has two halves: aiming picks a cell of the site's row, and landing reads it. <see cref="Prefetch"/> belongs
/// between them.
/// </summary>
internal sealed class JumpTable
{
    private readonly RowBlocks blocks;

    // The rows, of which one kind is empty: plain where all neighbours are equally likely, and otherwise weighted.
    private readonly PackedInts plain;
    private readonly AliasTable weighted;

    public JumpTable(VoterProcess process)
    {
        Network network = process.Network;
        IsPlain = process.CopiesUniformly;
        var next = new int[network.InDegreeLaw().MaxDegree + 1];
        for (int node = 0; node < network.NodeCount; node++)
        {
            next[network.Degree(node)]++;
        }

        // Blocks of this size pad the sites to at most twice the nodes.
        blocks = LayOut(next, BitOperations.Log2((uint)(network.NodeCount / network.InDegreeLaw().Degrees.Count)));
        Sites = new int[network.NodeCount];
        for (int node = 0; node < Sites.Length; node++)
        {
            Sites[node] = next[network.Degree(node)]++;
        }

        plain = new PackedInts(IsPlain ? network.Targets.Length : 0, SiteCount);
        weighted = new AliasTable(IsPlain ? 0 : network.Targets.Length, SiteCount);
        FillRows(process, next.Length);
    }

    /// <inheritdoc cref="VoterProcess.CopiesUniformly"/>
    public bool IsPlain { get; }

    /// <summary>The site of each node.</summary>
    public int[] Sites { get; }

    /// <summary>One more than the highest site.</summary>
    public int SiteCount => blocks.Blocks.Length << BlockShift;

    /// <summary>Sites that differ only in this many lowest bits have the same degree.</summary>
    public int BlockShift => blocks.Shift;

    /// <summary>For a plain table, the site that each cell gives.</summary>
    public PackedInts.Reader PlainRows
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(plain);
    }

    /// <summary>Spreads sites evenly over the upper bits of a word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Hash(int site) => (uint)site * 0x9E3779B1;

    /// <summary>A whole jump, for use outside hot loops.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Jump(int site, ref RandomStream random)
    {
        (ulong word, RowBlocks.Block block) = (random.NextBits(), blocks[site]);
        return IsPlain
            ? PlainRows[AimExactly(site, word, ref random)]
            : weighted.Draw(word, block.RowOf(site), block.Degree);
    }

    /// <summary>A random cell of a site's row in a plain table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Aim(int site, ref RandomStream random) =>
        blocks[site].RowOf(site) + random.NextBelow(blocks[site].Degree);

    /// <summary>Aims from each site by its word, and leaves in the words what <see cref="Land"/> needs.</summary>
    /// <remarks>Works in vectors, so the arrays must reach a multiple of 16, and hold sites that far.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Aim(Span<int> sites, ref ulong words, ref int cells, ref RandomStream random)
    {
        for (int first = 0; first < sites.Length; first += RowBlocks.MostDrawn)
        {
            int count = Math.Min(RowBlocks.MostDrawn, sites.Length - first);
            ulong doubts = AimInDoubt(
                ref sites.At(first),
                ref Unsafe.Add(ref words, first),
                ref Unsafe.Add(ref cells, first),
                count
            );
            for (; doubts != 0; doubts &= doubts - 1)
            {
                int at = first + BitOperations.TrailingZeroCount(doubts);
                Unsafe.Add(ref cells, at) = AimExactly(sites[at], Unsafe.Add(ref words, at), ref random);
            }
        }
    }

    /// <summary>
    /// The same for up to <see cref="RowBlocks.MostDrawn"/> sites. Returns a bit for each that needs
    /// <see cref="AimExactly"/> instead, which is rare.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong AimInDoubt(ref int sites, ref ulong words, ref int cells, int count)
    {
        if (IsPlain)
        {
            return blocks.DrawInDoubt(ref sites, ref words, ref cells, count);
        }

        AimWeighted(ref sites, ref words, ref cells, (uint)count);
        return 0;
    }

    /// <summary>
    /// The cell of a plain table that the upper half of the word picks, or another if it must be rejected.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AimExactly(int site, ulong word, ref RandomStream random) =>
        blocks[site].RowOf(site) + random.Below((uint)(word >> 32), blocks[site].Degree);

    /// <summary>Asks for the memory of cells that have been aimed at.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(ReadOnlySpan<int> cells)
    {
        if (IsPlain)
        {
            plain.Prefetch(cells);
        }
        else
        {
            weighted.Prefetch(cells);
        }
    }

    /// <summary>Replaces each cell by the site that it gives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Land(Span<int> cells, ref ulong words)
    {
        if (!IsPlain)
        {
            weighted.PickAll(ref cells.At(0), ref words, (uint)cells.Length);
            return;
        }

        PackedInts.Reader rows = PlainRows;
        foreach (ref int cell in cells)
        {
            cell = rows[cell];
        }
    }

    // Turns the number of nodes of each degree into its first site.
    private static RowBlocks LayOut(int[] byDegree, int blockShift)
    {
        List<RowBlocks.Block> laid = [];
        for (int degree = 0, cells = 0; degree < byDegree.Length; degree++)
        {
            (int size, int first) = (byDegree[degree], laid.Count << blockShift);
            while (laid.Count << blockShift < first + size)
            {
                laid.Add(RowBlocks.Block.Of(first, cells, degree));
            }

            byDegree[degree] = first;
            cells += size * degree;
        }

        return new RowBlocks([.. laid], blockShift);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AimWeighted(ref int sites, ref ulong words, ref int cells, nuint count)
    {
        Span<RowBlocks.Block> rows = blocks.Blocks;
        int shift = blocks.Shift;
        for (nuint at = 0; at < count; at++)
        {
            int site = Unsafe.Add(ref sites, at);
            ref RowBlocks.Block block = ref rows.At(site >> shift);
            Unsafe.Add(ref cells, at) =
                block.RowOf(site) + AliasTable.Split(ref Unsafe.Add(ref words, at), block.Degree);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillRows(VoterProcess process, int longest)
    {
        (int[] sites, int[] row, double[] rates) = (Sites, new int[longest], new double[longest]);
        for (int node = 0; node < sites.Length; node++)
        {
            int start = blocks[sites[node]].RowOf(sites[node]);
            ReadOnlySpan<int> neighbours = process.Network.Neighbours(node);
            for (int at = 0; at < neighbours.Length; at++)
            {
                row[at] = sites[neighbours[at]];
            }

            if (IsPlain)
            {
                plain.Set(start, row.AsSpan(0, neighbours.Length));
            }
            else
            {
                process.RatesByNode.Fill(node, rates);
                weighted.SetRow(start, rates.AsSpan(0, neighbours.Length), row);
            }
        }
    }
}
