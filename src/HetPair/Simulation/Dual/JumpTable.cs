using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation.Voter;

namespace HetPair.Simulation.Dual;

/// <summary>
/// The walk, laid out so that a jump waits for memory once. Nodes are renumbered as sites, sorted by degree and padded
/// into equal blocks of one degree each. A table of blocks, small enough to stay in cache, tells where a row begins.
/// </summary>
internal sealed class JumpTable
{
    private readonly int blockShift;
    private readonly Block[] blocks;

    // The rows, of which one kind is empty: plain where all neighbours are equally likely, and otherwise weighted.
    private readonly PackedInts plain;
    private readonly AliasTable weighted;

    public JumpTable(VoterProcess process)
    {
        Network network = process.Network;
        IsPlain = process.CopiesUniformly;
        var next = new int[network.DegreeLaw().MaxDegree + 1];
        for (int node = 0; node < network.NodeCount; node++)
        {
            next[network.Degree(node)]++;
        }

        // Blocks of this size pad the sites to at most twice the nodes.
        blockShift = BitOperations.Log2((uint)(network.NodeCount / network.DegreeLaw().Degrees.Count));
        blocks = LayOut(next);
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
    public int SiteCount => blocks.Length << blockShift;

    /// <summary>Spreads sites evenly over the upper bits of a word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Hash(int site) => (uint)site * 0x9E3779B1;

    /// <summary>A value of each node, by site.</summary>
    public T[] BySite<T>(Func<int, T> ofNode)
        where T : unmanaged
    {
        T[] values = HugePages.NewArray<T>(SiteCount);
        for (int node = 0; node < Sites.Length; node++)
        {
            values[Sites[node]] = ofNode(node);
        }

        return values;
    }

    /// <summary>The cell that <see cref="Jumps.AimPlain"/> picks, or another if the bits must be rejected.</summary>
    public int AimExactly(int site, uint bits, ref RandomStream random)
    {
        Block block = blocks[site >> blockShift];
        return block.RowOf(site) + random.Below(bits, block.Degree);
    }

    /// <summary>
    /// <see cref="Jumps.AimPlain"/> for many sites, from the upper halves of the words. Returns whether there is doubt.
    /// </summary>
    /// <remarks>Works in eights, so the arrays behind the spans must reach that far, and hold sites there.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public bool AimAll(Span<int> sites, ref ulong words, ref int cells)
    {
        ref ulong first = ref Unsafe.As<Block, ulong>(ref blocks.At(0));
        int shift = blockShift;
        Vector512<ulong> doubts = default;
        for (nuint at = 0; at < (uint)sites.Length; at += 8)
        {
            ref int site = ref sites.At(at);
            Vector512<ulong> rows = Vector512.Create(
                Unsafe.Add(ref first, (uint)site >> shift),
                Unsafe.Add(ref first, (uint)Unsafe.Add(ref site, 1) >> shift),
                Unsafe.Add(ref first, (uint)Unsafe.Add(ref site, 2) >> shift),
                Unsafe.Add(ref first, (uint)Unsafe.Add(ref site, 3) >> shift),
                Unsafe.Add(ref first, (uint)Unsafe.Add(ref site, 4) >> shift),
                Unsafe.Add(ref first, (uint)Unsafe.Add(ref site, 5) >> shift),
                Unsafe.Add(ref first, (uint)Unsafe.Add(ref site, 6) >> shift),
                Unsafe.Add(ref first, (uint)Unsafe.Add(ref site, 7) >> shift)
            );
            Vector512<ulong> degrees = rows >>> 32,
                products = degrees * (Vector512.LoadUnsafe(ref words, at) >>> 32);
            doubts |= (products & Vector512.Create(0xFFFFFFFFUL)) - degrees;
            Vector256<int> starts = Vector256.LoadUnsafe(ref site) * Variates.LowHalves(degrees);
            (starts + Variates.LowHalves(rows + (products >>> 32))).StoreUnsafe(ref cells, at);
        }

        return doubts.ExtractMostSignificantBits() != 0;
    }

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

    // Turns the number of nodes of each degree into its first site.
    private Block[] LayOut(int[] byDegree)
    {
        List<Block> laid = [];
        for (int degree = 0, cells = 0; degree < byDegree.Length; degree++)
        {
            (int size, int first) = (byDegree[degree], laid.Count << blockShift);
            while (laid.Count << blockShift < first + size)
            {
                laid.Add(new Block(unchecked(cells - (first * degree)), degree));
            }

            byDegree[degree] = first;
            cells += size * degree;
        }

        return [.. laid];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillRows(VoterProcess process, int longest)
    {
        (int[] sites, int[] row, double[] rates) = (Sites, new int[longest], new double[longest]);
        for (int node = 0; node < sites.Length; node++)
        {
            int start = blocks[sites[node] >> blockShift].RowOf(sites[node]);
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

    /// <summary>
    /// The table as a hot loop holds it. A jump has two halves: aiming picks a cell of the site's row, and landing
    /// reads it. <see cref="Prefetch"/> belongs between them.
    /// </summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal readonly ref struct Jumps(JumpTable table)
    {
        private readonly ref Block blocks = ref table.blocks.At(0);
        private readonly PackedInts.Reader plain = new(table.plain);
        private readonly AliasTable weighted = table.weighted;
        private readonly int blockShift = table.blockShift;

        public JumpTable Table { get; } = table;

        public bool IsPlain { get; } = table.IsPlain;

        /// <summary>Where the bits lie at the edge of a cell's range, this turns the doubt negative.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int AimPlain(int site, uint bits, ref long doubt)
        {
            ref Block block = ref Unsafe.Add(ref blocks, (uint)site >> blockShift);
            return Variates.BelowInDoubt(bits, block.Degree, ref doubt) + block.RowOf(site);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int LandPlain(int cell) => plain[cell];

        /// <summary>Leaves in the word what <see cref="LandWeighted"/> needs.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int AimWeighted(int site, ref ulong word)
        {
            Block block = Unsafe.Add(ref blocks, (uint)site >> blockShift);
            return block.RowOf(site) + AliasTable.Split(ref word, block.Degree);
        }

        /// <summary>Replaces each cell by the site that it gives.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void LandWeighted(ref int cells, ref ulong words, nuint count) =>
            weighted.PickAll(ref cells, ref words, count);
    }

    // An origin may have wrapped around, and then wraps back. Read as one word, a block has it in the lower half.
    private readonly record struct Block(int Origin, int Degree)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int RowOf(int site) => unchecked(Origin + (site * Degree));
    }
}
