namespace HetPair.Numerics.Laplacians;

/// <summary>
/// Which nodes of a connected graph to eliminate, and in what order. Where fill is modest, that is all but the ground
/// node. Elsewhere it is only nodes with few neighbours, and the rest form a core for conjugate gradients.
/// </summary>
internal sealed class EliminationOrder
{
    /// <summary>The most nodes that are eliminated together, so that their columns stay in the cache.</summary>
    private const int WidestGroup = 64;

    // Work is the sum of the squared lengths of the factor's columns. Any graph may take the first amount. A graph
    // that mixes slowly, on which conjugate gradients are slow, may add the second for each node and arc.
    private const double BaseWork = 4e9;
    private const double WorkPerSize = 2e4;

    // A graph with this fraction of its nodes at one distance from the ground has no small separators.
    private const double WideLevel = 0.1;

    // Of such a graph, a larger core than this is not worth an attempt to order it.
    private const int LargestWideCore = 30_000;

    // Before conjugate gradients, eliminating nodes with more neighbours than this adds more links than it is worth.
    private const int CheapDegreeIfWide = 2;
    private const int CheapDegree = 8;

    // Columns that reach this fraction of the remaining nodes join their successors: dense blocks outrun the zeros.
    private const double DenseFraction = 0.5;

    private readonly List<int> nodes = [];
    private readonly List<int> groupEnds = [];

    /// <param name="laplacian">The graph.</param>
    /// <param name="ground">The node that comes last.</param>
    /// <param name="keepsCore">Whether to leave a core even where fill is modest.</param>
    /// <param name="cancellation">Stops the search.</param>
    public EliminationOrder(
        Laplacian laplacian,
        int ground,
        bool keepsCore = false,
        CancellationToken cancellation = default
    )
    {
        int[] degrees = RemoveTrees(laplacian, ground);
        List<int> levels = laplacian.LevelSizes(ground, arc => degrees[laplacian.Targets[arc]] > 0);
        bool isWide = keepsCore || levels.Max() > WideLevel * levels.Sum();
        double mostWork = keepsCore ? 0 : BaseWork + (isWide ? 0 : WorkPerSize * laplacian.Size);
        Depth = levels.Count;

        // Updating a hub's list after each of its neighbours would take quadratic time, so hubs wait until the end.
        double hubDegree = 10 * Math.Sqrt(laplacian.NodeCount);
        bool[] takesPart = Array.ConvertAll(degrees, degree => degree > 0 && degree <= hubDegree);
        takesPart[ground] = false;
        int[] hubs =
        [
            .. Enumerable.Range(0, degrees.Length).Where(node => degrees[node] > hubDegree && node != ground),
        ];
        if (TryOrder(new MinimumDegree(laplacian, takesPart), hubs.Length, isWide, mostWork, cancellation))
        {
            nodes.AddRange(hubs);
            EndGroup();
        }

        Eliminated = nodes.Count;
        var isPlaced = new bool[degrees.Length];
        nodes.ForEach(node => isPlaced[node] = true);
        Nodes =
        [
            .. nodes,
            .. Enumerable.Range(0, degrees.Length).Where(node => !isPlaced[node] && node != ground),
            ground,
        ];
    }

    /// <summary>All nodes: first those that are eliminated, then the core.</summary>
    public int[] Nodes { get; }

    /// <summary>The number of nodes that are eliminated.</summary>
    public int Eliminated { get; }

    /// <summary>Whether the core is the ground node alone.</summary>
    public bool IsComplete => Eliminated == Nodes.Length - 1;

    /// <summary>Where in <see cref="Nodes"/> each group ends whose nodes are eliminated together.</summary>
    public IReadOnlyList<int> GroupEnds => groupEnds;

    /// <summary>The sum of the squared lengths of the factor's columns.</summary>
    public double Work { get; private set; }

    /// <summary>The number of distances from the ground node, without the trees that hang from the graph.</summary>
    public int Depth { get; }

    // Eliminates leaves while there are any, and returns the degrees that remain.
    private int[] RemoveTrees(Laplacian laplacian, int ground)
    {
        int[] degrees = [.. Enumerable.Range(0, laplacian.NodeCount).Select(node => laplacian.Neighbours(node).Length)];
        nodes.AddRange(Enumerable.Range(0, degrees.Length).Where(node => degrees[node] == 1 && node != ground));
        for (int next = 0; next < nodes.Count; next++)
        {
            degrees[nodes[next]] = 0;
            groupEnds.Add(next + 1);
            foreach (int neighbour in laplacian.Neighbours(nodes[next]))
            {
                if (degrees[neighbour] > 0 && --degrees[neighbour] == 1 && neighbour != ground)
                {
                    nodes.Add(neighbour);
                }
            }
        }

        return degrees;
    }

    // Orders all that the search holds, or else keeps only the cheap beginning.
    private bool TryOrder(MinimumDegree search, int hubs, bool isWide, double mostWork, CancellationToken cancellation)
    {
        (int Nodes, int Groups, double Work) cheap = (nodes.Count, groupEnds.Count, 0);
        bool isCheap = true,
            isAffordable = true;
        while (search.Remaining > 0 && isAffordable)
        {
            cancellation.ThrowIfCancellationRequested();
            int before = nodes.Count,
                neighbours = search.EliminateNext(nodes) + hubs,
                longest = neighbours + nodes.Count - before - 1;
            if (neighbours < WidestGroup || neighbours < DenseFraction * search.Remaining)
            {
                EndGroup();
            }

            Work += (Math.Pow(longest + 1, 3) - Math.Pow(neighbours, 3)) / 3;
            isCheap &= longest <= (isWide ? CheapDegreeIfWide : CheapDegree);
            cheap = isCheap ? (nodes.Count, groupEnds.Count, Work) : cheap;

            // Later columns are hardly shorter than this one, until the last clique shrinks.
            double workAhead = (double)search.Remaining * neighbours * neighbours / 3;
            isAffordable = isCheap || (Work + workAhead <= mostWork && !(isWide && search.Remaining > LargestWideCore));
        }

        Work += Math.Pow(hubs, 3) / 3;
        if (isAffordable && (Work <= mostWork || (isCheap && hubs <= CheapDegree)))
        {
            return true;
        }

        nodes.RemoveRange(cheap.Nodes, nodes.Count - cheap.Nodes);
        groupEnds.RemoveRange(cheap.Groups, groupEnds.Count - cheap.Groups);
        Work = cheap.Work;
        return false;
    }

    private void EndGroup()
    {
        for (int end = groupEnds.Count > 0 ? groupEnds[^1] : 0; end < nodes.Count; )
        {
            groupEnds.Add(end = Math.Min(end + WidestGroup, nodes.Count));
        }
    }
}
