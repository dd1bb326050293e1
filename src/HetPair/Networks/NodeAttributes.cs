using System.Globalization;

namespace HetPair.Networks;

/// <summary>
/// What is known of nodes besides their links, such as a party or a community, as text. Nodes go by their labels, so
/// the attributes of a network also serve each of its components.
/// </summary>
public sealed class NodeAttributes
{
    private const int ValuesShown = 8;
    private readonly OrderedDictionary<string, IEnumerable<(string Label, string Value)>> columns;

    private NodeAttributes(OrderedDictionary<string, IEnumerable<(string Label, string Value)>> columns) =>
        this.columns = columns;

    /// <summary>No attributes.</summary>
    public static NodeAttributes None { get; } = new([]);

    /// <summary>The names of the attributes.</summary>
    public IReadOnlyList<string> Names => columns.Keys;

    /// <summary>These attributes and one more, which replaces any of the same name.</summary>
    public NodeAttributes With(string name, IEnumerable<(string Label, string Value)> values) =>
        new(new(columns) { [name] = [.. values] });

    /// <summary>The label and the value of every node that has the attribute.</summary>
    /// <exception cref="InputException">There is no such attribute.</exception>
    public IEnumerable<(string Label, string Value)> Values(string name)
    {
        if (columns.TryGetValue(name, out IEnumerable<(string, string)>? values))
        {
            return values;
        }

        throw new InputException(
            columns.Count == 0
                ? $"The nodes have no attributes, so none is called '{name}'. Give a table of them with --node-table."
                : $"The nodes have no attribute '{name}'. Choose from {string.Join(", ", Names)}."
        );
    }

    /// <summary>The labels of the nodes whose attribute has this value. Numbers match by value, as 1 and 1.0.</summary>
    /// <exception cref="InputException">There is no such attribute, or no such node.</exception>
    public IReadOnlyList<string> LabelsWhere(string name, string value)
    {
        string[] Matching(Func<string, bool> matches) =>
            [.. Values(name).Where(entry => matches(entry.Value)).Select(entry => entry.Label)];

        string[] labels = Matching(other => other == value);
        if (labels.Length == 0)
        {
            decimal? number = AsNumber(value);
            labels = Matching(other =>
                number is null ? other.Equals(value, StringComparison.OrdinalIgnoreCase) : AsNumber(other) == number
            );
        }

        if (labels.Length > 0)
        {
            return labels;
        }

        string[] known = [.. Values(name).Select(entry => $"'{entry.Value}'").Distinct().Take(ValuesShown + 1)];
        throw new InputException(
            $"No node has {name} = '{value}'. The values are {string.Join(", ", known.Take(ValuesShown))}"
                + (known.Length > ValuesShown ? " and more." : ".")
        );
    }

    /// <summary>
    /// The attributes of numbered nodes, read when asked for. A null or empty value is a missing one.
    /// </summary>
    internal static NodeAttributes FromColumns(
        int nodeCount,
        Func<int, string> labelOf,
        IEnumerable<(string Name, Func<int, string?> ValueOf)> columns
    )
    {
        var named = new OrderedDictionary<string, IEnumerable<(string, string)>>();
        foreach ((string name, Func<int, string?> valueOf) in columns)
        {
            named[name] = Enumerable
                .Range(0, nodeCount)
                .Where(node => !string.IsNullOrEmpty(valueOf(node)))
                .Select(node => (labelOf(node), valueOf(node)!));
        }

        return new(named);
    }

    /// <summary>These attributes and the others, which replace any of the same name.</summary>
    internal NodeAttributes With(NodeAttributes others)
    {
        var merged = new OrderedDictionary<string, IEnumerable<(string, string)>>(columns);
        foreach ((string name, IEnumerable<(string, string)> values) in others.columns)
        {
            merged[name] = values;
        }

        return new(merged);
    }

    internal static decimal? AsNumber(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) ? number : null;
}
