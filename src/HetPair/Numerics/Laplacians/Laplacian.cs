namespace HetPair.Numerics.Laplacians;

/// <summary>The matrix (L x)_i = Σ_j c_ij (x_i − x_j) of a graph whose links have conductances c_ij = c_ji.</summary>
/// <param name="Offsets">Node i's arcs are those from <c>Offsets[i]</c> up to <c>Offsets[i + 1]</c>.</param>
/// <param name="Targets">The far end of each arc. Every link is listed from both ends.</param>
/// <param name="Conductances">c for each arc.</param>
internal sealed record Laplacian(int[] Offsets, int[] Targets, double[] Conductances)
{
    public int NodeCount => Offsets.Length - 1;

    /// <summary>Nodes and arcs together, which measures the cost of one product with the matrix.</summary>
    public long Size => (long)NodeCount + Targets.Length;

    /// <summary>Builds the matrix from links that are each listed once. It goes through them twice.</summary>
    public static Laplacian FromLinks(int nodeCount, IEnumerable<(int From, int To, double Conductance)> links)
    {
        var offsets = new int[nodeCount + 1];
        foreach ((int from, int to, _) in links)
        {
            offsets[from + 1]++;
            offsets[to + 1]++;
        }

        for (int node = 0; node < nodeCount; node++)
        {
            offsets[node + 1] += offsets[node];
        }

        int[] next = [.. offsets];
        var targets = new int[offsets[^1]];
        var conductances = new double[targets.Length];
        foreach ((int from, int to, double conductance) in links)
        {
            (targets[next[from]], conductances[next[from]++]) = (to, conductance);
            (targets[next[to]], conductances[next[to]++]) = (from, conductance);
        }

        return new Laplacian(offsets, targets, conductances);
    }

    public ReadOnlySpan<int> Neighbours(int node) => Targets.AsSpan(Offsets[node]..Offsets[node + 1]);

    /// <summary>L_ii: the sum of each node's conductances.</summary>
    public double[] Diagonal()
    {
        var sums = new double[NodeCount];
        for (int node = 0; node < sums.Length; node++)
        {
            for (int arc = Offsets[node]; arc < Offsets[node + 1]; arc++)
            {
                sums[node] += Conductances[arc];
            }
        }

        return sums;
    }

    /// <summary>The number of nodes at each distance from <paramref name="source"/>, along arcs that pass.</summary>
    public List<int> LevelSizes(int source, Predicate<int> passes)
    {
        var queue = new int[NodeCount];
        var seen = new bool[NodeCount];
        (queue[0], seen[source]) = (source, true);
        List<int> sizes = [];
        for (int next = 0, end = 1; next < end; )
        {
            sizes.Add(end - next);
            for (int levelEnd = end; next < levelEnd; next++)
            {
                for (int arc = Offsets[queue[next]]; arc < Offsets[queue[next] + 1]; arc++)
                {
                    if (!seen[Targets[arc]] && passes(arc))
                    {
                        seen[queue[end++] = Targets[arc]] = true;
                    }
                }
            }
        }

        return sizes;
    }
}
