using HetPair.Networks;
using HetPair.Text;

namespace HetPair.Models.Starts;

/// <summary>Nodes that are given by their labels.</summary>
/// <param name="Labels">At least one label, each once.</param>
/// <param name="Role">What messages call the nodes, in the plural.</param>
/// <param name="ByAttribute">Whether an attribute chose them, so that some may belong to no network at all.</param>
internal sealed record NamedNodes(string[] Labels, string Role, bool ByAttribute = false)
{
    public int Count => Labels.Length;

    /// <summary>Null for an empty list.</summary>
    public static NamedNodes? Of(IEnumerable<string> labels, string role) =>
        labels.Distinct().ToArray() is [_, ..] distinct ? new(distinct, role) : null;

    public static NamedNodes Where(NodeAttributes attributes, string name, string value) =>
        new([.. attributes.LabelsWhere(name, value).Distinct()], $"nodes with {name} = {value}", ByAttribute: true);

    /// <summary>The nodes' numbers in a network.</summary>
    public IEnumerable<int> In(Network network) => (ByAttribute ? Inside(network) : Labels).Select(network.NodeOf);

    /// <summary>
    /// Those in the component in use, with a note on the others. A label of no node at all is refused.
    /// </summary>
    public NamedNodes Within(Network whole, Network used, Action<string> note)
    {
        if (!ByAttribute && Array.Find(Labels, label => whole.FindNode(label) is null) is { } unknown)
        {
            throw new InputException(
                $"The {Role} include '{unknown}', but no node of the network is labelled "
                    + $"so.{whole.AdviceOnLabel(unknown)}"
            );
        }

        string[] inside = Inside(used);
        if (Count - inside.Length is > 0 and int outside)
        {
            string first = Labels.Except(inside).First();
            note(
                $"Of the {Numbers.Count(Count)} {Role}, "
                    + (
                        outside == 1
                            ? $"'{first}' lies outside the component in use and is left out."
                            : $"{Numbers.Count(outside)} lie outside the component in use and are left out, such "
                                + $"as '{first}'."
                    )
            );
        }

        return this with
        {
            Labels = inside,
        };
    }

    public override string ToString() =>
        this switch
        {
            { ByAttribute: true } => Role,
            { Labels: [string only] } => $"node {only}",
            _ => $"{Numbers.Count(Count)} named nodes",
        };

    private string[] Inside(Network network) =>
        Array.FindAll(Labels, label => network.FindNode(label) is not null) is [_, ..] inside
            ? inside
            : throw new InputException(
                $"None of the {Role}, such as '{Labels[0]}', lies in the largest component, which is the one in use. "
                    + $"Name nodes in it, such as '{network.Label(0)}'."
            );
}
