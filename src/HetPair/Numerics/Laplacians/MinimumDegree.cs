using System.Runtime.CompilerServices;

namespace HetPair.Numerics.Laplacians;

/// <summary>
/// Chooses nodes to eliminate by approximate minimum degree, the method of Amestoy, Davis and Duff. The clique that an
/// elimination leaves is kept as a list of its members, and nodes with the same neighbours are merged into a group.
/// </summary>
internal sealed class MinimumDegree
{
    private readonly int[] offsets;

    // A node's list mixes its neighbours and its cliques. A clique goes by the node whose elimination made it.
    private readonly int[] lists;
    private readonly int[] listLengths;
    private readonly int[]?[] cliques;

    // For a node, the size of the group that it stands for, or 0 if it is gone.
    private readonly int[] weights;

    // For a node, a bound on the weight of its neighbours; for a clique, the weight of its members.
    private readonly int[] degrees;

    // For a clique, the weight of its members outside the newest clique.
    private readonly int[] outside;
    private readonly int[] visited;
    private readonly int[] nextInGroup;
    private readonly DegreeBuckets buckets;
    private readonly List<int> members = [];
    private readonly List<(int Hash, int Node)> hashes = [];
    private int visit;

    /// <param name="laplacian">The graph.</param>
    /// <param name="takesPart">The nodes to order. The others count as absent.</param>
    public MinimumDegree(Laplacian laplacian, bool[] takesPart)
    {
        int count = laplacian.NodeCount;
        (offsets, lists, cliques, buckets) = (
            laplacian.Offsets,
            new int[laplacian.Targets.Length],
            new int[count][],
            new(count)
        );
        (listLengths, weights, degrees) = (new int[count], new int[count], new int[count]);
        (outside, visited, nextInGroup) = (new int[count], new int[count], [.. Enumerable.Range(0, count)]);
        for (int node = count - 1; node >= 0; node--)
        {
            if (!takesPart[node])
            {
                continue;
            }

            foreach (int neighbour in laplacian.Neighbours(node))
            {
                if (takesPart[neighbour])
                {
                    lists[offsets[node] + listLengths[node]++] = neighbour;
                }
            }

            (weights[node], degrees[node]) = (1, listLengths[node]);
            buckets.Add(node, degrees[node]);
            Remaining++;
        }
    }

    /// <summary>The nodes that are still to be ordered.</summary>
    public int Remaining { get; private set; }

    /// <summary>Eliminates a group of least degree, and appends its nodes. Returns its degree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int EliminateNext(List<int> order)
    {
        int pivot = buckets.TakeLeast();
        weights[pivot] = 0;
        GatherMembers(pivot);
        MeasureCliques();
        hashes.Clear();
        foreach (int member in members)
        {
            UpdateList(member, pivot);
        }

        MergeTwins();
        int node = pivot;
        do
        {
            order.Add(node);
            Remaining--;
        } while ((node = nextInGroup[node]) != pivot);

        int size = 0,
            kept = 0;
        for (int at = 0; at < members.Count; at++)
        {
            size += weights[members[at]];
            members[kept] = members[at];
            kept += weights[members[at]] > 0 ? 1 : 0;
        }

        members.RemoveRange(kept, members.Count - kept);
        foreach (int member in members)
        {
            degrees[member] = Math.Min(degrees[member] + size, Remaining) - weights[member];
            buckets.Add(member, degrees[member]);
        }

        (cliques[pivot], degrees[pivot]) = ([.. members], size);
        return size;
    }

    private Span<int> ListOf(int node) => lists.AsSpan(offsets[node], listLengths[node]);

    // The new clique holds the pivot's neighbours and the members of its cliques, which it replaces.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GatherMembers(int pivot)
    {
        members.Clear();
        visit++;
        foreach (int entry in ListOf(pivot))
        {
            foreach (int node in cliques[entry] is { } clique ? clique : new ReadOnlySpan<int>(in entry))
            {
                if (weights[node] > 0 && visited[node] != visit)
                {
                    visited[node] = visit;
                    members.Add(node);
                    buckets.Remove(node, degrees[node]);
                }
            }

            cliques[entry] = null;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureCliques()
    {
        foreach (int member in members)
        {
            foreach (int entry in ListOf(member))
            {
                if (cliques[entry] is not null)
                {
                    outside[entry] = (visited[entry] == visit ? outside[entry] : degrees[entry]) - weights[member];
                    visited[entry] = visit;
                }
            }
        }
    }

    // Drops what the new clique covers. That is at least one entry, so the clique itself finds room.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateList(int node, int pivot)
    {
        (int end, int degree, int hash) = (offsets[node], 0, 0);
        foreach (int entry in ListOf(node))
        {
            int adds = visited[entry] == visit ? 0 : weights[entry];
            if (cliques[entry] is not null && (adds = outside[entry]) == 0)
            {
                cliques[entry] = null;
            }

            if (adds > 0)
            {
                (lists[end++], degree, hash) = (entry, Math.Min(degree + adds, Remaining), hash + entry);
            }
        }

        if (degree == 0)
        {
            Merge(node, pivot);
            return;
        }

        (lists[end], listLengths[node], degrees[node]) = (
            pivot,
            end + 1 - offsets[node],
            Math.Min(degrees[node], degree)
        );
        hashes.Add((hash, node));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MergeTwins()
    {
        hashes.Sort();
        for (int at = 0; at + 1 < hashes.Count; at++)
        {
            (int hash, int node) = hashes[at];
            if (weights[node] == 0 || hashes[at + 1].Hash != hash)
            {
                continue;
            }

            visit++;
            foreach (int entry in ListOf(node))
            {
                visited[entry] = visit;
            }

            for (int later = at + 1; later < hashes.Count && hashes[later].Hash == hash; later++)
            {
                int twin = hashes[later].Node;
                if (weights[twin] > 0 && listLengths[twin] == listLengths[node] && IsAllVisited(ListOf(twin)))
                {
                    weights[node] += weights[twin];
                    Merge(twin, node);
                }
            }
        }
    }

    private bool IsAllVisited(Span<int> entries)
    {
        foreach (int entry in entries)
        {
            if (visited[entry] != visit)
            {
                return false;
            }
        }

        return true;
    }

    // Groups are circular lists, which one swap joins.
    private void Merge(int node, int into) =>
        (weights[node], nextInGroup[node], nextInGroup[into]) = (0, nextInGroup[into], nextInGroup[node]);
}
