using HetPair.Text;

namespace HetPair.Networks;

/// <summary>
/// The nodes of a network, grouped by the value of an attribute. A node without a value is in no group.
/// </summary>
public sealed class NodeGroups
{
    private const int MostGroups = 1000;

    /// <summary>Groups the nodes by the attribute called <paramref name="name"/>.</summary>
    /// <exception cref="InputException">No node of the network has it, or it has over 1,000 values.</exception>
    public NodeGroups(Network network, NodeAttributes attributes, string name)
    {
        var values = new string?[network.NodeCount];
        foreach ((string label, string value) in attributes.Values(name))
        {
            if (network.FindNode(label) is { } node)
            {
                values[node] = value;
            }
        }

        Names =
        [
            .. values
                .OfType<string>()
                .Distinct()
                .OrderBy(value => NodeAttributes.AsNumber(value) ?? decimal.MaxValue)
                .ThenBy(value => value, StringComparer.Ordinal),
        ];
        if (Names.Count is 0 or > MostGroups)
        {
            throw new InputException(
                Names.Count == 0
                    ? $"No node of the network in use has a value of '{name}'. Its labels look like "
                        + $"'{network.Label(0)}'."
                    : $"'{name}' has {Numbers.Count(Names.Count)} values, and the limit is {Numbers.Count(MostGroups)} "
                        + "groups. Group by another attribute, or use --by-node."
            );
        }

        Dictionary<string, int> places = Names.Index().ToDictionary(group => group.Item, group => group.Index);
        OfNode = Array.ConvertAll(values, value => value is null ? -1 : places[value]);
        Sizes = Array.ConvertAll(Sums(_ => 1), size => (int)size);
    }

    /// <summary>The value that each group has: numbers in rising order, and then text.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The number of nodes in each group.</summary>
    public IReadOnlyList<int> Sizes { get; }

    /// <summary>Each node's group, or −1.</summary>
    internal int[] OfNode { get; }

    /// <summary>For each group, the mean of a value that each node of the network has.</summary>
    public IReadOnlyList<double> Means(IReadOnlyList<double> byNode) =>
        [.. Sums(node => byNode[node]).Zip(Sizes, (sum, size) => sum / size)];

    internal double[] Sums(Func<int, double> ofNode)
    {
        var sums = new double[Names.Count];
        for (int node = 0; node < OfNode.Length; node++)
        {
            if (OfNode[node] >= 0)
            {
                sums[OfNode[node]] += ofNode(node);
            }
        }

        return sums;
    }
}
