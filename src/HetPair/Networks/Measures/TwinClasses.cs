using HetPair.Numerics;

namespace HetPair.Networks.Measures;

/// <summary>
/// Groups nodes that have the same links to all other nodes, such as the leaves of a star or the inner nodes of a
/// clique. No dynamics can tell twins apart, so it is enough to count how many of them are in each state.
/// On a directed network every node is a class of its own.
/// </summary>
internal sealed class TwinClasses
{
    private readonly Network network;

    public TwinClasses(Network network)
        : this(network, int.MaxValue) { }

    private TwinClasses(Network network, int mostClasses)
    {
        this.network = network;
        ClassOf = new int[network.NodeCount];
        List<int> members = [];
        var classByHash = new Dictionary<ulong, int>();
        for (int node = 0; node < ClassOf.Length && members.Count <= mostClasses; node++)
        {
            // Twins that are linked have the same neighbours once each counts as its own.
            ulong unlinked = HashOfLinks(node),
                linked = unlinked + Hash((ulong)node);
            bool IsTwin(ulong hash, out int c) =>
                classByHash.TryGetValue(hash, out c) && !network.IsDirected && AreTwins(members[c], node);
            if (!IsTwin(unlinked, out ClassOf[node]) && !IsTwin(linked, out ClassOf[node]))
            {
                ClassOf[node] = classByHash[unlinked] = classByHash[linked] = members.Count;
                members.Add(node);
            }
        }

        Sizes = new int[members.Count];
        Array.ForEach(ClassOf, c => Sizes[c]++);
        (Offsets, Arcs) = ArcsBetweenClasses(members);
    }

    /// <summary>The class of each node.</summary>
    public int[] ClassOf { get; }

    /// <summary>The number of nodes in each class.</summary>
    public int[] Sizes { get; }

    /// <summary>Class c's part of <see cref="Arcs"/> is from <c>Offsets[c]</c> to <c>Offsets[c + 1]</c>.</summary>
    public int[] Offsets { get; }

    /// <summary>For each class, one arc of the network to each class of neighbours, which may be its own.</summary>
    public int[] Arcs { get; }

    /// <summary>The classes, or null as soon as they are seen to be more than <paramref name="most"/>.</summary>
    public static TwinClasses? Find(Network network, int most) =>
        new TwinClasses(network, most) is var twins && twins.Sizes.Length <= most ? twins : null;

    /// <summary>The class to which an arc of the network leads.</summary>
    public int ClassAtEnd(int arc) => ClassOf[network.Targets[arc]];

    private static ulong Hash(ulong bits) => RandomStream.Mix(bits + 1);

    private ulong HashOfLinks(int node)
    {
        ulong hash = 0;
        for (int arc = network.Offsets[node]; arc < network.Offsets[node + 1]; arc++)
        {
            hash += Hash((ulong)network.Targets[arc]) + Hash(BitConverter.DoubleToUInt64Bits(Weight(arc)));
        }

        return hash;
    }

    private double Weight(int arc) => network.LinkWeights?[arc] ?? 1;

    private bool AreTwins(int a, int b)
    {
        IEnumerable<(int, double)> Links(int node, int except) =>
            Enumerable
                .Range(network.Offsets[node], network.Degree(node))
                .Where(arc => network.Targets[arc] != except)
                .Select(arc => (network.Targets[arc], Weight(arc)));
        return Links(a, b).SequenceEqual(Links(b, a));
    }

    private (int[] Offsets, int[] Arcs) ArcsBetweenClasses(List<int> members)
    {
        int[] offsets = new int[members.Count + 1],
            lastSeenFrom = new int[members.Count];
        List<int> arcs = [];
        for (int c = 0; c < members.Count; c++)
        {
            for (int arc = network.Offsets[members[c]]; arc < network.Offsets[members[c] + 1]; arc++)
            {
                if (lastSeenFrom[ClassAtEnd(arc)] != c + 1)
                {
                    lastSeenFrom[ClassAtEnd(arc)] = c + 1;
                    arcs.Add(arc);
                }
            }

            offsets[c + 1] = arcs.Count;
        }

        return (offsets, [.. arcs]);
    }
}
