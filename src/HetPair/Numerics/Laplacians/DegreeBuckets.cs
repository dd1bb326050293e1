namespace HetPair.Numerics.Laplacians;

/// <summary>Nodes in a doubly linked list for each degree.</summary>
internal sealed class DegreeBuckets(int count)
{
    private const int None = -1;
    private readonly int[] first = [.. Enumerable.Repeat(None, count + 1)];
    private readonly int[] next = new int[count];
    private readonly int[] previous = new int[count];
    private int least;

    public void Add(int node, int degree)
    {
        (next[node], previous[node], least) = (first[degree], None, Math.Min(least, degree));
        if (first[degree] != None)
        {
            previous[first[degree]] = node;
        }

        first[degree] = node;
    }

    public void Remove(int node, int degree)
    {
        if (next[node] != None)
        {
            previous[next[node]] = previous[node];
        }

        (previous[node] == None ? ref first[degree] : ref next[previous[node]]) = next[node];
    }

    public int TakeLeast()
    {
        while (first[least] == None)
        {
            least++;
        }

        int node = first[least];
        Remove(node, least);
        return node;
    }
}
